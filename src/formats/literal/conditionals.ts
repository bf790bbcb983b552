import { newlinesIn } from '../text/lines.js';

/** Of C or of Verilog. */
const DIRECTIVE = /^([ \t]*[#`][ \t]*(if|ifn?def|els?if|else|endif|define|undef)\b(.*))/m;
const COMMENT = /("[^"\n]*")|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const CONDITION = /^(!?)(defined)?(\w+)(?:([=!]=)(\d+))?$/;
/** A declaration up to its values. Only its sizes bear on the matrix. */
const HEAD = /^\s*[a-z_](?!\w*\s*[,\]])[^={}]*(?:=|\][^={}]*)/i;
const ATTRIBUTES = /^(?:\[\[.*\]\]|#pragma.*|[a-z_][^=[{};#]*)$/i;
const MOST_DEPTH = 100;
export const UNSETTLED = 'leaves it open which values count; remove the branches that do not apply';

interface Branch {
  directive: string;
  /** Missing if the file does not settle its condition. */
  holds?: boolean;
  /** The end of the code before it. */
  before: string;
  text: string;
}

const blank = (text: string): string => '\n'.repeat(newlinesIn(text));

/**
 * Leaves one branch of each conditional inside a statement: the one that the file settles on, or any if all give the
 * same matrix. Every other conditional stays, for the reader to refuse or to list its arrays. Lines keep their numbers.
 */
export function withoutConditionals(text: string): string {
  if (!/[#`][ \t]*endif/.test(text)) return text;
  const parts = text.replace(COMMENT, (comment, quoted) => quoted ?? ` ${blank(comment)}`).split(DIRECTIVE);
  // The branches so far of each open conditional, innermost and latest first.
  const open: Branch[][] = [[{ directive: '', before: '', text: '' }]];
  const macros = new Map<string, { value?: string; branch: Branch }>();
  // A header or the compiler may define any name, so only a directive that is sure to have been passed counts.
  const macroOf = (name: string): { value?: string } | undefined =>
    open.some(([latest]) => latest === macros.get(name)?.branch) ? macros.get(name) : undefined;
  for (let at = 0, before = ''; ; at += 4) {
    const [code, directive, word, rest, next = ''] = parts.slice(at, at + 5);
    const followsName = /\][\w\s]*$/.test(before) || (word === 'endif' && /^\s*=/.test(next));
    const isIdle = code.trim() === '' || (followsName && ATTRIBUTES.test(code.trim()));
    open[0][0].text += isIdle ? blank(code) : code;
    if (!isIdle) before = code.trim().slice(-200);
    if (!word) return open.length === 1 ? open[0][0].text : text;
    if (open.length > MOST_DEPTH || (word[0] === 'e' && open.length === 1)) return text;
    if (word[0] === 'i') open.unshift([]);
    if (word === 'endif') {
      const left = resolved((open.shift() as Branch[]).reverse(), directive);
      open[0][0].text += left;
    } else if (word === 'define' || word === 'undef') {
      const [name, ...value] = rest.trim().split(/\s+/);
      macros.set(name, {
        value: word === 'define' ? value.join('').replace(/[()]/g, '') : undefined,
        branch: open[0][0],
      });
      open[0][0].text += directive;
    } else {
      const prefix = { ifdef: 'defined', elsif: 'defined', ifndef: '!defined', else: '1' }[word] ?? '';
      open[0].unshift({ directive, holds: truthOf(prefix + rest, macroOf), before, text: '' });
    }
  }
}

/** Of a number or a macro, perhaps under `!` or `defined`, or compared with a number. */
function truthOf(condition: string, macroOf: (name: string) => { value?: string } | undefined): boolean | undefined {
  const [, not, defined, name = '', relation, other = 0] = CONDITION.exec(condition.replace(/[\s()]/g, '')) ?? [];
  const macro = /^\d/.test(name) ? { value: name } : macroOf(name);
  const value = defined ? `${Number(macro?.value !== undefined)}` : (macro?.value ?? '0');
  if (!macro || (not && relation) || !/^(0|[1-9]\d*)$/.test(value)) return undefined;
  return (Number(value) === Number(other)) === Boolean(not || relation === '==');
}

function resolved(branches: Branch[], endif: string): string {
  const last = branches.findIndex(({ holds }) => holds);
  const possible = branches.filter(({ holds }, i) => holds !== false && (last < 0 || i <= last));
  const essenceOf = ({ text }: Branch): string =>
    text.replace(HEAD, (head) => head.match(/\[[^[\]]*\]/g)?.join('') ?? '').replace(/\s/g, '');
  const holdsStatements =
    !/[\],=]$/.test(branches[0].before) && branches.some(({ text }) => /;|[#`]\s*define/.test(text));
  if (holdsStatements || new Set([...possible.map(essenceOf), ...(last < 0 ? [''] : [])]).size > 1)
    return branches.map(({ directive, text }) => directive + text).join('') + endif;
  return branches.map((branch) => (branch === possible[0] ? branch.text : blank(branch.text))).join('');
}
