import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseCode, readCode } from '../../../src/index.js';
import { Random } from '../../../src/support/random.js';
import { rowsOf } from '../../helpers/codes.js';
import { cli, fixture, hasOutside, outsideFile, scratch, scratchFile } from '../../helpers/files.js';

function reading(text, options = {}) {
  const notices = [];
  const { matrix } = parseCode(text, 'file', { ...options, onNotice: (message) => notices.push(message) });
  return { rows: rowsOf(matrix), notices: notices.join('\n') };
}
const read = (text, options) => reading(text, options).rows;
const lines = (rows) => rows.map((row) => `${row.join(' ')}\n`).join('');

const H = [
  [0, 1, 3],
  [1, 2],
  [0, 2, 3],
];

test.each([
  ['pairs from 1', '1,1\n1,2\n1,4\n2,2\n2,3\n3,1\n3,3\n3,4\n', {}],
  ['pairs from 0', 'row col\n0 0\n0 1\n0 3\n1 1\n1 2\n2 0\n2 2\n2 3\n', {}],
  ['pairs under their size', '3 4\n0 0\n0 1\n0 3\n1 1\n1 2\n2 0\n2 2\n2 3\n', {}],
  ['pairs with the column first', 'column,row\n1,1\n2,1\n4,1\n2,2\n3,2\n1,3\n3,3\n4,3\n', {}],
  ['triplets from 0', '0 0 1\n0 1 1\n0 3 1\n1 1 1\n1 2 1\n2 0 1\n2 2 1\n2 3 1\n', {}],
  ['triplets under their size', '3 4 8\n1 1 1\n1 2 1\n1 4 1\n2 2 1\n2 3 1\n3 1 1\n3 3 1\n3 4 1\n', {}],
  ['row lists from 0', '0 1 3\n1 2\n3 2 0\n', { format: 'row-lists' }],
  ['row lists padded with zeros', '1 2 4\n2 3 0\n1 3 4\n', { format: 'row-lists' }],
  ['row lists padded with -1', 'int rows[3][3] = {{0, 1, 3}, {1, 2, -1}, {0, 2, 3}};', { format: 'row-lists' }],
  ['row lists after their counts', '3 0 1 3\n2 1 2\n3 0 2 3\n', { format: 'row-lists' }],
  ['column lists', 'The checks of each bit\n1 3\n1 2\n2 3\n1 3\n', { format: 'column-lists' }],
  ['column lists under their size', '4 3\n1 3\n1 2\n2 3\n1 3\n', { format: 'column-lists' }],
  ['cscmat', '# 0.1.0\n#\n3 4 8\n\n0 2 4 6 8\n\n0 2 0 1 1 2 0 2\n\n1 1 1 1 1 1 1 1\n', {}],
  [
    'bincsc.json',
    '{"format":"BINCSCJSON","n_rows":3,"n_columns":4,"colptr":[0,2,4,6,8],"rowval":[0,2,0,1,1,2,0,2]}',
    {},
  ],
])('%s', (_, text, options) => {
  expect(read(text, options)).toEqual(H);
});

test("LDPCStorage.jl's shifts count Z as the identity, in decimal, hexadecimal and JSON", () => {
  const expected = read('0 -1 11\n3 10 -1\n', { z: 12 });
  const head = (digits) =>
    `# 0.1.0\n# ${digits} integers\n# Quasi cyclic exponents with expansion factor 12.\n2 3 4\n\n`;
  expect(read(`${head('decimal')}0 2 3 4\n\n0 1 1 0\n\n12 3 10 11\n`)).toEqual(expected);
  expect(read(`${head('hexadecimal')}0 2 3 4\n\n0 1 1 0\n\nc 3 a b\n`)).toEqual(expected);
  const parts = { colptr: [0, 2, 3, 4], rowval: [0, 1, 1, 0], nzval: [12, 3, 10, 11] };
  expect(read(JSON.stringify({ n_rows: 2, n_columns: 3, qc_expansion_factor: 12, ...parts }))).toEqual(expected);
  expect(() => read(`${head('decimal')}0 2 3 4\n\n0 1 1 0\n`)).toThrow('cut short');
});

