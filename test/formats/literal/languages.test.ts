import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/index.js';
import { noticesOf, read } from '../reading.js';

const H = read('1 1 0 1 0\n0 1 1 0 0\n1 0 0 1 1');
const BASE = read('3 -1 5 0\n-1 -1 6 1', { z: 7 });
const SUMS = read('0&3 1&5 2 -1\n1&2 0&4 3&6 5', { z: 7 });
const tex = String.raw;

const DENSE_SOURCES = [
  ['VHDL bit strings', 'constant H : rows_t := (\n "11010", -- row (0\n "01100",\n "10011");'],
  ['VHDL strings with a base', 'CONSTANT H : rows_t(0 TO 2) :=\n(B"1_1010", 5x"0C", 5X"13");'],
  ['VHDL strings by index', 'constant H : t := (2 => "10011",\n 0 => "11010", 1 => "01100");'],
  ['VHDL characters', "constant H : t := (('1','1','0','1','0'), ('0','1','1','0','0'), ('1','0','0','1','1'));"],
  [
    'VHDL ones by index',
    `constant N : natural := 5;\nsubtype row is std_logic_vector(0 to n-1);\ntype t is array (natural range <>) of row;
     constant H : t(0 to 2) := ((0 | 1 | 3 => '1', others => '0'), (1 to 2 => '1', others => '0'),
       (1 | 2 => '0', OTHERS => '1'));`,
  ],
  [
    'VHDL signals',
    'signal H : t := (others => (others => \'0\'));\nbegin\nH(0) <= "11010";\nH(1) <= "01100";\nH(2) <= "10011";',
  ],
  ['Verilog words', "localparam logic [0:4] H [3] = '{5'b11010, 5'b1100, 5'b100_11};"],
  ['Verilog words in hexadecimal', "module m #(parameter [4:0] H [0:2] = '{5'h1A,\n 5'h0c, 5'o23}) ();\nendmodule"],
  ['a Verilog concatenation', "`timescale 1ns/1ps\nparameter [14:0] H = {5'b11010, // first\n 5'b01100, 5'b10011};"],
  [
    'Verilog assignments',
    "wire [4:0] H [0:2];\nassign H[1] = 5'b01100;\nassign H[0] = 5'b11010;\nassign H[2] = 5'b10011;",
  ],
  [
    'an initial block',
    "(* rom_style = \"block\" *) reg [4:0] H [1:3];\ninitial begin H[1] <= 5'h1a; H[2] <= 5'h0c;\nH[3] <= 5'h13; end",
  ],
  [
    'a Verilog case',
    "always @(*) case (a)\n2'd0: r = 5'b11010;\n2'd1: r = 5'b01100;\n2'd2: r = 5'b10011;\ndefault: r = 5'b0;\nendcase",
  ],
  ['numbered parameters', "localparam [4:0] H0 = 5'b11010,\n H1 = 5'b01100,\n H2 = 5'b10011;"],
  ['SystemVerilog words by index', "localparam bit [0:4] H [3] = '{1: 5'h0c, 0: 5'h1a, 2: 5'h13};"],
  ['words beside states', "localparam S0 = 2'b00, S1 = 2'b01;\nlocalparam [14:0] H = {5'b11010, 5'b01100, 5'b10011};"],
  ['rows of LaTeX alone', tex`1 & 1 & 0 & 1 & 0 \\ 0 & 1 & 1 & 0 & 0 \\ 1 & 0 & 0 & 1 & 1`],
  ['words in C', 'const uint8_t H[3] PROGMEM = {0b11010, 0b01100, 0b10011};'],
  ['words in JSON', '{"H": [\n"11010",\n"01100",\n"10011"\n]}'],
  ['words for $readmemb', '// H\n1_1010 // first\n0_1100\n1_0011\n'],
  [
    'Rust slices',
    "pub static H: &'static [&'static [u8]] = &[\n&[1, 1, 0, 1, 0],\n&[0, 1, 1, 0, 0], &[1, 0, 0, 1, 1],\n];",
  ],
  [
    'Rust vectors',
    'fn h() -> Vec<Vec<u8>> {\n vec![vec![1u8, 1, 0, 1, 0], vec![0, 1_u8, 1, 0, 0], vec![1usize, 0, 0, 1, 1]]\n}',
  ],
  [
    'Rust arrays',
    '#[rustfmt::skip]\nconst H: [[u8; 5]; 3] = [[I,I,O,I,O], [O,I,I,O,O], [I,O,O,I,1]];\nconst I: u8 = 1;\nconst O: u8 = 0;',
  ],
  ['ndarray', 'let h = arr2(&[[1,1,0,1,0], [0,1,1,0,0], [1,0,0,1,1]]);'],
  ['a pmatrix', tex`$$H=\begin{pmatrix}1&1&0&1&0\\0&1&1&0&0\\1&0&0&1&1\\\end{pmatrix}$$`],
  [
    'an array with rules',
    tex`\documentclass[12pt]{article} % 1 & 2
    \[ \mathbf{H} = \left[ \begin{array}{@{}*{3}{c}|cc} \mathbf{1} & 1 & 0 &
     1 & 0 \\[2pt] \hline 0 & 1 & 1 & 0 & 0 \\ % second
     1 & 0 & 0 & 1 & 1 \end{array} \right]. \]`,
  ],
  ['rows between semicolons', '1 1 0 1 0; 0 1 1 0 0; 1 0 0 1 1;'],
  ['commas between semicolons', '1,1,0,1,0;0,1,1,0,0\n1,0,0,1,1'],
  ['decimal commas', '1,0;1,0;0,0;1,0;0,0\n0;1;1;0;0\n1; 0; 0; 1; 1'],
];

