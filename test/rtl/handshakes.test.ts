// @module-tag slow
// Proves the handshakes with the harnesses in rtl/formal/: a bounded check from reset, and then induction, so for all time.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratch, tool } from '../helpers/files.js';

const INDUCTION_STEPS = 4;
const STEPS_TO_A_FAULT = 20;

const sourcesIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true }).flatMap((path) =>
    /\.s?v$/.test(path) && !/^(tb|formal)/.test(path) ? join(root, folder, path) : [],
  );

/** Elaborates a harness, perhaps with a fault planted in one file. Returns a way to run yosys-smtbmc on it. */
function model(harness, parameters, [faultyFile, right, wrong] = []) {
  const cwd = scratch();
  const copied = (folder) =>
    sourcesIn(folder).map((path) => {
      const text = readFileSync(path, 'utf8');
      const isFaulty = basename(path) === faultyFile;
      if (isFaulty) expect(text).toContain(right);
      writeFileSync(join(cwd, basename(path)), isFaulty ? text.replace(right, wrong) : text);
      return basename(path);
    });
  const settings = Object.entries(parameters).map(([name, value]) => `-chparam ${name} ${value}`);
  const script = [
    `read_verilog -defer ${copied('rtl').join(' ')}`,
    `read_verilog -defer -formal ${copied('rtl/formal').join(' ')}`,
    `hierarchy -top ${harness} ${settings.join(' ')}`,
    'proc',
    // The outputs of the code ROM become free choices of the solver.
    'cutpoint c:code_rom',
    'flatten; opt_clean; memory; opt -fast; setundef -undriven -anyseq; dffunmap; write_smt2 model.smt2',
  ];
  expect(tool('yosys', ['-q', '-p', script.join('; ')], { cwd })).toMatchObject({ status: 0 });
  return (...options) =>
    tool('yosys-smtbmc', ['-s', 'z3', '--unroll', '--noprogress', ...options.map(String), 'model.smt2'], { cwd })
      .stdout;
}

test.each([
  ['frames', {}],
  ['frames', { COUNTED: 1 }],
  ['stream_in', { BYTES: 2, OUT: 3 }],
  ['stream_in', { BYTES: 3, OUT: 1 }],
  ['stream_same', {}],
  ['stream_out', { TRAILER: 0 }],
  ['stream_out', { TRAILER: 1 }],
  ['stream_out', { IN: 10 }],
  ['ragged', {}],
  ['loader', {}],
])('%s %j holds its beats, and loses and makes up none', (harness, parameters) => {
  const check = model(harness, parameters);
  expect(check('--presat', '-t', INDUCTION_STEPS + 1)).toContain('Status: PASSED');
  expect(check('-i', '-t', INDUCTION_STEPS)).toContain('Status: PASSED');
});

// biome-ignore format: a fault to a line
test.each([
  ['frames', 'drops a stalled beat', 'ldpc_output.v', '!m_axis_tvalid || m_axis_tready', "1'b1"],
  ['frames', 'takes a beat with no room for it', 'ldpc_input.v', '!full && !(hold && empty)', '!(hold && empty)'],
  ['frames', 'sends a frame twice', 'ldpc_passes.v', "in_taken <= 1'b1", "in_taken <= 1'b0"],
  ['frames', 'takes a beat during reset', 'ldpc_input.v', 'room && !rst', 'room'],
  ['stream_in', 'takes a beat during reset', 'ldpc_stream_in.v', 'room && !rst', 'room'],
  ['stream_in', 'overfills its queue', 'ldpc_gearbox.v', '!ended && !exceeds(steps, MOST_TO_ACCEPT / STEP)', '!ended'],
  ['stream_in', 'miscounts a last beat', 'ldpc_stream_in.v', 's_axis_tlast && !has_gap ? kept', "1'b0 ? kept"],
  ['stream_same', 'overwrites a stalled beat', 'ldpc_stream_in.v', '(!last_q && m_axis_tready)', '!last_q'],
  ['stream_out', 'moves on while it is held back', 'ldpc_gearbox.v', 'emit ? joined >>', 'out_valid ? joined >>'],
  ['stream_out', 'keeps a byte too many', 'ldpc_stream_out.v', 'out_count > BEFORE', 'out_count >= BEFORE'],
  ['stream_out', 'forgets an unfinished byte', 'ldpc_stream_out.v', "1'b0}}, rest_q}", "1'b0}}, 7'd0}"],
  ['stream_out', 'overwrites a beat that waits', 'ldpc_stream_out.v', '!held_q || room', "1'b1"],
  ['ragged', 'writes over the end of a frame', 'ldpc_gearbox.v', 'accept && covered', 'covered'],
  ['ragged', 'leaves a hole after a short beat', 'ldpc_gearbox.v', 'RAGGED != 0 ? in_count : IN / STEP', 'IN'],
  ['loader', 'withdraws a response', 'ldpc_loader.v', 'if (s_axil_bready) s_axil_bvalid', 's_axil_bvalid'],
  ['loader', 'takes a write before the last is answered', 'ldpc_loader.v', ' && !s_axil_bvalid;', ';'],
  ['loader', 'changes stalled read data', 'ldpc_loader.v', 'if (!s_axil_rvalid) begin', 'begin'],
])('the proof of %s fails if it %s', (harness, _, ...fault) => {
  expect(model(harness, {}, fault)('-t', STEPS_TO_A_FAULT)).toContain('Assert failed');
});