test('--lifting scaled is floor(shift x Z / 96)', () => {
  const expected = read('23 10 -1 0\n0 4 15 1\n', { z: 24 });
  expect(read('95 40 -1 3\n0 17 62 4\n', { z: 24, lifting: 'scaled' })).toEqual(expected);
  expect(read('4 2 96\n95 40 -1 3\n0 17 62 4\n', { z: 24, lifting: 'scaled' })).toEqual(expected);
  expect(() => read('96 40 -1 3\n0 17 62 4\n', { z: 24, lifting: 'scaled' })).toThrow('under 96');
  expect(reading(lines([Array(24).fill(50), Array(24).fill(-1)]), { z: 24 }).notices).toContain('--lifting scaled');
});

test.each([
  'Matrix: 1 1 0 1\n0 1 1 0\n1 0 1 1\n',
  'first row 1101\n0110\n1011\n',
  'The first line of the table is 5 300 611\n0 400 719\n',
])('the data in the first line of %j is not dropped as a title', (text) => {
  expect(() => read(text, { n: 1440 })).toThrow('file:1: this line has data');
});

/** A table with the line lengths of a standard's, and random addresses below `rows`. */
function addressTable(lengths, rows) {
  const random = new Random(rows);
  return lengths.flatMap(([count, length]) =>
    Array.from({ length: count }, () => [...random.permutation(rows).subarray(0, length)]),
  );
}

test('a count before each line of a DVB table is no address', () => {
  const table = [
    [0, 400, 719, 13],
    [5, 300, 611],
  ];
  const expected = read(lines(table), { n: 1440 });
  expect(reading('4 0 400 719 13\n3 5 300 611\n', { n: 1440 })).toEqual({
    rows: expected,
    notices: expect.stringContaining('count'),
  });
  expect(read('const int t[2][5] = {{4, 0, 400, 719, 13}, {3, 5, 300, 611, 0}};', { n: 1440 })).toEqual(expected);
  expect(read('t = [[0, 400, 719, 13], [5, 300, 611, -1]]', { n: 1440 })).toEqual(expected);
});

test("a standard's table passes in silence, and is doubted once it has lost any line", () => {
  // Short frames at rate 8/9, whose largest address is well below the 1800 rows.
  const table = addressTable(
    [
      [5, 4],
      [35, 3],
    ],
    1742,
  );
  expect(reading(lines(table), { n: 16200 }).notices).toBe('');
  const lowRate = addressTable(
    [
      [4, 12],
      [5, 3],
    ],
    12960,
  );
  for (const lost of lowRate.keys())
    expect(reading(lines(lowRate.toSpliced(lost, 1)), { n: 16200 }).notices).toContain('whole');
});

test('stim is refused by name', () => {
  expect(() => read('detector(0, 0) D0\nerror(0.01) D0 D1\n')).toThrow('stim');
});

// K = 360, M1 = 720 and M2 = 1080.
const TYPE_A = '5 719 900 1799\n720 1000 1300\n800 1798\n';

test("ATSC's type A has two parity parts, whose columns are in the order in which they are sent", () => {
  const rows = read(TYPE_A, { n: 2160, staircase: 720 });
  const rowsWith = (column) => [...rows.keys()].filter((row) => rows[row].includes(column));
  expect(rows).toHaveLength(1800);
  expect([1, 360, 361, 720, 1079, 1080, 1081, 1440, 2159].map(rowsWith)).toEqual([
    [1, 7, 722, 903],
    [0, 1, 720, 1000, 1300],
    [2, 3, 723, 1003, 1303],
    [1, 2, 800, 1798],
    [719, 797, 1795],
    [720],
    [723],
    [721],
    [1799],
  ]);
  const out = `${scratch()}/a.alist`;
  cli('convert', `${scratchFile('a.txt', TYPE_A)}@n=2160@staircase=720`, out);
  expect(rowsOf(readCode(out).matrix)).toEqual(rows);
});