test.each(DENSE_SOURCES)('%s', (_, text) => {
  expect(read(text)).toEqual(H);
  expect(read(text.replaceAll('\n', '\r\n'))).toEqual(H);
});

const BASE_SOURCES = [
  ['VHDL by index', 'constant B : t := (\n1 => (-1, -1, 6, 1), -- 2 (of 2\n0 => (3, -1, 5, 0)\n);'],
  [
    'VHDL with others',
    'type t is array (0 to 1, 0 to 3) of integer range -1 to 6;\nconstant B : t := (0 => (3, -1, 5, others => 0), 1 => (3 => 1, 2 => 6, others => -1));',
  ],
  ['VHDL with a constant', 'constant E : integer := -1;\nconstant B : t := ((3, e, 16#5#, 0), (E, E, 6, 1));'],
  [
    'VHDL conversions',
    'constant B : t := ((to_signed(3, 8), to_signed(-1, W), x"05", x"00"), (-1, -1, std_logic_vector(to_signed(6, 8)), 1));',
  ],
  ['a VHDL record', 'constant C : code_t := (z => 7, b => ((3, -1, 5, 0), (-1, -1, 6, 1)));'],
  ['a macro', '#define NO (-1)\nint B[2][4] = {{3, NO, 5, 0}, {NO, NO, 6, 1}};'],
  ['an enum, in a flat list', 'enum { X = -1, A = 3, F = 5, S = 6 };\nint B[2][4] = {A, X, F, 0,\nX, X, S, 1};'],
  ['a Verilog macro', "`define E -1\nlocalparam int B [2][4] = '{'{3, `E, 5, 0}, '{`E, `E, 6, 1}};"],
  ['a Python constant', '_ = -1\nB = [[3, _, 5, 0], [_, _, 6, 1]]'],
  ['a MATLAB constant', 'e = -1;\nB = [3 e 5 0\ne e 6 1];'],
  [
    'LaTeX with dashes and blanks',
    tex`\begin{tabular}{|c|c|c|c|}\hline 3 & -- & 5 & 0 \\ & $-1$ & 6 & 1 \\ \hline\end{tabular}`,
  ],
  ['VHDL rows alone', '((3, -1, 5, 0), -- row 0\n(-1, -1, 6, 1)) -- row 1'],
  ['blank cells', '3,,5,0\n,,6,1\n'],
  ['blank cells between tabs', 'Shifts\n\t3\t\t5\t0\n\t\t\t6\t1\n'],
  ['blank cells in quotes', '"3";"";"5";"0"\n"";" ";"6";"1"\n;;;\n'],
  ['blank cells beside -1', '3,-1,5,0\n,,6,1\n'],
  ['an empty mark', '3 255 5 0\n255 255 6 1', { empty: 255 }],
  ['shifts from 1', 'B = [4 0 6 1; 0 0 7 2];', { empty: 0, shiftsFrom: 1 }],
  ['hexadecimal', '// shifts\n03 ff 05 00\nFF 0xFF 06 01', { radix: 16, empty: 255 }],
  ['hexadecimal under a header', '4 2 7\n3 F 5 0\nF F 6 1', { radix: 16, empty: 15 }],
  ['an Octave save', '# name: B\n# type: matrix\n# rows: 2\n# columns: 4\n 3 9 5 0\n 9 9 6 1\n', { empty: 9 }],
  ['labels on the left', '1 3 -1 5 0\n2 -1 -1 6 1', { labels: 'left' }],
  ['labels on two sides', ',0,1,2,3\n0,3,-1,5,0\n1,-1,-1,6,1', { labels: 'both' }],
];

