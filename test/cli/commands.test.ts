import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { beforeAll, expect, test } from 'vitest';
import { Random } from '../../src/support/random.js';
import { codewordMaker, fixtureCode, noisyLlrs } from '../helpers/codes.js';
import { cli, fixture, program, root, scratch, scratchFile, snapshot, tool } from '../helpers/files.js';

const code = fixture('tanner-155.qc');
let folder;
let mapped;
beforeAll(() => {
  folder = join(scratch(), 'a folder');
  mapped = cli('map', code, '--p', 5, '-o', folder);
});

function frames() {
  const random = new Random(3);
  const codeword = codewordMaker(fixtureCode('tanner-155.qc').matrix);
  const words = [0, 1, 2].map(() => codeword(random));
  const lines = words.map((word, i) => noisyLlrs(word, i === 2 ? 2 : 0.7, random).join(' '));
  return { words, file: scratchFile('frames.txt', `# LLRs\n${lines.join('\r\n')}`) };
}

test('map ends with a summary, and verify agrees', () => {
  expect([mapped.status, mapped.stderr]).toEqual([0, expect.stringMatching(/^notice: .*first K columns.*\n$/)]);
  expect(mapped.stdout).toMatch(
    /N 155, M 93, 465 edges[\s\S]*95 per iteration; the lower bound is 95[\s\S]*collisions +0/,
  );
  const [report] = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8')).codes;
  expect(report).toMatchObject({
    name: 'tanner-155.qc',
    n: 155,
    m: 93,
    edges: 465,
    utilisation: 465 / 475,
    collisions: 0,
  });
  expect(cli('verify', folder).status).toBe(0);
});

test('verify exits with 1 and names the cycle and bank', () => {
  const copy = scratch();
  cli('map', code, '--p', 5, '--effort', 0, '-o', copy);
  const image = join(copy, 'mem/ldpc_lane_000.mem');
  writeFileSync(
    image,
    readFileSync(image, 'utf8').replace(/.\n/, (end) => `${(Number.parseInt(end, 16) ^ 1).toString(16)}\n`),
  );
  expect(cli('verify', copy)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^fault: code 0, cycle 0, bank \d/),
  });
});

test('all three engines print the same bits, flags and iteration counts', { tags: 'slow' }, () => {
  const { words, file } = frames();
  const plain = cli('decode', folder, file, '--iterations', 9);
  expect(plain.stdout.split('\n').slice(0, 2)).toEqual(words.slice(0, 2).map((word) => word.join('')));
  expect(plain.stderr).toContain('1 of 3 frames not proven a codeword');
  const [model, icarus, verilator] = ['model', 'icarus', 'verilator'].map(
    (engine) => cli('decode', folder, file, '--iterations', 9, '--json', '--engine', engine).stdout,
  );
  expect(JSON.parse(model).frames.map(({ codeword }) => codeword)).toEqual([true, true, false]);
  expect([icarus, verilator]).toEqual([model, model]);
});

test('a lone - reads standard input', () => {
  const piped = (file, ...args) => tool(process.execPath, [program, ...args], { input: readFileSync(file) });
  const { file } = frames();
  expect(piped(file, 'decode', folder, '-').stdout).toBe(cli('decode', folder, file).stdout);
  expect(piped(code, 'info', '-').stdout).toMatch(/rank +91/);
  expect(piped(code, 'map', '-', '--p', '2', '-o', scratch()).stdout).toContain('465 edges');
});

test('a missing simulator is an error', () => {
  const run = tool(process.execPath, [program, 'decode', folder, frames().file, '--engine', 'icarus'], {
    env: { PATH: '' },
  });
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('iverilog is not on the PATH') });
});

test.each([
  [['--p', '0'], /--p.*1 to 512, not 0/],
  [['--p', '513'], /1 to 512/],
  [['--p', 'many'], /1 to 512/],
  [['--p'], /Not enough arguments/],
  [['--scale', '12'], /scale must be/],
  [['--offset', '-1'], /offset must be/],
  [['--sum-bits', '7'], /sum bits/],
  [['-o', 'another'], /give --out once/],
  [['--colour'], /Unknown argument: colour/],
  [['missing.alist'], /missing\.alist: no such file/],
])('map with %j exits with 2, says why in one line, and leaves the folder whole', (args, cause) => {
  const before = snapshot(folder);
  const { status, stderr } = cli('map', code, '-o', folder, ...args);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: [^\n]*\n$/);
  expect(stderr).toMatch(cause);
  expect(snapshot(folder)).toEqual(before);
});

test('bad files are refused by file and line', () => {
  const short = scratchFile('short.alist', readFileSync(fixture('hayes-8.alist'), 'utf8').slice(0, -20));
  expect(cli('map', short, '-o', folder)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/short\.alist:16: .*cut short/),
  });
  const llrs = scratchFile('llrs.txt', '\n1 2 3\n');
  expect(cli('decode', folder, llrs)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/llrs\.txt:2: .*3 LLRs.*155/),
  });
  expect(cli('verify', scratch()).status).toBe(2);
});

test('a mistyped command gets a suggestion, and --version the version', () => {
  expect(cli('verfy', folder)).toMatchObject({ status: 2, stderr: expect.stringContaining('Did you mean verify?') });
  expect(cli('--version').stdout).toBe(`${JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).version}\n`);
});

test('errors are coloured on a terminal, unless NO_COLOR is set', () => {
  const onTerminal = ['--import', 'data:text/javascript,process.stderr.isTTY=true', program, 'info', 'missing'];
  const [coloured, plain] = [{}, { NO_COLOR: '1' }].map((env) => tool(process.execPath, onTerminal, { env }).stderr);
  expect([coloured.includes('\u001b['), plain]).toEqual([true, expect.stringMatching(/^error: missing/)]);
});

test('a closed pipe ends a command quietly', async () => {
  const child = spawn(process.execPath, [program, 'generate', '--n', '3000']);
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]]);
});

test('help before a command is its --help', () => {
  expect(cli('help', 'map')).toMatchObject({ status: 0, stdout: cli('map', '--help').stdout });
});

test('a list may be split by spaces, in one argument or in several', () => {
  const lanes = (...list) =>
    JSON.parse(cli('explore', '--p', ...list, code, '--effort', 0, '--json').stdout).sizings.map((one) => one.lanes);
  for (const list of [['2 3 5'], [2, 3, 5]]) expect([...new Set(lanes(...list))]).toEqual([2, 3, 5]);
});

test('advice on the lane count gives its price', () => {
  const { stdout } = cli('map', code, '--p', 64, '--effort', 0.02, '-o', scratch());
  expect(stdout).toMatch(/With --p \d+ [^.]*but each takes \d+ cycles or more, \d\.\d times as long/);
});
