import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError, parseCode } from '../../../src/index.js';
import { rowsOf } from '../../helpers/codes.js';

const read = (text, options = {}, file = 'file') => rowsOf(parseCode(text, file, options).matrix);
const noticesOf = (text, options = {}) => {
  const notices = [];
  parseCode(text, 'file', { ...options, onNotice: (message) => notices.push(message) });
  return notices.join('\n');
};

/** 1 1 0 1 over 0 1 1 0, which every sample below holds. */
const H = [
  [0, 1, 3],
  [1, 2],
];

test.each([
  ['C, wrapped inside its rows', 'static const int H[2][4] = {\n  {1, 1,\n   0, 1},\n  {0, 1,\n   1, 0},\n};'],
  ['C, the first row on the declaration', 'unsigned char H[ROWS][COLS] = {{1, 1, 0, 1},\n  {0, 1, 1, 0}};'],
  ['C, with comments', 'int H[][4] = { /* {1, 1, 1, 1}, */\n{1, 1, 0, 1}, // {0, 0, 0, 0}\n{0, 1, /* 7, */ 1, 0}};'],
  ['C, flat under two sizes', 'const int H[2][4] = {1, 1, 0,\n1, 0, 1,\n1, 0};'],
  ['C, flat under named sizes', '#define M 2\n#define N (4)\nuint8_t H[M * N] = {1, 1, 0, 1, 0,\n1, 1, 0};'],
  ['C, with suffixes and hexadecimal', 'int H[2][4] =\n{{1u, 0x1, 0UL, 0b1}, {0, 1, 1.0f, 0}};'],
  ['C, as a macro', '#define H_INIT { \\\n {1, 1, 0, 1}, \\\n {0, 1, 1, 0} }\n'],
  [
    'C, among functions',
    '#include <x.h>\nint f(int *a) { return a[3 % 2] % 4; }\nint d[3] = {1, 2, 3};\nvoid g() {\n int H[2][4] = {{1,1,0,1},{0,1,1,0}};\n printf("%d {", H[0][1]);\n}',
  ],
  ['C, in a struct', 'struct code c = { .name = "a {b", .h = {{1,1,0,1},{0,1,1,0}}, .z = 3 };'],
  ['C, in a struct without names', 'code_t c = { "short", 27, {{1,1,0,1},{0,1,1,0}} };'],
  ['C++, std::array', 'constexpr std::array<std::array<int, 4>, 2> H = {{ {{1,1,0,1}}, {{0,1,1,0}} }};'],
  [
    'C++, without =',
    'namespace a {\nconst std::vector<std::vector<bool>> H\n{{true, true, false, true}, {false, true, true, false}};\n}',
  ],
  ['C++, a constructor', 'Matrix H({{1,1,0,1},{0,1,1,0}});'],
  [
    'Python',
    'import numpy as np\nk = range(n // 2)\nH = np.array([\n [1, 1, 0, 1],  # row [0]\n [0, 1, 1, 0],\n], dtype=np.uint8)\nprint(H.shape)',
  ],
  ['Python, tuples with a type', 'H: tuple[tuple[int]] = ((1, 1, 0, 1), (0, 1, 1, 0))'],
  [
    'Python, returned',
    'def h():\n    """Not [[1, 1], [1, 1]].\n    1 2 3\n    """\n    return np.array([[1,1,0,1],[0,1,1,0]])',
  ],
  ['Python, transposed', 'H = np.array([[1, 0], [1, 1], [0, 1], [1, 0]]).T'],
  ['Python, transposed by a call', 'H = np.transpose(np.array([[1, 0], [1, 1], [0, 1], [1, 0]])).astype(int)'],
  ['Python, reshaped', 'H = np.array([1, 1, 0,\n 1, 0, 1, 1, 0]).reshape((2, -1))'],
  ['Python, then converted', 'H = [[1,1,0,1],[0,1,1,0]]\nH = np.array(H, dtype=int)\n'],
  ['as NumPy prints', '[[1 1\n  0 1]\n [0 1\n  1 0]]'],
  ['as NumPy shows', 'array([[1., 1., 0., 1.],\n       [0., 1., 1., 0.]])'],
  ['as Sage prints', 'A matrix over GF(2)\n[1 1 0 1]\n[0 1 1 0]\n'],
  ['rows pasted from C', '{1, 1,\n0, 1},\n{0, 1,\n1, 0},\n'],
  ['MATLAB', "% it's [1 1; 1 1]\nz = 3; % or [2 2; 2 2]\nH = [1 1 ...\n 0 1 % row 1]\n0 1 1 0];\ndisp('[');"],
  ['MATLAB, with a block comment', '%{\nH = [1 1; 1 1];\n%}\nH = sparse(logical([1,1,0,1; 0,1,1,0]));'],
  ['MATLAB, transposed', "H = [1 0\n1 1\n0 1\n1 0]';"],
  ['MATLAB, transposed twice', "H = ([1 1 0 1; 0 1 1 0].')';"],
  ['MATLAB, reshaped', 'H = reshape([1 0 1 1 0 1 1 0], 2, 4);'],
  ['MATLAB, in a struct', "code = struct('z', 3, 'H', [1 1 0 1; 0 1 1 0]);"],
  [
    'SystemVerilog',
    "package p;\nlocalparam logic [0:0] H [0:1][0:3] = '{\n'{1'b1, 1'b1, 1'b0, 1'b1},\n'{1'd0, 1, 1'h1, 0}};\nendpackage",
  ],
  [
    'JSON',
    JSON.stringify(
      {
        name: 'a [1, 2]',
        ebn0: [
          [0.5, 1.5],
          [2.5, 3],
        ],
        code: {
          H: [
            [1, 1, 0, 1],
            [0, 1, 1, 0],
          ],
        },
      },
      null,
      1,
    ),
  ],
  ['JSON, numbers as strings', '[\n[\n"1",\n"1",\n"0",\n"1"\n],\n["0", "1", "1", "0"]]'],
  ['JSON, CSR', '{"shape": [2, 4], "indptr": [0, 3, 5], "indices": [0, 1, 3, 1, 2]}'],
  ['JSON, CSC from 1', '{"m": 2, "n": 4, "colptr": [1, 2, 4, 5, 6], "rowval": [1, 1, 2, 2, 1]}'],
  ['C, CSR', 'int H_row_ptr[] = {0, 3, 5};\nint H_col_idx[] = {0, 1,\n3, 1, 2};'],
  ['JSON, coordinates', '{"rows": [0, 0, 0, 1, 1], "cols": [0, 1, 3, 1, 2]}'],
  ['JSON, pairs', '[[0, 0], [0, 1], [0, 3], [1, 1], [1, 2]]'],
])('%s', (_, text) => {
  expect(read(text)).toEqual(H);
  expect(read(text.replaceAll('\n', '\r\n'))).toEqual(H);
});