test('a missing or wrong --staircase is refused', () => {
  for (const staircase of [undefined, 360, 700, 1080])
    expect(() => read(TYPE_A, { n: 2160, staircase })).toThrow('--staircase');
  expect(() => read(TYPE_A)).toThrow('--staircase');
  expect(() => read('5 400 900 1\n77 300 1000\n500 1200\n', { n: 2160, staircase: 720 })).toThrow('file:2: address 77');
  const shaped = (count, length, last) => lines(addressTable([[count, length]], 9000).concat([last]));
  for (const staircase of [undefined, 720])
    expect(() => read(shaped(11, 11, [1, 2, 3, 4, 5, 6, 7, 8]), { n: 16200, staircase })).toThrow('--staircase 1080');
  expect(() => read(shaped(8, 7, [1, 2, 3, 4, 5, 6, 7]), { n: 16200, staircase: 720 })).toThrow('no --staircase');
});

test.skipIf(!hasOutside('standards/atsc3/codewords.json'))("ATSC's 24 tables take another encoder's codewords", () => {
  const entries = JSON.parse(readFileSync(outsideFile('standards/atsc3/codewords.json'), 'utf8'));
  for (const { table, n, k, edges, staircase, codeword } of entries) {
    const text = readFileSync(outsideFile(`standards/atsc3/${table}`));
    const { rows, notices } = reading(text, { n, staircase });
    expect([rows.length, rows.flat().length, notices], table).toEqual([n - k, edges, '']);
    if (staircase) expect(() => read(text, { n }), table).toThrow(`--staircase ${staircase}`);
    if (!codeword) continue;
    const bytes = Buffer.from(codeword, 'hex');
    const isOne = (column) => (bytes[column >> 3] >> (7 - (column % 8))) & 1;
    expect(rows.filter((row) => row.filter(isOne).length % 2).length, table).toBe(0);
  }
});

test.each([
  [readFileSync(fixture('hayes-8.alist')), { z: 27 }, '--z 27 does nothing'],
  [readFileSync(fixture('hayes-8.alist')), { name: 'H' }, '--name H does nothing'],
  [readFileSync(fixture('hayes-8.alist')), { n: 8 }, '--n 8 does nothing'],
  [readFileSync(fixture('tanner-155.qc')), { orientation: 'rows-first' }, '--orientation rows-first does nothing'],
  ['1 1 0\n0 1 1\n', { lifting: 'scaled' }, '--lifting scaled does nothing'],
  ['1,1,0,\n0,1,1,\n', {}, 'last column is blank'],
  ['0 2 -1\n1 -1 2\n', { z: 3, lifting: 'modulo', format: 'base' }, /^$/],
])('notice %#: $2', (text, options, notice) => {
  expect(reading(text, options).notices).toMatch(notice);
});

test.each([['map', '-o', scratch()], ['ber', '--ebn0', 3, '--max-frames', 16], ['explore']])(
  '%s warns of a matrix that may be transposed',
  (command, ...args) => {
    const file = scratchFile('H.txt', '1 1 0 0\n0 1 1 0\n1 0 1 0\n1 1 0 0\n0 0 1 1\n');
    expect(cli(command, file, '--p', 2, ...args).stderr).toMatch(/^warning: H.txt: .*may be transposed/m);
  },
);

test.skipIf(!hasOutside('inputs/index.json'))(
  'every small matrix that was once misread comes out as its index says',
  { tags: 'slow' },
  () => {
    for (const { file, command, args, expect: outcome, sha256, mentions } of JSON.parse(
      readFileSync(outsideFile('inputs/index.json'), 'utf8'),
    )) {
      if (command === 'decode') continue;
      const out = `${scratch()}/out.mtx`;
      const { status, stderr } = cli(
        command,
        outsideFile(`inputs/${file}`),
        ...(command === 'map' ? ['-o'] : []),
        out,
        ...args,
      );
      if (outcome === 'notice or refusal' || (outcome === 'read or refuse' && status === 2))
        expect(stderr, file).toContain(mentions);
      else
        expect(
          createHash('sha256')
            .update(lines(rowsOf(readCode(out).matrix)))
            .digest('hex'),
          file,
        ).toBe(sha256);
    }
  },
);