test.each(BASE_SOURCES)('%s', (_, text, options = {}) => {
  expect(read(text, { z: 7, ...options })).toEqual(BASE);
});

test.each([
  'const int8_t B[2][4] PROGMEM',
  'const PROGMEM int8_t B[2][4]',
  'int B[][4] IN_FLASH',
  'static const int B[2][4] __attribute__((aligned(16), section(".rodata")))',
  'int __attribute__((unused)) B[2][4]\n  __attribute__((aligned(4)))',
  '[[maybe_unused]] alignas(16) constexpr int B[2][4]',
  'int B[2][4]\n#ifdef __AVR__\nPROGMEM\n#endif\n',
  'static final int[][] B',
  'localparam logic signed [7:0] B [2][4]',
])('%j keeps its name', (declaration) => {
  const text = `int G[2][3] = {{1,0,1},{0,1,1}};\n${declaration} = {{3, -1, 5, 0}, {-1, -1, 6, 1}};`;
  expect(read(text, { z: 7, name: 'B' })).toEqual(BASE);
});

const SUM_SOURCES = [
  'int C[2][4][2] = {{{0,3},{1,5},{2,-1},{-1,-1}}, {{1,2},{0,4},{3,6},{-1,5}}};',
  '{"C": [[[0,3],[1,5],[2],[]], [[1,2],[0,4],[3,6],[5]]]}',
  'C = [[(0,3), (1,5), 2, -1],\n [(1,2), (0,4), (3,6), 5]]',
  'constant C : t := (0 => ((0,3),(1,5),(2,-1),(-1,-1)), 1 => ((1,2),(0,4),(3,6),(5,-1)));',
  'static C: &[&[&[u16]]] = &[&[&[0,3],&[1,5],&[2],&[]], &[&[1,2],&[0,4],&[3,6],&[5]]];',
];

test.each(SUM_SOURCES)('a third dimension lists the shifts in %s', (text) => {
  expect(read(text, { z: 7 })).toEqual(SUMS);
  expect(noticesOf(text, { z: 7 })).toEqual([expect.stringContaining('sums of circulants')]);
});

test('a word may be wider than a number', () => {
  const rows = read(`logic [0:39] H [2] = '{40'h80_0000_0001, 40'hF};`);
  expect(rows).toEqual([
    [0, 39],
    [36, 37, 38, 39],
  ]);
});

