import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile, readProgram, verifyFolder, writeFolder } from '../../src/index.js';
import { build, codeOf, fixtureCode } from '../helpers/codes.js';
import { cli, fixture, program, root, scratch, scratchFile, snapshot, tool } from '../helpers/files.js';

const small = () => compile(fixtureCode('hayes-8.alist'), { lanes: 2 });

test("a new output removes its own outdated files and nobody else's", () => {
  const { folder, files } = build(fixtureCode('tanner-155.qc'), { lanes: 128 });
  expect(files).toEqual(expect.arrayContaining(['mem/ldpc_lane_001.mem', 'mem/ldpc_lane_002.mem']));
  const mine = ['notes.txt', 'mem/mine.mem', 'rtl/mine.v', 'mem/ldpc_lane_002.mem'];
  for (const path of mine) writeFileSync(join(folder, path), 'mine');
  const written = writeFolder(small(), folder).files;
  expect(Object.keys(snapshot(folder))).toEqual([...written, ...mine].sort());
  expect(verifyFolder(folder).faults).toEqual([]);
});

test("somebody else's file of the same name is replaced only by force", () => {
  const folder = scratch();
  writeFileSync(join(folder, 'files.f'), 'mine');
  expect(() => writeFolder(small(), folder)).toThrow(/files\.f is in the way.*--force/);
  expect(snapshot(folder)).toEqual({ 'files.f': 'mine' });
  writeFolder(small(), folder, { force: true });
  expect(verifyFolder(folder).faults).toEqual([]);
});

test('a program that fails verification is not written', () => {
  const { folder } = build(fixtureCode('hailes-18.qc'), { lanes: 3 });
  const before = snapshot(folder);
  const broken = small();
  broken.codes[0].bankOfEdge[0] ^= 1;
  expect(() => writeFolder(broken, folder)).toThrow('failed verification');
  expect(snapshot(folder)).toEqual(before);
  expect(() => writeFolder(broken, join(folder, 'new/deeper'))).toThrow('failed verification');
  expect(existsSync(join(folder, 'new'))).toBe(false);
});

test('a failure among the last renames puts everything back', () => {
  const { folder } = build(fixtureCode('hailes-18.qc'), { lanes: 3 });
  rmSync(join(folder, 'report.json'));
  mkdirSync(join(folder, 'report.json'));
  const before = snapshot(folder);
  expect(() => writeFolder(small(), folder)).toThrow('is a folder');
  expect(snapshot(folder)).toEqual(before);
});

/** Runs `map` over an earlier output, with some of Node's file functions replaced. */
function mapWithHook(script) {
  const { folder } = build(fixtureCode('hailes-18.qc'), { lanes: 3 });
  const before = snapshot(folder);
  const hook = scratchFile(
    'hook.cjs',
    `const fs = require('fs'), real = { ...fs }; let count = 0;
     const failure = (code) => Object.assign(new Error(code), { code, syscall: 'test' });
     ${script}`,
  );
  const args = ['-r', hook, program, 'map', fixture('hayes-8.alist'), '--p', '2', '-o', folder];
  return { folder, before, run: tool(process.execPath, args) };
}

const interrupt = (signal) =>
  mapWithHook(
    `fs.renameSync = (...paths) => { if (++count === 55) process.kill(process.pid, '${signal}'); real.renameSync(...paths); };`,
  );

test('a signal before the renames ends map at once, however busy it is, and leaves no trace', () => {
  const { folder, before, run } = mapWithHook(`fs.writeFileSync = (...args) => {
    real.writeFileSync(...args);
    if (++count === 20) for (process.kill(process.pid, 'SIGTERM'); ; );
  };`);
  expect(run.status).toBe(130);
  expect(snapshot(folder)).toEqual(before);
});

