// The speed of `ber` with each kernel, as whole commands on one processor core, beside the last release that had only one.
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { readCode } from '../dist/index.js';
import { isPresent, nameOf, outsideMatrix, projectFile, scratch, table } from './tools.js';

const BASELINE = 'e4f86d6';
const [WIFI, DVB] = ['N1944_R12.qc', 'DVB-S2_64800x32400.alist'].map(outsideMatrix);
// A file, an Eb/N0, a count of frames, and the options. Each takes the baseline about half a minute.
const CASES = [
  [WIFI, 2, 1_500_000, '--mapping compact'],
  [DVB, 1.2, 20_000, '--mapping compact'],
  [WIFI, 2, 30_000, '--decoder layered'],
  [WIFI, 2, 12_000, '--decoder flooding --rule sum-product'],
];

function buildBaseline() {
  const cwd = join(scratch, BASELINE);
  mkdirSync(cwd);
  const archive = execFileSync('git', ['archive', BASELINE], { cwd: projectFile('.'), maxBuffer: 1 << 28 });
  execFileSync('tar', ['x'], { cwd, input: archive });
  symlinkSync(projectFile('node_modules'), join(cwd, 'node_modules'));
  execFileSync('npm', ['run', 'build'], { cwd });
  return cwd;
}

export default function simulation() {
  const row = table(
    'Simulation speed',
    ['Code', 'Options', 'Eb/N0'],
    ['Frames', 'Baseline', 'WebAssembly', 'Native', 'Best over baseline'],
  );
  let baseline;
  for (const [file, ebn0, frames, options] of CASES) {
    if (!isPresent(file)) continue;
    baseline ??= buildBaseline();
    const edges = readCode(file).matrix.columnOfEdge.length;
    const run = (root, count, ...more) => {
      const limits = ['--ebn0', ebn0, '--max-frames', count, '--frame-errors', 1e9, '--jobs', 1].map(String);
      const args = [join(root, 'dist/cli/main.js'), 'ber', file, ...options.split(' '), ...limits, ...more, '--json'];
      const begun = performance.now();
      const [point] = JSON.parse(execFileSync(process.execPath, args, { stdio: 'pipe' })).points;
      const milliseconds = performance.now() - begun;
      return { ...point, milliseconds, speed: (point.iterations * edges) / milliseconds / 1e6 };
    };
    const [here, isCore] = [projectFile('.'), !options.includes('--decoder')];
    // This builds the native kernel, if it is not in the cache.
    if (isCore) run(here, 1);
    const runs = [run(baseline, frames), run(here, frames, '--kernel', 'wasm'), ...(isCore ? [run(here, frames)] : [])];
    if (isCore && new Set(runs.map(({ iterations, bitErrors }) => `${iterations} ${bitErrors}`)).size > 1)
      throw new Error(`the kernels count differently on ${file}`);
    const speeds = [0, 1, 2].map((i) => runs[i]?.speed.toPrecision(2) ?? '');
    row([nameOf(file), options, ebn0, frames, ...speeds, (runs[0].milliseconds / runs.at(-1).milliseconds).toFixed(1)]);
  }
}
