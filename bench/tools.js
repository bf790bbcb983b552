import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { matrixFromEntries, readCode, readCodes } from '../dist/index.js';
import { Random } from '../dist/support/random.js';
import { outsideFile } from '../test/helpers/outside-data.js';
import { STANDARDS } from '../test/helpers/standards.js';
import { Recording } from './page.js';

export { nameOf } from './names.js';
export { outsideFile };
export const projectFile = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const outsideMatrix = (file) => outsideFile(`matrices/${file}`);

let recording;

/** Runs a benchmark, and writes the tables that it makes into docs/measurements.md. */
export async function record(command, benchmark) {
  const machine = `${cpus()[0].model.trim()}, ${cpus().length} cores, Node ${process.versions.node}`;
  console.log(`\n${command}, on ${machine}`);
  recording = new Recording({ path: projectFile('docs/measurements.md'), command, machine });
  await benchmark();
  recording.finish();
}

export const table = (title, settings, figures) => recording.table(title, settings, figures);
export const skip = () => recording.skip();

/** Other people's matrices are not part of the project. Without them, their rows stay as they were last measured. */
export function isPresent(path) {
  if (existsSync(path)) return true;
  console.error(`skipped: no ${path}`);
  skip();
  return false;
}

export const outsideCode = (file, options) => isPresent(outsideMatrix(file)) && readCode(outsideMatrix(file), options);

/** All codes of a standard, or false if its files are missing. */
export const standardCodes = (name) =>
  isPresent(STANDARDS[name][0]?.[0] ?? outsideFile(name)) && STANDARDS[name].flatMap((source) => readCodes(...source));

export const scratch = mkdtempSync(join(tmpdir(), 'ldpc-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median, in milliseconds. */
export function time(runs, work) {
  return median(
    Array.from({ length: runs }, () => {
      const begun = performance.now();
      work();
      return performance.now() - begun;
    }),
  );
}

/** A (3,6) matrix of three layers, each a random permutation of the columns. */
export function gallagerMatrix(edges) {
  const n = 6 * Math.round(edges / 18);
  const random = new Random(edges);
  const columns = new Int32Array(3 * n);
  for (let layer = 0; layer < 3; layer++) columns.set(random.permutation(n), layer * n);
  return matrixFromEntries(
    n,
    n / 2,
    columns.map((_, edge) => edge / 6),
    columns,
  );
}

export const percent = (share) => `${(100 * share).toFixed(1)}%`;

/** The Eb/N0 at which an error rate falls to `target`: it steps up from `first`, and interpolates between the last two points. */
export async function crossing(target, first, step, rateAt) {
  let before = await rateAt(first);
  if (before <= target) return crossing(target, first - 4 * step, step, rateAt);
  for (let ebn0 = first + step; ; ebn0 += step) {
    const rate = await rateAt(ebn0);
    if (rate <= target) return ebn0 - (step * Math.log(target / rate)) / Math.log(before / rate);
    before = rate;
  }
}
