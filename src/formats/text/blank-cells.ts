import { forEachLine, withoutComment } from './lines.js';
import { NumberTable, rowOfCells } from './number-table.js';

/**
 * A spreadsheet's table with -1 in each blank cell. Returns nothing if it has none, or if its lines differ in their
 * number of cells. Columns at its sides that are blank throughout are no part of it.
 */
export function withBlanksEmpty(table: NumberTable): NumberTable | undefined {
  const { text, source } = table;
  const isWhole = table.firstRowNotOfWidth(table.width(0)) < 0;
  if (text === '' || (isWhole && (table.values.some((value) => value < 0) || !table.hasBlankCells()))) return undefined;
  const grid: boolean[][] = [];
  forEachLine(text, (from, to, line) => {
    if (grid.length === table.rows || line !== table.line(grid.length)) return;
    const content = withoutComment(text.slice(from, to));
    const separator = [';', ',', '|', '\t'].find((mark) => content.includes(mark)) ?? '\n';
    grid.push(content.split(separator).map((cell) => /[^\s"']/.test(cell)));
  });
  const fits = (cells: boolean[], row: number): boolean =>
    cells.length === grid[0].length && cells.filter(Boolean).length === table.width(row);
  if (grid.length < table.rows || !grid.every(fits)) return undefined;
  const used = grid[0].map((_, column) => grid.some((cells) => cells[column]));
  const [left, right] = [used.indexOf(true), used.lastIndexOf(true) + 1];
  if (table.values.length === table.rows * used.filter(Boolean).length) return undefined;
  const rows = grid.map((cells, row) => {
    const given = table.cells(row).values();
    const filled = cells.slice(left, right).map((isGiven) => (isGiven && given.next().value) || []);
    return rowOfCells(filled, table.line(row));
  });
  return NumberTable.ofRows(rows, source);
}