test('renames and removals that meet a lock are tried again, and no folder that exists is made again', () => {
  const { folder, run } = mapWithHook(`const locked = new Set();
    for (const name of ['renameSync', 'rmSync']) fs[name] = (path, ...rest) => {
      if (!locked.has(name + path) && locked.add(name + path)) throw failure(++count % 2 ? 'EBUSY' : 'EPERM');
      real[name](path, ...rest);
    };
    fs.mkdirSync = (path, ...rest) => { if (fs.existsSync(path)) throw failure('EPERM'); return real.mkdirSync(path, ...rest); };`);
  expect([run.status, verifyFolder(folder).faults, readProgram(folder).core.lanes]).toEqual([0, [], 2]);
});

test('a clean-up that fails after the commit is a notice, since the new files are in place', () => {
  const { folder, run } = mapWithHook(
    `fs.rmSync = (path, ...rest) => { if (path.endsWith('-work')) throw failure('EIO'); real.rmSync(path, ...rest); };`,
  );
  expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(/^notice: the new files are in place/m) });
  expect(readProgram(folder).core.lanes).toBe(2);
});

test('a copy is kept of each file that the user edited', () => {
  const { folder } = build(fixtureCode('hailes-18.qc'), { lanes: 3 });
  const remap = (out = folder) => cli('map', fixture('tanner-155.qc'), '--p', 2, '--effort', 0, '-o', out).stderr;
  for (const text of ['first edit', 'second edit']) {
    writeFileSync(join(folder, 'ldpc_top.v'), text);
    expect(remap()).toContain('ldpc_top.v.edited');
  }
  expect(remap()).toBe(remap(scratch()));
  expect(Object.entries(snapshot(folder)).filter(([path]) => path.includes('edited'))).toEqual([
    ['ldpc_top.v.edited', 'first edit'],
    ['ldpc_top.v.edited-2', 'second edit'],
  ]);
  expect(verifyFolder(folder).faults).toEqual([]);
});

test('images out of all proportion to the edges are refused before anything is written', () => {
  const folder = join(scratch(), 'rom');
  const { status, stderr } = cli('map', scratchFile('huge.coo', '1 1 1\n2 7999999 1\n'), '-o', folder);
  expect([status, existsSync(folder)]).toEqual([2, false]);
  expect(stderr).toMatch(
    /would take at least \d+ MB, over the limit of 100 MB, since 7999997 of the 7999999 columns are empty/,
  );
  const wide = compile(codeOf(3_000_000, [[0, 1]]), { lanes: 32 });
  expect(() => writeFolder(wide, folder)).toThrow('over the limit of 100 MB');
});

test('with its images missing the test bench fails at once', () => {
  const { folder } = build(fixtureCode('hayes-8.alist'), { lanes: 2 });
  tool('iverilog', ['-o', 'bench', '-f', 'files.f', 'tb/ldpc_tb.v'], { cwd: folder });
  rmSync(join(folder, 'mem/ldpc_bank_000.mem'));
  const { status, stdout } = tool('vvp', ['bench'], { cwd: folder });
  expect(status).not.toBe(0);
  expect(stdout).toMatch(/FAIL: cannot open the image mem\/ldpc_bank_000.mem[\s\S]*Time: 0 /);
});

test('Ctrl-C during the renames lets them finish', () => {
  const { folder, run } = interrupt('SIGINT');
  expect(run.status).toBe(130);
  expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
  expect(verifyFolder(folder).faults).toEqual([]);
});

test('after a kill during the renames, the next command finds the earlier output whole', () => {
  const { folder, before, run } = interrupt('SIGKILL');
  expect(run.signal).toBe('SIGKILL');
  expect(snapshot(folder)).not.toEqual(before);
  expect(verifyFolder(folder).faults).toEqual([]);
  expect(snapshot(folder)).toEqual(before);
});

test('the folder holds the core unchanged, and no path of the machine', () => {
  const { folder } = build(fixtureCode('hayes-8.alist'), { lanes: 2 });
  const sources = Object.values(snapshot(join(root, 'rtl')));
  for (const [path, content] of Object.entries(snapshot(folder))) {
    expect(content.includes(folder) || content.includes(root), path).toBe(false);
    if (path.startsWith('rtl/')) expect(sources).toContain(content);
  }
});
