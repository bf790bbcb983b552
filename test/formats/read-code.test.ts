import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse, formatMatrix, InputError, parseCode, readCode, toTannerGraph } from '../../src/index.js';
import { anyCode, rowsOf } from '../helpers/codes.js';
import { hasOutside, outsideFile } from '../helpers/files.js';
import { binarySamples, DVB_SAMPLE, matrix, ROWS, TEXT_SAMPLES } from '../helpers/samples.js';

const read = (content, options = {}) => rowsOf(parseCode(content, 'file', options).matrix);
const binary = binarySamples();
const goodBinary = Object.entries(binary).filter(([name]) => name.startsWith('good-'));

const AS_PEOPLE_SAVE = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'CR line ends': (text) => text.replaceAll('\n', '\r'),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'no-break spaces in Windows-1252': (text) => Buffer.from(text.replaceAll(' ', '\u00a0'), 'latin1'),
  'a title': (text) => `Parity-check matrix of Hailes, 2016\n${text}`,
  'a comment': (text) => `# 1 2 3\n${text}`,
  'blank lines': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
  'no final newline': (text) => text.trimEnd(),
};

describe.each([...TEXT_SAMPLES, DVB_SAMPLE])('%s', (name, text, options = {}) => {
  test('is recognised, however it was saved', () => {
    const expected = name === 'dvb' ? read(text, options) : ROWS;
    expect(read(text, options)).toEqual(expected);
    for (const [how, save] of Object.entries(AS_PEOPLE_SAVE)) expect(read(save(text), options), how).toEqual(expected);
  });
});

test.each(goodBinary)('%s is recognised', (_, bytes) => {
  expect(read(bytes)).toEqual(ROWS);
});

test('empty spreadsheet rows and columns are no part of the matrix', () => {
  expect(read(',,,,\n1,0,1,,\n,,,,\n"0","1","1",,\n;;;;\n')).toEqual([
    [0, 2],
    [1, 2],
  ]);
});

test('a DVB table expands by 360, with a staircase', () => {
  const rows = read(DVB_SAMPLE[1], DVB_SAMPLE[2]);
  const rowsWith = (column) => [...rows.keys()].filter((row) => rows[row].includes(column));
  expect([rowsWith(1), rowsWith(360), rowsWith(720), rowsWith(1439)]).toEqual([
    [1, 2, 15, 402],
    [5, 300, 611],
    [0, 1],
    [719],
  ]);
});

test('sums of circulants, symmetric files and a base matrix in a MAT-file', () => {
  expect(read('1 1 3\n0&1\n')).toEqual([
    [0, 1],
    [1, 2],
    [0, 2],
  ]);
  for (const name of ['symmetric.mtx', 'symmetric-array.mtx'])
    expect(read(binary[name])).toEqual(read(binary['symmetric.npy']));
  expect(read(binary['base.mat'], { z: 3 })).toEqual(read('3 2 3\n0 -1 2\n1 1 -1\n'));
});

test('NaN in a saved array is an empty block, and infinity is no shift', () => {
  for (const name of ['nan.mat', 'nan.npz', 'nan.npy', 'nan.txt'])
    expect(read(binary[name], { z: 3 }), name).toEqual(read(binary['base.mat'], { z: 3 }));
  expect(() => read(binary['infinite.npy'], { z: 3 })).toThrow('Infinity');
});

test.each(['several.mat', 'several.npz'])('%s needs --name', (file) => {
  expect(() => read(binary[file])).toThrow('--name: G (2 x 18), H (9 x 18)');
  expect(() => read(binary[file], { name: 'X' })).toThrow('no matrix "X"');
  expect(parseCode(binary[file], file, { name: 'H' })).toMatchObject({ name: 'H', matrix });
});

test('--name reaches into structs and cell arrays', () => {
  expect(() => read(binary['nested.mat'])).toThrow('a.H (2 x 18), b.H (9 x 18), c{1} (2 x 18), c{2} (9 x 18)');
  for (const name of ['b.H', 'b', 'c{2}']) expect(read(binary['nested.mat'], { name })).toEqual(ROWS);
});