test('a base matrix is the same wherever a formatter breaks its lines', () => {
  const shifts = [
    [0, 3, -1, 2, 5, 4],
    [4, -1, 1, 6, 3, 0],
    [2, 2, 0, -1, 1, 6],
  ];
  const expected = read(shifts.map((row) => row.join(' ')).join('\n'), { z: 7 });
  const wrappers = [
    (list) => `const int16_t shifts[3][6] = ${list.replaceAll('[', '{').replaceAll(']', '}')};`,
    (list) => `localparam int B [3][6] = ${list.replaceAll('[', "'{").replaceAll(']', '}')};`,
    (list) => `B = np.array(${list})`,
    (list) => `{"B": ${list}}`,
  ];
  const gaps = fc.infiniteStream(fc.constantFrom('', ' ', '\n', '\n\n  ', ' /* 9 */ '));
  fc.assert(
    fc.property(fc.constantFrom(...wrappers), gaps, (wrap, gap) => {
      const text = wrap(JSON.stringify(shifts).replace(/[[,]/g, (mark) => mark + gap.next().value));
      expect(read(text, { z: 7 })).toEqual(expected);
    }),
  );
});

test('signed SystemVerilog numbers keep their sign', () => {
  expect(read("int B[1:0][3] = '{'{8'shFF, 8'sd2, -8'sd1}, '{0, 1, 2}};", { z: 3 })).toEqual(
    read('-1 2 -1\n0 1 2', { z: 3 }),
  );
});

test.each([
  ['H = [[1,1,0,1],[0,1,1,0]] * 2', 'expression, at "*"'],
  ['H = 1 - np.array([[1,1,0,1],[0,1,1,0]])', 'expression'],
  ['H = fliplr([1 1 0 1; 0 1 1 0]);', 'at "fliplr"'],
  ['H = np.array([[1,1,0,1],[0,1,1,0]])[::-1]', 'expression'],
  ['H = [[1 1 0; 0 1 1] eye(2)];', 'nothing is evaluated'],
  ['H = [A, [1 1 0; 0 1 1]];', 'nothing is evaluated'],
  ['H = [[1 1 0; 0 1 1]; [1 0 1]];', 'nothing is evaluated'],
  ['H = [1 1 0 1; 0 1 zeros(1,2)];', '"zeros" is not a number'],
  ['H = [1 1 0 1; 0 2 - 1 1 0];', '"-" is not a number'],
  ['H = [[1, 1, 0, 1], [0] + [1, 1, 0]]', 'nothing is evaluated'],
  ['H = [1 1 0 1; 0 1 1 0];\nH(1, 2) = 0;', 'line 2 changes H'],
  ["H = [1 1 0 1; 0 1 1 0];\nH = H';", 'line 2 changes H'],
  ['H = [[1,1,0,1],[0,1,1,0]]\nH.append([1,1,1,1])', 'line 2 changes H'],
  ['int H[2][4] = {{1,1,0,1},\n{0,X,1,0}};', 'file:2: "X" is not a number'],
  ['int H[3][4] = {{1,1,0,1},{0,1,1,0}};', 'declared as 3 x 4, but holds 2 x 4'],
  ['int H[2][4] = {{1,1,0,1},\n{0,1,1}};', 'file:2:'],
  ['int H[2][4] = {1,1,0,1,0,1,1};', '7 values do not make 2 x 4'],
  ['int H[2][2] = {{010, 1},{0, 1}};', '"010"'],
  ['int H[][2] = {{1,1},\n#ifdef A\n{0,1},\n#else\n{1,0},\n#endif\n};', 'file:2: "#ifdef"'],
  ['int H[] = {1, 1, 0, 1,\n0, 1, 1, 0};', 'flat list of 8 numbers'],
  ['H = [1, 1, 0, 1,\n0, 1, 1, 0]', 'flat list of 8 numbers'],
  ['{"H": [[1,1,0,1],[0,1,1,0]', 'never closed'],
  ['[[1,1,,1],[0,1,1,0]]', 'between two commas'],
  ['[[1,1,0.5,1],[0,1,1,0]]', '"0.5" is not a plain whole number'],
  ['[[1 1 0 ... 1 0 1]\n [0 1 1 ... 0 1 1]]', '"..."'],
  ['[[1 1 0]\n ...\n [0 1 1]]', '"..."'],
  ['H = [1 1 1 1]\n[1 1 0 1]\n[0 1 1 0]', 'does not fit among the rows'],
  ['1 1 1 1\n[[1,1,0,1],[0,1,1,0]]', 'outside the brackets'],
  ['[[1, 2, 5], [3, 4, 6]]', '--format column-lists'],
])('%j is refused', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
  expect(() => read(text)).toThrow(InputError);
});

