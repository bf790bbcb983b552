export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

/** A user's text with its control characters spelt out, so that it can neither break a line nor drive a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The command-line flag for an option of the library. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Rows of cells as indented lines, in columns that are aligned to the right, but for those that hold names. */
export function columned(rows: unknown[][], ...names: number[]): string[] {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell))));
  const widths = cells[0].map((_, i) => Math.max(...cells.map((row) => row[i].length)));
  const padded = (cell: string, i: number): string =>
    names.includes(i) ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return cells.map((row) => `  ${row.map(padded).join('  ')}`.trimEnd());
}
