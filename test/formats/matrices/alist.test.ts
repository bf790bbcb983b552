import { expect, test } from 'vitest';
import { parseCode } from '../../../src/index.js';
import { rowsOf } from '../../helpers/codes.js';

// Column 5 is empty.
const ROWS = [
  [0, 1, 3],
  [1, 2],
  [0, 2, 3],
];
const PLAIN = '5 3\n2 3\n2 2 2 2 0\n3 2 3\n1 3\n1 2\n2 3\n1 3\n\n1 2 4\n2 3\n1 3 4\n';
const read = (text, options) => rowsOf(parseCode(text, 'h.alist', options).matrix);

test.each([
  ['unpadded', PLAIN],
  ['padded', PLAIN.replace('\n\n', '\n0 0\n').replace('4\n2 3\n', '4\n2 3 0\n')],
  ['with comments', `# size\n${PLAIN.replaceAll('\n', ' % 7 8\n# 9\n')}`],
  ['with tabs and CRLF', PLAIN.replaceAll(' ', '\t').replaceAll('\n', '\t\r\n')],
  ['unsorted', PLAIN.replace('1 2 4', '4 1 2')],
  ['with a number to a line', PLAIN.replaceAll(' ', '\n')],
  ['with no degrees and no rows', '5 3\n2 3\n1 3\n1 2\n2 3\n1 3\n0 0\n'],
])('an alist is read %s', (_, text) => {
  expect(read(text, { format: 'alist' })).toEqual(ROWS);
});

test('a smaller first number means rows first, with a notice', () => {
  const text = '3 5\n3 2\n3 2 3\n2 2 2 2 0\n1 2 4\n2 3\n1 3 4\n1 3\n1 2\n2 3\n1 3\n';
  const notices = [];
  expect(read(text, { onNotice: (notice) => notices.push(notice) })).toEqual(ROWS);
  expect(notices).toEqual([expect.stringContaining('--orientation')]);
  expect(read(text, { orientation: 'columns-first' })).toEqual([[0, 2], [0, 1], [1, 2], [0, 2], []]);
});

test.each([
  ['1 3\n1 2\n', '1 3\n1 9\n', 'h.alist:6: column 2 lists row 9, but the header gives 3 rows'],
  ['1 3\n1 2\n', '1 3\n1 1\n', 'h.alist:6: column 2 lists row 1 twice'],
  ['1 3\n1 2\n', '1 3\n1\n', 'h.alist:6: column 2 lists 1 rows, but its degree is given as 2'],
  ['1 2 4', '1 2 3', 'h.alist:10: the sections disagree: row 1 lists column 3, but column 3 does not list row 1'],
  ['3 2 3', '3 3 3', 'h.alist:4: the column degrees add up to 8, but the row degrees to 9'],
  ['2 2 2 2 0', '3 2 2 1 0', 'h.alist:3: column 1 has degree 3, but the header allows 0 to 2'],
  ['1 2 4', '1 two 4', 'h.alist:10: "two" is not a number'],
  ['1 3 4\n', '', 'h.alist:11: the file is cut short at row 3 of 3'],
  ['1 3 4\n', '1 3 4\n1 1\n', 'h.alist:13: there are more numbers'],
  ['5 3\n', '5 3 16\n', 'h.alist:1: a third number in the header marks a non-binary code'],
])('%j changed to %j is refused', (from, to, message) => {
  expect(() => read(PLAIN.replace(from, to))).toThrow(message);
});

test('an alist cut short anywhere is refused', () => {
  for (let length = 0; length < PLAIN.length - 1; length++)
    expect(() => read(PLAIN.slice(0, length))).toThrow(/^h\.alist/);
});
