// @module-tag slow
// What a user meets on a board before any frame decodes: reset, and the C header that checks a first build.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { streamWidths } from '../../src/core/streams.js';
import { compileEncoder, mapInterleaver, writeEncoder, writeInterleaver } from '../../src/index.js';
import { beatLines } from '../../src/sim/harness/bench-script.js';
import { build, fixtureCode } from '../helpers/codes.js';
import { scratch, scratchFile, tool } from '../helpers/files.js';

const tanner = fixtureCode('tanner-155.qc');
const BUILDS = [
  { lanes: 3 },
  { lanes: 3, mapping: 'compact', streamBytes: 4, defaultIterations: 6, output: 'information' },
  { lanes: 31, mapping: 'cyclic', streamBytes: 4, settingsHeader: true, statusTrailer: true },
];

function simulate(cwd, bench, ...args) {
  const built = join(scratch(), 'bench');
  expect(tool('iverilog', ['-o', built, '-f', 'files.f', bench], { cwd }).status).toBe(0);
  return tool('vvp', [built, ...args], { cwd }).stdout;
}

function written(write, content) {
  const folder = scratch();
  write(content, folder);
  return folder;
}

test.each([
  ...BUILDS.map((options) => ['ldpc_top', options, () => build(tanner, options).folder]),
  ['ldpc_encoder_top', {}, () => written(writeEncoder, compileEncoder(tanner))],
  ['ldpc_interleaver_top', {}, () => written(writeInterleaver, mapInterleaver([2, 0, 1, 3], { lanes: 2 }))],
])('%s %j takes no beat in any cycle of a reset', (top, _, make) => {
  const bench = `module bench;
      reg clk = 0, rst = 1;
      wire ready;
      ${top} top (.clk(clk), .rst(rst), .s_axis_tvalid(1'b0), .s_axis_tready(ready), .m_axis_tready(1'b1));
      integer i;
      initial for (i = 0; i < 8; i = i + 1) begin
        rst = i % 4 < 2;
        #1 $write("%b", ready);
        clk = 1;
        #1 clk = 0;
      end
    endmodule`;
  expect(simulate(make(), scratchFile('bench.v', bench))).toBe('00110011');
});

/** The frames of a folder's header, as a C compiler reads them. */
function checksOf(folder) {
  const source = `#include <stdio.h>
    #include "include/ldpc_check.h"
    static void show(uint32_t user, const uint8_t *bytes, uint32_t count) {
      printf("%u ", (unsigned)user);
      while (count--) printf("%02x", *bytes++);
      puts("");
    }
    int main(void) {
      for (int i = 0; i < LDPC_CHECKS; i++) {
        show(ldpc_checks[i].settings, ldpc_checks[i].in, ldpc_checks[i].in_bytes);
        show(ldpc_checks[i].status, ldpc_checks[i].out, ldpc_checks[i].out_bytes);
      }
    }`;
  const built = join(scratch(), 'show');
  const flags = ['-std=c99', '-Wall', '-Wextra', '-pedantic', '-I', folder];
  expect(tool('gcc', [...flags, '-o', built, scratchFile('show.c', source)])).toMatchObject({ status: 0, stderr: '' });
  const lines = tool(built, []).stdout.trim().split('\n');
  return lines.map((line) => ({ user: Number(line.split(' ')[0]), bytes: Buffer.from(line.split(' ')[1], 'hex') }));
}

test.each(BUILDS)('%j gives what its C header expects, and does not with any ROM empty', (options) => {
  const { folder, program, files } = build(tanner, options);
  const packets = checksOf(folder);
  const [sent, expected] = [0, 1].map((side) => packets.filter((_, i) => i % 2 === side));
  expect(expected.map(({ user, bytes }) => [user >> 16, bytes.subarray(0, 8).some(Boolean)])).toEqual([
    [1, true],
    [0, true],
  ]);
  if (options.defaultIterations) expect(sent.map(({ user }) => user)).toEqual([0, 0]);
  const [script, results] = [sent, expected].map((list, side) => {
    const lines = list.flatMap((packet) =>
      beatLines(packet, streamWidths(program.core)[side], 'streamBytes' in options),
    );
    return scratchFile('vectors.txt', `${lines.join('\n')}\n`);
  });
  const run = () => simulate(folder, 'tb/ldpc_tb.v', `+script=${script}`, `+expected=${results}`, '+patience=3000');
  expect(run()).toMatch(/^PASS: 2 frames/);
  for (const path of files.filter((file) => file.endsWith('.mem')).map((file) => join(folder, file))) {
    const image = readFileSync(path, 'latin1');
    if (!/[^0\n]/.test(image)) continue;
    writeFileSync(path, image.replace(/\w/g, '0'));
    expect(run(), path).toMatch(/^(FAIL|ERROR)/m);
    writeFileSync(path, image);
  }
});
