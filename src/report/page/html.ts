import { printable } from '../../support/wording.js';

export function escaped(value: unknown): string {
  return printable(String(value)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A cell that is drawn as a bar, from 0 to 1. */
export class Bar {
  constructor(readonly share: number) {}
}

const cellOf = (cell: unknown): string =>
  cell instanceof Bar ? `<span class="bar" style="width:${(10 * cell.share).toFixed(2)}em"></span>` : escaped(cell);

const line = ([label, ...cells]: unknown[]): string =>
  `<tr><th>${escaped(label)}</th>${cells.map((cell) => `<td>${cellOf(cell)}</td>`).join('')}</tr>`;

/** Every cell is escaped, and the first of each row is its heading. */
export function table(rows: unknown[][]): string {
  return `<div class="scroll"><table>\n${rows.map(line).join('\n')}\n</table></div>`;
}

/** The same for a row for each code, under a row of headings. It scrolls in a box, in which the headings stay in view. */
export function list([head, ...rows]: unknown[][]): string {
  const headings = head.map((cell) => `<th>${escaped(cell)}</th>`).join('');
  return `<div class="scroll list"><table>\n<thead><tr>${headings}</tr></thead>\n${rows.map(line).join('\n')}\n</table></div>`;
}
