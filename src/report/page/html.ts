import { printable } from '../../support/wording.js';

export function escaped(value: unknown): string {
  return printable(String(value)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A cell that is drawn as a bar, from 0 to 1. */
export class Bar {
  constructor(readonly share: number) {}
}

const cellOf = (cell: unknown): string =>
  cell instanceof Bar ? `<span class="bar" style="width:${Math.ceil(300 * cell.share)}px"></span>` : escaped(cell);

/** Every cell is escaped, and the first of each row is its heading. */
export function table(rows: unknown[][]): string {
  const line = ([label, ...cells]: unknown[]): string =>
    `<tr><th>${escaped(label)}</th>${cells.map((cell) => `<td>${cellOf(cell)}</td>`).join('')}</tr>`;
  return `<div class="scroll"><table>\n${rows.map(line).join('\n')}\n</table></div>`;
}
