import type { Encoder } from '../../code/encoder.js';
import { CORE_OPTIONS } from '../../core/options.js';
import type { Program } from '../../program/program.js';
import type { OutputFile } from '../../rom/image-files.js';
import { lines } from '../../rom/vendors/design.js';
import { Random } from '../../support/random.js';
import { decodeWithModel } from '../model/model.js';
import { BENCH_SEED, testFrames } from './bench-files.js';
import { inputPacket, outputPacket } from './packets.js';

const BYTES_IN_LINE = 32;

function byteArray(name: string, bytes: Uint8Array): string[] {
  const rows = Array.from({ length: Math.ceil(bytes.length / BYTES_IN_LINE) }, (_, row) =>
    bytes.subarray(row * BYTES_IN_LINE, (row + 1) * BYTES_IN_LINE).join(),
  );
  return [`static const uint8_t ${name}[] = {`, ...rows.map((row) => `  ${row},`), '};'];
}

/**
 * The test bench's frames of code 0 with their results, as a C header for checking a first build on its board. A core whose ROMs are empty
 * sends zeros, so a frame whose result is all zeros is left out.
 */
export function checkHeader(program: Program, encoder?: Encoder): OutputFile {
  const { core, codes } = program;
  const frames = testFrames(codes[0], core, new Random(BENCH_SEED), encoder);
  const lower = core.module ?? CORE_OPTIONS.module.default;
  const prefix = lower.toUpperCase();
  // A source that has no tuser can only ask for the default limit.
  const isBare = core.defaultIterations !== undefined && !core.settingsHeader;
  const sent = isBare ? frames.map((frame) => ({ ...frame, iterationLimit: 0 })) : frames;
  const checks = decodeWithModel(program, sent).flatMap((decoded, index) =>
    decoded.bits.includes(1) ? { input: inputPacket(sent[index], core), output: outputPacket(decoded, core) } : [],
  );
  const hex = (word: number): string => `0x${word.toString(16)}`;
  const entries = checks.map(({ input, output }, i) =>
    [
      hex(input.user),
      input.bytes.length,
      `${lower}_check_in_${i}`,
      hex(output.user),
      output.bytes.length,
      `${lower}_check_out_${i}`,
    ].join(', '),
  );
  const content = [
    '/* Written by ldpc-sched: frames for checking a first build on its board, and what must come back. C99 or C++.',
    '   Send `in` with `settings` as s_axis_tuser, and expect `out` with `status` as m_axis_tuser. Any header is part of `in`,',
    '   and any trailer is part of `out`. Without tkeep, the last beat of each is filled up with zeros. */',
    `#ifndef ${prefix}_CHECK_H`,
    `#define ${prefix}_CHECK_H`,
    '',
    '#include <stdint.h>',
    '',
    ...(checks.length === 0 ? ['#error "this code gives only zeros here, as a core with empty ROMs would"'] : []),
    ...checks.flatMap(({ input, output }, i) => [
      ...byteArray(`${lower}_check_in_${i}`, input.bytes),
      ...byteArray(`${lower}_check_out_${i}`, output.bytes),
    ]),
    '',
    `#define ${prefix}_CHECKS ${checks.length}`,
    'static const struct {',
    '  uint32_t settings, in_bytes;',
    '  const uint8_t *in;',
    '  uint32_t status, out_bytes;',
    '  const uint8_t *out;',
    `} ${lower}_checks[] = {`,
    ...entries.map((entry) => `  {${entry}},`),
    '};',
    '',
    '#endif',
  ];
  return { path: `include/${lower}_check.h`, content: lines(content) };
}
