import { MATRIX_LIMIT } from '../../code/matrix.js';
import { raggedRow } from '../matrices/dense.js';
import type { Source } from '../source.js';
import { type Row, widthOf } from '../text/number-table.js';
import type { Constants } from './constants.js';
import type { Literal } from './find-literals.js';
import { type Item, isSymbol, type Tree, textOf, type Word } from './items.js';
import { NO_VALUE } from './numerals.js';
import { flatValues } from './rows.js';

const MOST_BITS = 8 * MATRIX_LIMIT;

/** Gives a literal the shape that its declaration and the code around it ask for. Sizes are looked up, never computed. */
export class Shaper {
  constructor(
    private readonly tree: Tree,
    private readonly constants: Constants,
    private readonly source: Source,
  ) {}

  /** Whether the file says that a flat list has rows. */
  hasRows(literal: Literal): boolean {
    return this.declaredSizes(literal).length === 2 || literal.operations.some(({ kind }) => kind === 'reshape');
  }

  /** The rows of a list of words. */
  bitsOf(literal: Literal, words: Word[]): Row[] {
    this.source.refuse(literal.flaw);
    const [{ size, line }] = words;
    const odd = words.find((word) => word.size !== size);
    if (odd) throw this.source.error(`this word has ${odd.size} bits, but the first has ${size}`, odd.line);
    if (size * words.length > MOST_BITS)
      throw this.source.error(`its words are over the limit of ${MOST_BITS} bits`, line);
    const [count = words.length] = this.declaredSizes(literal);
    if (count !== words.length)
      throw this.source.error(`the array is declared with ${count} words, but holds ${words.length}`, literal.line);
    const rows = words.map(({ digits, line }) => ({
      values: Int32Array.from(digits.padStart(size, '0'), Number),
      line,
    }));
    return this.rowsOf({ ...literal, rows, flat: false, sizes: literal.sizes.slice(0, 1) });
  }

  rowsOf(literal: Literal): Row[] {
    const { source } = this;
    source.refuse(literal.flaw);
    const wide = literal.rows.find(({ values }) => values.includes(NO_VALUE));
    if (wide) throw source.error('a string of bits here is not a plain whole number, nor a whole row', wide.line);
    if (literal.operations.length > 0 && literal.depth)
      throw source.error('its three dimensions are rearranged, and nothing is evaluated', literal.line);
    const sizes = this.declaredSizes(literal);
    let { rows, flat } = literal;
    if (flat && sizes.length === 2) {
      [rows, flat] = [this.cut(flatValues(literal), sizes, literal.line), false];
      if (literal.sizes.length === 1) source.notice(`its flat list is read as ${rows.length} rows, one after another`);
    } else if (sizes.length === 2 || (sizes.length === 3 && literal.depth)) {
      this.checkSizes(literal, sizes);
    }
    if (literal.sizes.some(({ items }) => (this.rangeOf(items)?.step ?? 1) < 0))
      source.notice('its indices are declared falling; it is read in the order in which it is written');
    for (const operation of literal.operations) {
      if (operation.kind === 'transpose') rows = flat ? rows : this.transposed(rows);
      if (operation.kind !== 'reshape') continue;
      const wanted = operation.sizes.flatMap((item) => this.sizesIn(item));
      if (!flat || wanted.length !== 2)
        throw source.error('this reshape cannot be followed; write the rows out', operation.line);
      rows = this.cut(flatValues(literal), operation.columnsFirst ? wanted.toReversed() : wanted, operation.line);
      [rows, flat] = [operation.columnsFirst ? this.transposed(rows) : rows, false];
    }
    return rows;
  }

  /** A size is missing where the declaration leaves it out, or computes it. `[4 * 8]` counts as two. */
  private declaredSizes({ sizes, flat }: Literal): (number | undefined)[] {
    const [first, times, second, more] = sizes[0]?.items ?? [];
    if (flat && sizes.length === 1 && isSymbol(times, '*') && second && !more)
      return [this.sizesIn(first)[0], this.sizesIn(second)[0]];
    return sizes.map(({ items }) => (items.length === 1 ? this.sizesIn(items[0])[0] : this.rangeOf(items)?.size));
  }

  /** SystemVerilog's `[0:7]`. */
  private rangeOf(items: Item[]): { size?: number; step: number } | undefined {
    const colon = items.findIndex((item) => isSymbol(item, ':'));
    if (colon < 0) return undefined;
    const [from, to] = [items.slice(0, colon), items.slice(colon + 1)].map((end) =>
      end.length === 1 ? this.sizesIn(end[0])[0] : undefined,
    );
    const size = from === undefined || to === undefined ? undefined : Math.abs(to - from) + 1;
    return { size, step: (to ?? Infinity) < (from ?? Infinity) ? -1 : 1 };
  }

  private sizesIn(item: Item): (number | undefined)[] {
    if (item.kind === 'run')
      return Array.from(this.tree.values.subarray(item.from, item.to), (size) => (size < 0 ? undefined : size));
    return [this.constants.size(textOf(item))];
  }

  private checkSizes({ rows, line }: Literal, [count = rows.length, width]: (number | undefined)[]): void {
    const longest = widthOf(rows);
    const ragged = rows.some(({ values }) => values.length !== longest);
    if (count === rows.length && (ragged || (width ?? longest) === longest)) return;
    const sizes = `declared as ${count} x ${width ?? longest}, but holds ${rows.length} x ${longest} values`;
    throw this.source.error(`the array is ${sizes}`, line);
  }

  private cut(values: Int32Array, [count, given]: (number | undefined)[], line: number): Row[] {
    const width = given ?? values.length / (count ?? Number.NaN);
    if (Number.isNaN(width)) throw this.source.error('the sizes of this flat list are not plain numbers', line);
    const rows = count ?? values.length / width;
    if (width < 1 || !Number.isInteger(width) || !Number.isInteger(rows) || rows * width !== values.length)
      throw this.source.error(`its ${values.length} values do not make ${count ?? '?'} x ${given ?? '?'}`, line);
    return Array.from({ length: rows }, (_, row) => ({
      values: values.subarray(row * width, (row + 1) * width),
      line,
    }));
  }

  private transposed(rows: Row[]): Row[] {
    const [{ values: first, line }] = rows;
    const ragged = rows.find(({ values }) => values.length !== first.length);
    if (ragged) throw raggedRow(this.source, ragged.values.length, first.length, false, ragged.line);
    return Array.from(first, (_, column) => ({ values: Int32Array.from(rows, ({ values }) => values[column]), line }));
  }
}
