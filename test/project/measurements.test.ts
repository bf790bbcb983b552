import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Recording } from '../../bench/page.js';
import { root, scratch, scratchFile, tool } from '../helpers/files.js';

const PAGE = `# Measurements

## Speed

Words that explain.

- Command: \`run speed\`
- Machine: old

| Code | Lanes | Cycles |
| ---- | ----- | ------ |
| a    | 4     | 10     |
| a    | 8     | 20     |

More words.

## Speed of light

- Command: \`run light\`
- Machine: old

| Code | Lanes | Cycles |
| ---- | ----- | ------ |
| a    | 4     | 30     |
`;
const [FIRST, SECOND] = ['| a    | 4     | 10     |\n', '| a    | 8     | 20     |\n'];

function begin({ machine = 'old', title = 'Speed', figures = ['Cycles'] } = {}) {
  const path = scratchFile('measurements.md', PAGE);
  const recording = new Recording({ path, command: 'run speed', machine, print() {} });
  const row = recording.table(title, ['Code', 'Lanes'], figures);
  return { recording, row, page: () => readFileSync(path, 'utf8') };
}

test('a whole run replaces its own table and machine, and nothing else', () => {
  const { recording, row, page } = begin({ machine: 'new' });
  row(['a', 8, '$&']);
  recording.finish();
  expect(page()).toBe(PAGE.replace('old', 'new').replace(FIRST + SECOND, () => '| a    | 8     | $&     |\n'));
});

test.each(['skips a row', 'is stopped'])('a run that %s keeps the other rows, and names their machine too', (how) => {
  const { recording, row, page } = begin({ machine: 'new' });
  row(['a', 4, 11]);
  row(['b', 4, 12]);
  if (how === 'skips a row') {
    recording.skip();
    recording.finish();
  }
  const rows = `${FIRST.replace('10', '11')}${SECOND}| b    | 4     | 12     |\n`;
  expect(page()).toBe(PAGE.replace('old', 'old\n- Machine: new').replace(FIRST + SECOND, rows));
});

test('a run without rows changes nothing', () => {
  const { recording, page } = begin({ machine: 'new' });
  recording.finish();
  expect(page()).toBe(PAGE);
});

test('kept rows follow their columns when one is added', () => {
  const { row, page } = begin({ figures: ['Bits', 'Cycles'] });
  row(['a', 4, 5, 11]);
  expect(page()).toContain('| a    | 4     | 5    | 11     |\n| a    | 8     |      | 20     |\n');
});

test('a new table gets a section at the end, without padding if that would make its lines too long', () => {
  const { row, page } = begin({ title: 'Area' });
  const [a, b] = ['a', 'b'].map((letter) => letter.repeat(80));
  row([a, 1, 2]);
  row(['c', 3, b]);
  const table = `| Code | Lanes | Cycles |\n| --- | --- | --- |\n| ${a} | 1   | 2   |\n| c   | 3   | ${b} |\n`;
  expect(page()).toBe(`${PAGE}\n## Area\n\n- Command: \`run speed\`\n- Machine: old\n\n${table}`);
});

test('a row of the wrong length is refused', () => {
  const { row, page } = begin();
  expect(() => row(['a', 4])).toThrow('"Speed" has 3 columns, and a row has 2');
  expect(page()).toBe(PAGE);
});

test('without the outside data the benchmarks leave the page as it is, and they refuse unknown names', () => {
  const cwd = scratch();
  for (const name of ['bench', 'docs/measurements.md', 'package.json'])
    cpSync(join(root, name), join(cwd, name), { recursive: true });
  for (const name of ['dist', 'node_modules', 'test']) symlinkSync(join(root, name), join(cwd, name));
  const run = (...args) => tool(process.execPath, args, { cwd, env: { ...process.env, LDPC_SCHED_DATA: scratch() } });
  expect(run('bench/run.js', 'schedules', 'memory', 'frames', 'simulation', 'curves', 'decoders')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('skipped: no '),
  });
  for (const script of ['bench/run.js', 'bench/synth/run.js'])
    expect(run(script, 'nothing')).toMatchObject({ status: 2, stderr: expect.stringContaining('"nothing"') });
  const [after, before] = [cwd, root].map((folder) => readFileSync(join(folder, 'docs/measurements.md'), 'utf8'));
  expect(after).toBe(before);
});
