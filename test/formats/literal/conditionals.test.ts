import { expect, test } from 'vitest';
import { read } from '../reading.js';

const BASE = read('3 -1 5 0\n-1 2 6 1', { z: 7 });
const [TOP, BOTTOM, OTHER] = ['{3, -1, 5, 0}', '{-1, 2, 6, 1}', '{4, 4, -1, 1}'];
const FLAT = '{3, -1, 5, 0, -1, 2, 6, 1}';
const either = (directive, yes, no) => `\n${directive}\n${yes}\n#else\n${no}\n#endif\n`;
const withRow = (head, directive, yes = BOTTOM, no = OTHER) =>
  `${head}\nint B[2][4] = {${TOP},${either(directive, yes, no)}};`;

test.each([
  `const short B[2][4]\n#if defined(DSP)\n  __attribute__((section(".t"), aligned(4)))\n#endif\n  = ${FLAT};`,
  `int B[2][4]${either('#ifdef A', 'IN_FLASH', 'ALIGNED(4)')}#  if C // why\n[[gnu::used]]\n#  endif\n= ${FLAT};`,
  `int B[2][4]\n#if A\n#if C\nFAST\n#elif D\nSLOW\n#endif\n#endif /* A */\n= ${FLAT};`,
  `Matrix B\n#ifdef __AVR__\nPROGMEM\n#endif\n= {${TOP}, ${BOTTOM}};`,
  `#ifdef A\nstatic\n#endif\nint B[2][4] = ${FLAT};`,
  `${either('#ifdef A', 'const int B[2][4] PROGMEM = {', 'static int B[2][4] = {')}${TOP}, ${BOTTOM}};`,
  `${either('#ifdef A', 'const short B[2][4]', 'long B[2][4] ALIGNED(8)')}= ${FLAT};`,
  `int B[2][4] =${either('#if 0', `{${TOP}, ${OTHER}};`, `{${TOP}, ${BOTTOM}};`)}`,
  `int B[2][4] = {${TOP},\n#if 0\n${OTHER},\n#endif\n${BOTTOM}};`,
  `int B[2][4] = {${TOP},\n/*\n#if 0\n*/${BOTTOM}\n/*\n#endif\n*/};`,
  withRow('', '#ifdef A', `${BOTTOM} /* one */`, BOTTOM.replaceAll(' ', '')),
  withRow('', '#if 1'),
  withRow('#ifndef GUARD\n#define GUARD\n#define A', '#ifdef A').concat('\n#endif'),
  withRow('#define A 0', '#if !A'),
  withRow('#define A 2', `#if A == 1\n${OTHER}\n#elif (A != 3)`),
  withRow('#define A\n#undef A', '#if !defined(A)'),
  `\`define A\nlocalparam int B [2][4] = '{'${TOP},\n\`ifdef A\n'${BOTTOM}\n\`else\n'${OTHER}\n\`endif\n};`,
])('%j is read', (text) => {
  const beside = `int G[2][3] = {{1,0,1},{0,1,1}};\n${text}`;
  expect(read(beside, { z: 7, name: 'B' })).toEqual(BASE);
  expect(read(text.replaceAll('\n', '\r\n'), { z: 7 })).toEqual(BASE);
});

const OPEN = 'remove the branches';

test.each([
  [withRow('', '#ifdef A'), `file:3: "#ifdef" leaves it open`],
  [withRow('', '#if A'), OPEN],
  [withRow('#ifndef A\n#define A 1\n#endif', '#if A'), OPEN],
  [withRow('#define A 1\n#ifdef C\n#undef A\n#endif', '#ifdef A'), OPEN],
  [withRow('#define A C', '#if A'), OPEN],
  [withRow('#define A 1', '#if A && C'), OPEN],
  [withRow('#define A 2', '#if !(A == 1)'), OPEN],
  [withRow('#define A 010', '#if A == 10'), OPEN],
  [`${withRow('', '#ifdef A')}\n#define A`, OPEN],
  [`int B[][4] = {${TOP},\n#ifdef A\n${OTHER},\n#endif\n${BOTTOM}};`, OPEN],
  [`#define X 1\n#define Y 2\nint B[2][4] = {${TOP}, {-1, 2, 6,${either('#if A', 'X', 'Y')}}};`, OPEN],
  [`${either('#if A', 'int B[2][4] = {', 'int B[1][8] = {')}${FLAT.slice(1)};`, /#endif|never closed/],
  [`${either('#if A', 'int B[2][4]', 'int B[1][8]')}= ${FLAT};`, 'flat list'],
  [`int B[2][4] =${either('#if A', `{${TOP}, ${OTHER}};`, `{${TOP}, ${BOTTOM}};`)}`, '2 matrices'],
  [either('#if A', `int B[2][4] = {${TOP}, ${OTHER}};`, `int B[2][4] = ${FLAT};`), 'B#1 (2 x 4), B#2'],
  [`X = -1\nB = [[3, X, 5, 0], [${either('#if A', 'X, 2, 6, 1]]', 'X, 4, 4, 1]]')}`, /#if|#endif|never closed/],
  [`3, -1, 5, 0,${either('#ifdef A', '-1, 2, 6, 1', '4, 4, -1, 1')}`, OPEN],
  [`int B[2][4] = {${TOP},\n#if 0\n${OTHER},\n#endif\n{1, 0.5, 1, 1}};`, 'file:5: "0.5"'],
])('%j is refused', (text, cause) => {
  expect(() => read(text, { z: 7 })).toThrow(cause);
});