test('a member of an archive that is not wanted is not parsed', () => {
  const zip = Buffer.from(binary['several.npz']);
  zip.fill(7, zip.indexOf('NUMPY'), zip.indexOf('NUMPY') + 40);
  expect(read(zip, { name: 'H' })).toEqual(ROWS);
  expect(() => read(zip, { name: 'G' })).toThrow(InputError);
});

test('a base matrix need have no empty block', () => {
  expect(read(binary['full-base.npy'], { z: 3 })).toEqual(read('3 2 3\n0 1 2\n1 1 0\n'));
  expect(() => read(binary['full-base.npy'])).toThrow('--z');
});

test('punctured columns come from the file or the option', () => {
  const text = `${TEXT_SAMPLES[1][1]}\n1 0 1 1 1 1\n`;
  const punctured = (puncture) => parseCode(text, 'file', { puncture }).punctured;
  expect([undefined, 'none', '7,0-2', 'last:2,first:1'].map(punctured)).toEqual([
    [3, 4, 5],
    [],
    [0, 1, 2, 7],
    [0, 16, 17],
  ]);
  for (const wrong of ['18', '3-1', 'some', 'first:18', 'last:19'])
    expect(() => punctured(wrong)).toThrow('--puncture');
});

/** A MAT-file whose one variable claims a size. */
function matFileClaiming(bytes) {
  const header = Buffer.from(binary['good-dense-False.mat'].subarray(0, 128));
  const variable = Buffer.from(Uint32Array.of(14, bytes, 6, 8, 6, 0, 5, 8, 20000, 20000, 0x10001, 72).buffer);
  const packed = deflateSync(Buffer.concat([variable, Buffer.alloc(100_000)]));
  return Buffer.concat([header, Buffer.from(Uint32Array.of(15, packed.length).buffer), packed]);
}

function zipClaiming(bytes) {
  const zip = Buffer.from(binary['good-csr.npz']);
  zip.writeUInt32LE(bytes, zip.indexOf('PK\x01\x02', 0, 'latin1') + 24);
  return zip;
}

test.each([
  ['', 'the file is empty'],
  ['<!DOCTYPE html>\n<html>1 0 1', 'an HTML page'],
  ['Dear reader,\nhello.\n', 'unknown format'],
  [Buffer.from([1, 0, 0, 0, 9, 200]), 'unknown format'],
  ['MATLAB 7.3 MAT-file', "'-v7'"],
  [TEXT_SAMPLES[3][1], 'base matrix (3 x 6, shifts up to 2); give its circulant size with --z'],
  [TEXT_SAMPLES[5][1], '--z: 2, 3, 4'],
  [DVB_SAMPLE[1], '--n (16200'],
  ['6 3 3\n1 1 1 1 1 1\n2 2', 'file:3: the file is cut short'],
  ['1 1 3\n1&4\n', 'file:2: block row 0, column 0 has shift 1 twice'],
  ['1 0 1 0\n0 1 2 0\n', 'file:2: row 2, column 3 holds 2; a non-binary code'],
  ['1 0 1 0\n0 1 0.5 0\n', 'file:2: "0.5" is not a whole number'],
  ['1 0 x 0\n0 1 1 0\n', 'file:1: "x" is not a number'],
  ['1,0,#N/A\n0,1,#N/A\n', 'file:1: "#N/A" is not a number'],
  ['1,,1,\n,1,,1\n', 'blank cells'],
  ['1 0 1 0\n0 1 1\n1 1 0 0\n', 'file:2: this row has 3 entries'],
  ['10110\n01011\n011', 'file:3: the file is cut short'],
  ['1 1 1\n2 5 1\n2 5 1\n', 'file:3: row 2, column 5 is given twice'],
  ['%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n3 1\n', 'file:4: row 3, column 1 is outside'],
  ['%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n', 'cut short at entry 1 of 2'],
  [binary['bad-object.npy'], 'pickle'],
  [binary['bad-object.npz'], 'pickle'],
  [binary['bad-pickle0'], 'pickle'],
  [binary['bad-pickle4'], 'pickle'],
  [binary['bad-values.npy'], 'non-binary'],
  [binary['bad-values.mat'], 'non-binary'],
  [binary['bad-twice.npz'], 'given twice'],
  [binary['bad-huge.npz'], '2000000000 columns are over the limit'],
  ['2000000000 1000\n3 6\n3 3 3\n', 'file:1: 2000000000 columns are over the limit'],
  ['2 1 1000000000\n0 0\n', 'over the limit'],
  ['%%MatrixMarket matrix coordinate pattern general\n5 5 2000000000\n', 'over the limit'],
  [matFileClaiming(3.2e9), 'unpacks to 3052 MB, over the limit'],
  [matFileClaiming(500), 'larger than it claims'],
  [zipClaiming(4e9), 'over the limit'],
  [zipClaiming(20), 'damaged'],
  [zipClaiming(0), 'damaged'],
  [gzipSync(TEXT_SAMPLES[0][1]).subarray(0, 90), 'cut short'],
])('bad file %# is refused: $1', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('a binary file that is cut short anywhere is refused', () => {
  for (const [name, bytes] of goodBinary.filter(([name]) => /csr|sparse-True|dense-False|u1|pchk|gz/.test(name))) {
    for (let length = 0; length < bytes.length; length += 3) {
      expect(() => read(bytes.subarray(0, length)), `${name} at ${length}`).toThrow(InputError);
    }
  }
});

test.each([...TEXT_SAMPLES, DVB_SAMPLE, ...goodBinary])(
  'mutations of %s give a matrix or a clean error',
  (_, content, options = {}) => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0123456789 -\n')));
    const edit = fc.tuple(fc.nat(), fc.nat(3), fc.array(byte, { maxLength: 3 }));
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        const bytes = [...Buffer.from(content)];
        for (const [at, removed, added] of edits)
          bytes.splice(at % bytes.length, removed === 3 ? added.length : removed, ...added);
        try {
          const { n, m, rowStart, columnOfEdge } = parseCode(Buffer.from(bytes), 'file', options).matrix;
          return rowStart[m] === columnOfEdge.length && columnOfEdge.every((column) => column >= 0 && column < n);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          return error.message.startsWith('file:');
        }
      }),
      { numRuns: 150 },
    );
  },
);