test('the user can overrule a doubt, and is told of it', () => {
  const [changed, flat] = ['H = [1 1 0 1; 0 1 1 0];\nH(1, 2) = 0;', 'int H[] = {1, 1, 0, 1,\n0, 1, 1, 0};'];
  expect([read(changed, { name: 'H' }), read(flat, { format: 'dense' })]).toEqual([H, H]);
  expect(noticesOf(changed, { name: 'H' })).toContain('line 2 changes H');
  expect(noticesOf(flat, { format: 'dense' })).toContain('taken for a row');
  expect(read('H = [1, 1, 0, 1,\n0, 1, 1, 0];', {}, 'code.m')).toEqual(H);
});

describe('several arrays', () => {
  const [wanted, other] = ['[[1,1,0,1],[0,1,1,0]]', '[[1,0,0,1],[1,1,1,0]]'];
  const braces = (text) => text.replaceAll('[', '{').replaceAll(']', '}');
  test.each([
    [`int G[2][4] = ${braces(other)};\nint H[2][4] = ${braces(wanted)};`, 'H', 'G (2 x 4), H (2 x 4)'],
    [`{"a": {"H": ${other}}, "b": {"H": ${wanted}}}`, 'b.H', 'a.H (2 x 4), b.H (2 x 4)'],
    [`{"a": {"H": ${other}}, "b": {"H": ${wanted}}}`, 'b', 'b.H'],
    [`{"codes": [{"H": ${other}}, {"H": ${wanted}}]}`, 'codes.1.H', 'codes[1].H'],
    [`CODES = {648: ${other}, '1/2': np.array(${wanted})}`, 'CODES.1/2', 'CODES.648'],
    [`struct A { int H[2][4] = ${braces(other)}; };\nstruct B { int H[2][4] = ${braces(wanted)}; };`, 'B.H', 'A.H'],
    [`int T[2][2][4] = {${braces(other)}, ${braces(wanted)}};`, 'T[1]', 'T[0] (2 x 4)'],
    ['a.H = [1 0 0 1; 1 1 1 0];\nb.H = [1 1 0 1; 0 1 1 0];', 'b.H', 'a.H'],
    ['switch r\ncase 1\nH = [1 0 0 1; 1 1 1 0];\ncase 2\nH = [1 1 0 1; 0 1 1 0];\nend', 'H#2', 'H#1 (2 x 4), H#2'],
    [`int G[2][4] = {{1,0,0,X},{1,1,1,0}};\nint H[2][4] = ${braces(wanted)};`, 'H', 'G (2 x 4)'],
  ])('%j need --name', (text, name, listed) => {
    expect(() => read(text)).toThrow(listed);
    expect(() => read(text, { name: 'missing' })).toThrow('no matrix "missing"');
    expect(read(text, { name })).toEqual(H);
  });
});

test('any text gives a matrix or a clean error', () => {
  const pieces = fc.constantFrom(
    ...'[]{}(),;=:\'"%#\n .-',
    '0',
    '1',
    '1, 0, 1',
    '[1 0 1]',
    'H',
    '//',
    '/*',
    'reshape',
    'case',
    '#define ',
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 30, size: 'max' }), (parts) => {
      try {
        read(parts.join(''));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { numRuns: 20_000 },
  );
  expect(() => read('['.repeat(100_000))).toThrow('nested');
});
