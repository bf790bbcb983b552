import { readTriplets } from '../matrices/triplets.js';
import type { Source } from '../source.js';
import { newlinesIn } from '../text/lines.js';
import type { NumberTable } from '../text/number-table.js';
import { scanTable } from '../text/scan-table.js';
import { type Member, type Numbers, numbersFrom } from './members.js';

export const OCTAVE_HEADER = /^[ \t]*[#%] *(rows|ndims): *\d/m;

/** What Octave's `save` writes by default: named variables as text, dense or sparse. */
export function octaveMembers(text: string, source: Source): Member[] {
  const members: Member[] = [];
  let line = 1;
  for (const part of text.split(/(?=^[ \t]*[#%] *name:)/m)) {
    const firstLine = line;
    line += newlinesIn(part);
    const header = (key: string): string | undefined =>
      new RegExp(`^[ \\t]*[#%] *${key}:(.*)`, 'm').exec(part)?.[1].trim();
    const type = header('type') ?? 'matrix';
    if (!/matrix$/.test(type) || /complex|diagonal|permutation/.test(type) || !OCTAVE_HEADER.test(part)) continue;
    // Logical and integer arrays give their size on a line of data, and then go down the columns.
    const size = /ndims: *(\d+)\s+(\d+)[ \t]+(\d+)/.exec(part);
    if (size && size[1] !== '2') continue;
    const [rows, columns] = (size?.slice(2) ?? [header('rows'), header('columns')]).map(Number);
    const name = header('name') ?? 'matrix';
    const table = (): NumberTable => scanTable(part, source, firstLine);
    const [shape, columnsFirst] = [[rows, columns], size !== null];
    const numbers = (): Numbers => {
      const full = table();
      const values = full.values.subarray(columnsFirst ? 2 : 0);
      source.checkCount(values.length, shape, full.line(full.rows));
      const ragged = columnsFirst ? -1 : full.firstRowNotOfWidth(columns);
      if (ragged >= 0) throw full.error(ragged, `this does not fit the ${columns} columns that the header gives`);
      return numbersFrom(values);
    };
    const layout = { n: columns, m: rows, first: 0, count: Number(header('nnz')), width: 3 } as const;
    if (type.includes('sparse')) members.push({ name, shape, read: () => ({ matrix: readTriplets(table(), layout) }) });
    else members.push({ name, shape, columnsFirst, numbers });
  }
  return members;
}
