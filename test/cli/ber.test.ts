import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, fixture, program, scratch, scratchFile, tool } from '../helpers/files.js';

const file = fixture('tanner-155.qc');
test('ber with two jobs and map --tune run under a limit of 4 GB on addresses, with the same results', {
  tags: 'slow',
}, () => {
  const limited = (...args) =>
    tool('sh', ['-c', 'ulimit -v 4000000 && exec "$@"', 'sh', process.execPath, program, ...args]);
  const common = [fixture('tanner-155.qc'), '--p', '4', '--effort', '0.02', '--json'];
  for (const args of [
    ['ber', ...common, '--ebn0', '2', '--jobs', '2'],
    ['map', ...common, '--tune', '--tune-effort', '0.1', '-o', scratch()],
  ])
    expect(limited(...args)).toMatchObject({ status: 0, stdout: cli(...args).stdout });
});

test('ber prints a table and writes three files in which the name stays text, and merge adds them up', () => {
  const name = '=1+<b>&"a",b.qc';
  const code = scratchFile(name, readFileSync(file));
  const folder = scratch();
  const shard = (i) =>
    cli(
      'ber',
      code,
      '--p',
      4,
      '--ebn0',
      '-1:1:2,9',
      '--max-frames',
      200,
      '--shard',
      `${i}/2`,
      '-o',
      join(folder, `s${i}`),
    );
  expect(shard(0).stdout).toMatch(
    /Eb\/N0 +frames +errors +FER +95% interval +BER +iterations\n +-1.00 .*\n +1.00 .*\n +9.00 +96 +0 /,
  );
  shard(1);
  expect(cli('merge', join(folder, 's0.json'), join(folder, 's1.json'), '-o', folder)).toMatchObject({
    status: 0,
    stderr: '',
  });
  const read = (extension) => readFileSync(join(folder, `ber.${extension}`), 'utf8');
  expect(JSON.parse(read('json')).points[2]).toMatchObject({ ebn0: 9, frames: 200, complete: true });
  expect(read('csv').split('\n')[3]).toMatch(/^9,200,0,0,0,0,.*,"'=1\+<b>&""a"",b.qc"$/);
  const text = tool(
    'python3',
    ['-c', 'import sys, xml.etree.ElementTree as x; print(*x.parse(sys.stdin).getroot().itertext())'],
    { input: read('svg') },
  );
  expect(text.stdout).toContain(name);
  expect(cli('merge', join(folder, 'ber.csv'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('ber.csv: not JSON'),
  });
});

test('a curve replaces an earlier curve, and nothing else', () => {
  const table = scratchFile('code.csv', '1,1,0\n0,1,1\n');
  const ber = (out) => cli('ber', table, '--p', 1, '--ebn0', 0, '-o', out);
  expect(ber(table.replace('.csv', ''))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('code.csv is in the way'),
  });
  expect(readFileSync(table, 'utf8')).toBe('1,1,0\n0,1,1\n');
  expect([ber(`${table}-curve`).status, ber(`${table}-curve`).status]).toEqual([0, 0]);
});

test('Ctrl-C keeps the points so far', async () => {
  const out = join(scratch(), 'curve');
  const child = spawn(process.execPath, [
    program,
    'ber',
    file,
    '--p',
    '4',
    '--ebn0',
    '1,12',
    '--max-frames',
    '1e12',
    '-o',
    out,
  ]);
  child.stdout.on('data', (text) => String(text).includes(' 1.00 ') && child.kill('SIGINT'));
  expect(await once(child, 'close')).toEqual([130, null]);
  const { points } = JSON.parse(readFileSync(`${out}.json`, 'utf8'));
  expect(points.filter(({ complete }) => complete)).toMatchObject([{ ebn0: 1, frameErrors: 100 }]);
});

test.each([
  ['--ebn0 3:1:0.5', 'runs backwards'],
  ['--ebn0 1:3:0', 'must be positive'],
  ['--ebn0 1:2:3', 'first:last:step'],
  ['--ebn0 1:3:1e-9', 'over the limit'],
  ['--ebn0 one', 'write a number'],
  ['--ebn0 1,200', '--ebn0 must be'],
  ['--ebn0 1 --iterations 256', '1 to 255'],
  ['--ebn0 1 --jobs 0', 'jobs'],
  ['--ebn0 1 --frame-errors 0', '--frame-errors must be'],
  ['--ebn0 1 --shard 5/4', 'the shard'],
  ['--ebn0 1 --decoder layered --message-bits 5', 'floating point'],
  [`--ebn0 1 -o ${file}/curve`, 'cannot write'],
])('ber %s is refused before it simulates', (args, cause) => {
  expect(cli('ber', file, ...args.split(' '))).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});
