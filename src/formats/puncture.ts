import { InputError } from '../support/errors.js';

/** Reads 0-based columns such as `0-103,200`, `0-99/3`, `first:768`, `last:512`, `first:2z` or `none`, in the order given. */
export function listColumns(
  flag: string,
  given: string | readonly number[],
  n: number,
  circulantSize: () => number | undefined,
): number[] {
  const listed = new Set<number>();
  for (const part of typeof given === 'string' ? given.trim().split(/\s*,\s*|\s+/) : given.map(String)) {
    if (part.trim() === 'none') continue;
    const [, end, number, inCirculants] = /^\s*(first|last):(?=\S)(\d*)([zZ]?)\s*$/.exec(part) ?? [];
    const unit = inCirculants ? circulantSize() : 1;
    if (unit === undefined)
      throw new InputError(`${flag} ${part} counts in circulants, and this matrix is not made of any`);
    const amount = Number(number || 1) * unit;
    const [, from, to = from, step = 1] = /^\s*(\d+)(?:(?:-|\.\.)(\d+)(?:\/([1-9]\d*))?)?\s*$/.exec(part) ?? [];
    const low = end === undefined ? Number(from) : end === 'first' ? 0 : n - amount;
    const high = end === undefined ? Number(to) : low + amount - 1;
    if (!(low <= high)) {
      throw new InputError(
        `${flag} takes columns from 0, such as 0-103,200 or 0-99/3 or first:768 or last:512 or first:2z, not ${JSON.stringify(part)}`,
      );
    }
    if (low < 0 || high >= n) throw new InputError(`${flag} ${part} is outside the code's columns, 0 to ${n - 1}`);
    for (let column = low; column <= high; column += Number(step)) listed.add(column);
  }
  return [...listed];
}

/** The same for columns that are not sent, rising. */
export function parseColumns(...[flag, given, n, circulantSize]: Parameters<typeof listColumns>): number[] {
  const columns = listColumns(flag, given, n, circulantSize).sort((a, b) => a - b);
  if (columns.length === n) throw new InputError(`${flag} leaves no column to send`);
  return columns;
}

/** Numbers in the notation that `listColumns` reads. */
export function formatRanges(numbers: ArrayLike<number>): string {
  const ranges: string[] = [];
  for (let i = 0, start = 0; i < numbers.length; i++) {
    if (numbers[i + 1] === numbers[i] + 1) continue;
    ranges.push(i === start ? `${numbers[i]}` : `${numbers[start]}-${numbers[i]}`);
    start = i + 1;
  }
  return ranges.join(',');
}