test.each([
  ['0,,1,0\n,0,0,1', 'blank cells'],
  ['3,,5,0\n,2,6,1', 'give its circulant size'],
  ["H = '{5'b11010, 4'b0110};", 'this word has 4 bits'],
  ["logic [0:4] H [3] = '{5'b11010, 5'b01100};", 'declared with 3 words'],
  ["logic [0:4] H [3] = '{5'b11010, 5'b01x00, 5'b10011};", '01x00'],
  ["H[0] = 5'b11010;\nH[2] = 5'b01100;", 'row 1 of H'],
  ["H[0] = 5'b11010;\nH[1] = 5'b01100;\nH[1] = 5'b01101;", 'row 1 of H'],
  ['constant B : t := ((0 => 1, others => 0), (1 => 1, others => 0));', '"others" needs a type'],
  ['constant B : t := (0 => (1, 0, 1), 2 => (0, 1, 1));', 'index 1 is given no value'],
  ['constant B : t := (0 => (1, 0, 1), 0 => (0, 1, 1));', 'index 0 is given twice'],
  ['constant B : t := (0 to 999999999 => (1, 0, 1));', 'over the limit'],
  ['#ifdef A\n#define X 1\n#else\n#define X 0\n#endif\nint H[2][3] = {{1,X,1},{0,1,1}};', '"X" is not a number'],
  ['x = 1\nx = f(2)\nH = [[1,x,1],[0,1,1]]', '"x" is not a number'],
  ['x = 1\nH = [[1,x - 1,1],[0,1,1]]', 'nothing is evaluated'],
  ['let h = vec![vec![0; 3], vec![1, 1, 0]];', 'nothing is evaluated'],
  ['[["1000", "1", "0"], ["0", "1", "1"]]', 'string of bits'],
  [tex`\begin{bmatrix} 1 & \cdots & 1 \\ 0 & 1 & 1 \end{bmatrix}`, 'cdots'],
  [tex`\begin{bmatrix} 1 & 0 & 1 \\ 0 & 1 & 1 \end{bmatrix}^T`, 'transposed'],
  [tex`\begin{bmatrix} 1 & 0 & 1 \\ 0 & 1 & 1`, 'has no end'],
  [tex`\begin{bmatrix} 1 &  & 1 \\ & 1 & 1 \end{bmatrix}`, 'blank cells'],
  [
    tex`G = \begin{bmatrix} 1&1&1\\1&0&0 \end{bmatrix}, H_b = \begin{bmatrix} 1&0&1\\0&1&1 \end{bmatrix}`,
    'G (2 x 3), H_b',
  ],
  ['int C[3][4][2] = {{{0,3},{1,5},{2,1},{4,1}}, {{1,2},{0,4},{3,6},{1,5}}};', 'declared as 3 x 4'],
])('%j is refused', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
  expect(() => read(text)).toThrow(InputError);
});

test('any damage to a source gives a matrix or a clean error', () => {
  const texts = [...DENSE_SOURCES, ...BASE_SOURCES].map(([, text]) => text).concat(SUM_SOURCES);
  const piece = fc.constantFrom(
    ...'[]{}(),;=:\'"%#&|`\n -09',
    '',
    '=>',
    'others',
    '.T',
    '.reshape(0, 2)',
    '\\\\',
    '[]',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), piece), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(fc.constantFrom(...texts), edits, fc.constantFrom(undefined, 7), (sample, changes, z) => {
      let text = sample;
      for (const [place, removed, added] of changes) {
        const at = place % (text.length + 1);
        text = text.slice(0, at) + added + text.slice(at + removed);
      }
      try {
        read(text, { z });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { numRuns: 6000 },
  );
});

test('long statements and deep YAML do not overflow the stack', () => {
  const matrix = '[[1,1,0,1,0],[0,1,1,0,0],[1,0,0,1,1]]';
  expect(() => read(`H = ${matrix}${'.T'.repeat(20_000)}`)).toThrow('nothing is evaluated');
  expect(read(`${'case 1: '.repeat(20_000)}\nH = ${matrix.replace(',', `${'\n'.repeat(200_000)},`)}`)).toEqual(H);
  for (const mark of ['[', '{a: ', '- '])
    expect(() => read(`sm_array:\n  ${mark.repeat(20_000)}`)).toThrow('nested over 100 deep');
});
