// @module-tag slow
// The native kernel is an accelerator, and never a requirement.
import { execFile } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { builtAddon } from '../../src/sim/ber/fast/native/build.js';
import { fixture, program, scratch, scratchFile } from '../helpers/files.js';

async function ber(env, ...more) {
  const args = [program, 'ber', fixture('tanner-155.qc'), '--p', 3, '--effort', 0.02, '--ebn0', 2, '--json', ...more];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args.map(String), {
    env: { ...process.env, ...env },
  });
  return { stdout, notices: stderr.match(/using WebAssembly.*/g) ?? [] };
}

describe.runIf(process.arch === 'x64')('ber', () => {
  let expected;
  beforeAll(async () => {
    expected = await ber({ CC: 'no-such-compiler', XDG_CACHE_HOME: scratch() }, '--kernel', 'wasm');
  });

  test('jobs that start together leave one private file, which is built again if it is damaged', async () => {
    const env = { XDG_CACHE_HOME: scratch() };
    const folder = join(env.XDG_CACHE_HOME, 'ldpc-sched');
    expect([expected.notices, ...(await Promise.all([ber(env), ber(env)]))]).toEqual([[], expected, expected]);
    const [file, ...others] = readdirSync(folder).map((name) => join(folder, name));
    expect([others, statSync(folder).mode & 0o77, statSync(file).mode & 0o77]).toEqual([[], 0, 0]);
    const whole = readFileSync(file);
    const half = whole.length >> 1;
    for (const damaged of ['', 'damaged', whole.subarray(0, half), Buffer.from(whole).fill(0xcc, 4096, half)]) {
      writeFileSync(file, damaged);
      expect([await ber(env), readFileSync(file).equals(whole)]).toEqual([expected, true]);
    }
    const { ino } = statSync(file);
    expect([await ber(env), statSync(file).ino]).toEqual([expected, ino]);
  });

  test('CC may be a wrapper with options of its own, and its flags replace ours', async () => {
    const wrapper = scratchFile('a wrapper', '#!/bin/sh\necho "$@" > "$0.log"\nshift\nexec "$@"\n');
    chmodSync(wrapper, 0o700);
    expect(await ber({ XDG_CACHE_HOME: scratch(), CC: `"${wrapper}" --quiet cc -O1` })).toEqual(expected);
    expect(readFileSync(`${wrapper}.log`, 'utf8')).toMatch(/^--quiet cc -O1 -march=native /);
  });

  test("on Windows, which reports no owner or mode, the cache is in the user's profile", () => {
    const [profile, { platform }] = [sharedCache(), process];
    onTestFinished(() => {
      Object.defineProperty(process, 'platform', { value: platform });
      vi.unstubAllEnvs();
    });
    Object.defineProperty(process, 'platform', { value: 'win32' });
    vi.stubEnv('XDG_CACHE_HOME', '').stubEnv('LOCALAPPDATA', profile);
    expect(builtAddon()).toContain(join(profile, 'ldpc-sched'));
  });

  function sharedCache() {
    const folder = scratch();
    mkdirSync(join(folder, 'ldpc-sched'));
    chmodSync(join(folder, 'ldpc-sched'), 0o777);
    return folder;
  }

  test.each([
    ['no compiler', () => ({ CC: 'no-such-compiler' }), 'cannot run the C compiler'],
    ['a failed build', () => ({ CC: 'cc -fno-such-flag' }), 'cc failed'],
    ['a cache that cannot be written', () => ({ XDG_CACHE_HOME: scratchFile('file', '') }), 'no native kernel'],
    [
      'a home that cannot be written',
      () => ({ XDG_CACHE_HOME: '', HOME: scratchFile('home', '') }),
      `${join('home', '.cache', 'ldpc-sched')}: part of the path is a file, not a folder; set XDG_CACHE_HOME`,
    ],
    ['no home', () => ({ XDG_CACHE_HOME: '', HOME: '' }), 'no home folder'],
    ['a cache that others can write', () => ({ XDG_CACHE_HOME: sharedCache() }), 'not private'],
  ])('with %s it says so once, and counts the same', async (_, env, cause) => {
    const { stdout, notices } = await ber({ XDG_CACHE_HOME: scratch(), ...env() }, '--iterations', '50,10');
    expect([JSON.parse(stdout).curves[0], notices]).toEqual([
      JSON.parse(expected.stdout),
      [expect.stringContaining(cause)],
    ]);
  });
});
