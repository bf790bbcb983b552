// @module-tag slow
// The native kernel is an accelerator, and never a requirement.
import { execFile } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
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
    writeFileSync(file, 'damaged');
    expect([await ber(env), statSync(file).size > 1000]).toEqual([expected, true]);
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
    ['a cache that others can write', () => ({ XDG_CACHE_HOME: sharedCache() }), 'not private'],
  ])('with %s it says so once, and counts the same', async (_, env, cause) => {
    const { stdout, notices } = await ber({ XDG_CACHE_HOME: scratch(), ...env() }, '--iterations', '50,10');
    expect([JSON.parse(stdout).curves[0], notices]).toEqual([
      JSON.parse(expected.stdout),
      [expect.stringContaining(cause)],
    ]);
  });
});
