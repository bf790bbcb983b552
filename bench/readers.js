// How soon huge or contrived files get an answer, as whole commands with 4 GB of addresses.
import { execFileSync, spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectFile, scratch, table } from './tools.js';

const MB = 2 ** 20;
const MATRIX = 'int H[2][4] = {{1, 1, 0, 1}, {0, 1, 1, 1}};\n';
const many = (count, textOf) => Array.from({ length: count }, (_, i) => textOf(i)).join('');
const FOLDER = join(scratch, 'readers');
// What it is, a file's name, its text, and the command that reads it.
const CASES = [
  ['A line of JSON, 200 MB', 'a.json', () => `[[${'1,0,'.repeat(50 * MB)}1]]`],
  ['A line of LLRs, 200 MB', 'a.txt', () => '1.5 '.repeat(50 * MB), ['decode', FOLDER]],
  ['YAML, 100,000 levels', 'a.yaml', () => `code:\n  sm_array: ${'['.repeat(1e5)}${']'.repeat(1e5)}\n`],
  ...[25, 50, 100].flatMap((count) => [
    [`${count},000 #defines`, 'a.h', () => many(1000 * count, (i) => `#define D${i} ${i}\n`) + MATRIX],
    [`${count},000 calls in a statement`, 'a.c', () => `${MATRIX}x = ${many(1000 * count, (i) => `f(${i}) + `)}0;\n`],
  ]),
];

export default function readers() {
  const row = table('Large files', ['File'], ['Answer', 'Seconds']);
  const main = projectFile('dist/cli/main.js');
  execFileSync(process.execPath, [main, 'map', projectFile('fixtures/hayes-8.alist'), '--p', '2', '-o', FOLDER], {
    stdio: 'pipe',
  });
  for (const [title, name, textOf, command = ['info']] of CASES) {
    const file = join(scratch, name);
    writeFileSync(file, textOf());
    const begun = performance.now();
    const { status, stderr } = spawnSync('sh', [
      '-c',
      'ulimit -v 4000000; exec "$@"',
      'sh',
      process.execPath,
      main,
      ...command,
      file,
    ]);
    if (status !== 0 && status !== 2) throw new Error(`${title}: ${stderr}`);
    row([title, status === 0 ? 'read' : 'refused', ((performance.now() - begun) / 1000).toFixed(1)]);
    rmSync(file);
  }
}
