// @module-tag slow
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { decodeFolder, decodeWithModel } from '../../../src/index.js';
import { build, fixtureCode, hardFrames } from '../../helpers/codes.js';
import { cli, root, scratch, scratchFile, tool } from '../../helpers/files.js';

const code = fixtureCode('tanner-155.qc');
const options = { lanes: 2, mapping: 'compact', streamBytes: 1, statusTrailer: true };
// These hold every byte, and so the two that are escaped.
const everyByte = [0, 101].map((first) => ({ llrs: new Int8Array(155).map((_, i) => first + i), iterationLimit: 192 }));
const frames = [...hardFrames(code.matrix).slice(0, 4), ...everyByte];
const llrFile = () => scratchFile('frames.txt', frames.map(({ llrs }) => llrs.join(' ')).join('\n'));
let built;
let boardProgram;

beforeAll(() => {
  built = build(code, options);
  const example = join(root, 'examples/uart');
  const sources = readdirSync(example).flatMap((name) => (name.endsWith('.v') ? join(example, name) : []));
  const objects = scratch();
  const flags = [
    '--cc',
    '--exe',
    '--build',
    '-j',
    '2',
    '-Wall',
    '-MAKEFLAGS',
    'OPT_FAST=-O1 OPT_GLOBAL=-O0',
    '--Mdir',
    objects,
  ];
  const design = [
    '--top-module',
    'ldpc_hx8k',
    '-f',
    'files.f',
    ...sources,
    join(root, 'test/helpers/serial-board.cpp'),
  ];
  expect(tool('verilator', [...flags, ...design], { cwd: built.folder })).toMatchObject({ status: 0, stderr: '' });
  boardProgram = join(objects, 'Vldpc_hx8k');
});

/** Starts the simulated board, and returns the name of its port. */
async function plugIn(...fault) {
  const board = spawn(boardProgram, fault.map(String), { cwd: built.folder });
  onTestFinished(() => board.kill());
  return String(await once(board.stdout, 'data')).trim();
}

const decode = (port, folder = built.folder) =>
  cli('decode', folder, llrFile(), '--raw', '--engine', 'serial', '--port', port, '--compare');

test('a board decodes like the model, for one host after another', async () => {
  const port = await plugIn();
  expect(await decodeFolder(built.folder, frames, 'serial', { port })).toEqual(decodeWithModel(built.program, frames));
  expect(decode(port)).toMatchObject({
    status: 0,
    stdout: cli('decode', built.folder, llrFile(), '--raw').stdout,
    stderr: expect.stringContaining('6 frames are those of the model'),
  });
});

test.each([
  ['silent', 1, /does not answer the first test frame; is the board programmed/],
  ['unplug', 400, /has gone .*unplugged/],
  ['lose-out', 30, /sent 25 of the 26 bytes that answer frame 1; a byte was lost/],
  ['change-in', 250, /answers frame 1 with a wrong checksum/],
])('a board that is %s at byte %d gets a clear error', async (fault, byte, message) => {
  expect(decode(await plugIn(fault, byte))).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a byte that is lost on its way in is reported, and the next run is right', async () => {
  const port = await plugIn('lose-in', 250);
  expect(decode(port)).toMatchObject({ status: 1, stderr: expect.stringMatching(/frame 1 .*a byte was lost/) });
  expect(decode(port).status).toBe(0);
});

test('a board with another program, a missing port and an unfit folder are named', async () => {
  const port = await plugIn();
  expect(decode(port, build(code, { ...options, scale: 0.5 }).folder).stderr).toContain('holds another program');
  expect(decode(join(scratch(), 'none'))).toMatchObject({ status: 2, stderr: expect.stringContaining('plugged in?') });
  expect(decode(port, build(code, { lanes: 2 }).folder).stderr).toContain('--stream-bytes 1 --status-trailer');
});

test('make uart reaches a bitstream whose block RAMs hold the program', () => {
  const cwd = scratch();
  for (const name of ['Makefile', 'dist', 'fixtures', 'scripts', 'examples'])
    symlinkSync(join(root, name), join(cwd, name));
  expect(tool('make', ['-s', '-o', 'build', 'uart'], { cwd })).toMatchObject({ status: 0 });
  expect(statSync(join(cwd, 'out/uart/hx8k.bin')).size).toBe(135_100);
  expect(readFileSync(join(cwd, 'out/uart/hx8k.asc'), 'latin1')).toMatch(/^\.ram_data .*\n0*[1-9a-f]/m);
});
