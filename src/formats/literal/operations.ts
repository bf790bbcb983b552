import type { Flaw } from '../source.js';
import { quoted } from '../text/text.js';
import { type Item, isBracket, isSeparator, isSymbol, textOf } from './items.js';

/** What the code around a literal does to it. Only what merely rearranges it is followed. */
export type Operation =
  | { kind: 'transpose' }
  | { kind: 'reshape'; sizes: Item[]; columnsFirst: boolean; line: number }
  | ({ kind: 'unknown' } & Flaw);

/** No statement that only arranges a literal is longer, and looking no further keeps the time linear. */
export const MOST_AROUND = 64;

/** Functions and methods that change how values are stored, and not the values. */
const CONVERSIONS =
  /^(as(any)?array|array|(as)?matrix|mat|tensor|constant|(cs[rc]|coo|lil|dok)_(matrix|array)|sparse|full|logical|boolean|double|single|u?int(8|16|32|64)?|long|float|gf2?|list|tuple|dataframe|astype|copy|tolist|to(cs[rc]|coo|array|dense)|struct|arr2|to_vec|into)$/i;

export function unknown(item: Item): Operation {
  const what = textOf(item) === '' ? 'an expression' : `an expression, at ${quoted(textOf(item))}`;
  return { kind: 'unknown', cause: `it is part of ${what}, and nothing is evaluated`, line: item.line };
}

function reshape(sizes: Item[], columnsFirst: boolean, line: number): Operation {
  const listed = sizes.filter((item) => !isSeparator(item));
  const [only] = listed;
  if (listed.length === 1 && only.kind === 'group') return reshape(only.items, columnsFirst, line);
  return { kind: 'reshape', sizes: listed, columnsFirst, line };
}

/** Types, casts and the name of a function may stand before a value. An operator may not. */
export function operationsBefore(lead: Item[]): Operation[] {
  const wrong = lead.find((item) => {
    if (item.kind === 'group') return item.bracket !== '[' && item.numerals > 0;
    if (item.kind === 'name') return /^(not|for|in|if|else)$/.test(item.text);
    return !isSymbol(item, '.', '::', '<', '>', '&', '!');
  });
  return wrong ? [unknown(wrong)] : [];
}

/** What a call does to the literal among its arguments. `others` are the arguments after that one. */
export function operationsOfCall(lead: Item[], others: Item[]): Operation[] {
  const callee = lead[lead.length - 1];
  const name = textOf(callee);
  if (name === 'transpose') return [{ kind: 'transpose' }];
  // NumPy's has a module's name before it, and fills rows first. MATLAB's fills columns first.
  if (name === 'reshape') return [reshape(others, !isSymbol(lead.at(-2), '.'), callee.line)];
  return CONVERSIONS.test(name) || name === 'return' ? [] : [unknown(callee)];
}

export function operationsAfter(tail: Item[]): Operation[] {
  const [first, member, call] = tail;
  if (!first) return [];
  if (isSymbol(first, "'", ".'")) return [{ kind: 'transpose' }, ...operationsAfter(tail.slice(1))];
  if (!isSymbol(first, '.') || !member) return [unknown(first)];
  const name = textOf(member);
  const parameters = isBracket(call, '(') ? call.items : undefined;
  const rest = operationsAfter(tail.slice(parameters ? 3 : 2));
  if (/^(T|t|transpose)$/.test(name) && !parameters?.length) return [{ kind: 'transpose' }, ...rest];
  if (name === 'reshape' && parameters) return [reshape(parameters, false, member.line), ...rest];
  return CONVERSIONS.test(name) ? rest : [unknown(member)];
}

/** Whether a value is just `name`, perhaps converted, as in `sparse(H)`. */
export function onlyConverts(value: Item[], name: string): boolean {
  if (value.length > MOST_AROUND) return false;
  const at = value.findIndex((item) => item.kind === 'group' || textOf(item) === name);
  const [lead, item] = [value.slice(0, at), value[at]];
  if (!item || operationsBefore(lead).length + operationsAfter(value.slice(at + 1)).length > 0) return false;
  if (item.kind !== 'group') return true;
  const end = item.items.findIndex(isSeparator);
  const argument = end < 0 ? item.items : item.items.slice(0, end);
  return lead.length > 0 && operationsOfCall(lead, []).length === 0 && onlyConverts(argument, name);
}