test('what is written reads back', () => {
  fc.assert(
    fc.property(anyCode, fc.constantFrom('alist', 'mtx', 'csv'), ({ matrix }, format) => {
      // A table with no information bits is read only if its layout is named.
      const layout = format === 'csv' && matrix.m >= matrix.n ? { format: 'dense' } : { orientation: 'columns-first' };
      expect(parseCode(formatMatrix(matrix, format), 'file', layout).matrix).toEqual(matrix);
    }),
    { numRuns: 400 },
  );
});

test('GEXF holds the Tanner graph', () => {
  const text = formatMatrix(matrix, 'gexf');
  const edges = [...text.matchAll(/source="(\w+)" target="(\w+)"/g)].map((match) => match.slice(1));
  expect(edges).toEqual(toTannerGraph(matrix).mapEdges((_edge, _attributes, from, to) => [from, to]));
  expect(text.match(/<node /g)).toHaveLength(27);
});

test.skipIf(!hasOutside('matrices/index.json'))('every real file comes out as its index says', () => {
  for (const { file, args = [], expect: outcome, n, m, edges, rank, sha256 } of JSON.parse(
    readFileSync(outsideFile('matrices/index.json'), 'utf8'),
  )) {
    const options = Object.fromEntries(
      args.flatMap((arg, i) => (i % 2 ? [[args[i - 1].slice(2), Number(arg) || arg]] : [])),
    );
    const load = () => readCode(outsideFile(`matrices/${file}`), options);
    if (outcome !== 'read') {
      expect(load, file).toThrow(outcome === 'several codes' ? /37 matrices.*--name: docsis_short/ : InputError);
      continue;
    }
    const code = load();
    const text = rowsOf(code.matrix)
      .map((columns) => `${columns.join(' ')}\n`)
      .join('');
    expect({ ...analyse(code), sha256: createHash('sha256').update(text).digest('hex') }, file).toMatchObject({
      n,
      m,
      edges,
      rank,
      sha256,
    });
  }
  const sdfec = readCode(outsideFile('matrices/all_codes.txt'), { name: 'wifi802_11_cr1_2_1944' });
  expect(sdfec.matrix).toEqual(readCode(outsideFile('matrices/N1944_R12.qc')).matrix);
});
