import { CORE_OPTIONS } from '../core/options.js';
import { valueBits } from '../core/streams.js';
import type { OutputFile } from '../rom/image-files.js';
import { lines } from '../rom/vendors/design.js';
import type { Report } from './report.js';

/** Long enough to tell a standard's codes apart. */
const MOST_CHARACTERS = 40;

/** A name for each code that C and Verilog both take. Nothing else of a user's text reaches either file. */
function identifiersOf({ codes }: Report): string[] {
  const taken = new Set<string>();
  return codes.map(({ name }, index) => {
    const words =
      name
        .replace(/\.[a-z]\w*(?=@|$)/i, '')
        .replaceAll('@z=', '_z')
        .toUpperCase()
        .match(/[A-Z\d]+/g) ?? [];
    let identifier = words.join('_').slice(-MOST_CHARACTERS).replace(/^_/, '') || `${index}`;
    while (taken.has(identifier)) identifier += `_${index}`;
    taken.add(identifier);
    return identifier;
  });
}

/** What software and logic round the core need to know of its codes, as a C header and a Verilog include. */
export function codeLists(report: Report): OutputFile[] {
  const { core } = report;
  const lower = core.module ?? CORE_OPTIONS.module.default;
  const prefix = lower.toUpperCase();
  const identifiers = identifiersOf(report);
  const facts = report.codes.map(({ n, k, syndromeBits, circulantSize = 0, blockRows = [0, 0] }) => {
    const sent = core.output === 'information' ? (k ?? 0) : n * valueBits(core);
    return {
      N: n,
      K: k ?? 0,
      OUT_BYTES: Math.ceil(sent / 8) + (core.statusTrailer ? 4 : 0),
      Z: circulantSize,
      FEWEST_ROWS: blockRows[0],
      MOST_ROWS: blockRows[1],
      ...(syndromeBits && { SYNDROME_BITS: syndromeBits }),
    };
  });
  const constants = identifiers.flatMap((identifier, index) =>
    Object.entries({ CODE: index, N: facts[index].N, K: facts[index].K }).map(([fact, value]) => [
      `${prefix}_${fact}_${identifier}`,
      value,
    ]),
  );
  const header = [
    '/* Written by ldpc-sched: the numbers and lengths of the codes in this folder. C99 or C++. */',
    `#ifndef ${prefix}_CODES_H`,
    `#define ${prefix}_CODES_H`,
    '',
    '#include <stdint.h>',
    '',
    `#define ${prefix}_CODES ${facts.length}`,
    ...constants.map(([name, value]) => `#define ${name} ${value}`),
    '',
    "/* A frame's s_axis_tuser, or its header as four bytes, lowest first. A block_rows of 0 is all. */",
    `#define ${prefix}_SETTINGS(code, limit, never_stop, block_rows) \\`,
    '  ((uint32_t)(code) | (uint32_t)(limit) << 8 | (uint32_t)(never_stop) << 16 | (uint32_t)(block_rows) << 17)',
    '',
    '/* By code number. k is 0 if it is not known. out_bytes is for byte streams and all block rows, with any trailer.',
    '   z and the rows are 0 unless the mapping is cyclic. The rows are 0 too if a frame can ask only for all.',
    `   Each block row that is left out takes z off ${core.syndrome ? 'syndrome_bits, and n stays' : 'n'}. */`,
    `static const struct { uint32_t ${Object.keys(facts[0]).join(', ').toLowerCase()}; } ${lower}_codes[] = {`,
    ...facts.map((fact) => `  {${Object.values(fact).join(', ')}},`),
    '};',
    '',
    '#endif',
  ];
  const include = [
    '// Written by ldpc-sched: the numbers and lengths of the codes in this folder. Include it inside a module.',
    '// A K of 0 is not known.',
    '/* verilator lint_off UNUSEDPARAM */',
    `localparam ${prefix}_CODES = ${facts.length};`,
    ...constants.map(([name, value]) => `localparam ${name} = ${value};`),
    '/* verilator lint_on UNUSEDPARAM */',
  ];
  return [
    { path: `include/${lower}_codes.h`, content: lines(header) },
    { path: `include/${lower}_codes.vh`, content: lines(include) },
  ];
}
