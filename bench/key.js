// What a key of a million bits costs to simulate.
import { compile, generateCode, simulateErrors } from '../dist/index.js';
import { table } from './tools.js';

export default async function key() {
  const figures = ['Efficiency', 'Frames', 'Errors', 'Generating, s', 'Compiling, s', 'Simulating, s', 'Peak, MB'];
  const row = table('A long key', ['Columns', 'Probability'], figures);
  const times = [performance.now()];
  const code = generateCode({ n: 1_000_000, dv: 3, dc: 6 });
  times.push(performance.now());
  const program = compile(code, { syndrome: true, mapping: 'compact' });
  times.push(performance.now());
  const [point] = (await simulateErrors(program, { channel: 'bsc', probability: 0.07, maxFrames: 256, jobs: 1 }))
    .points;
  times.push(performance.now());
  const seconds = [1, 2, 3].map((i) => ((times[i] - times[i - 1]) / 1000).toFixed(0));
  const peak = Math.round(process.resourceUsage().maxRSS / 1024);
  row([code.matrix.n, 0.07, point.efficiency.toFixed(2), point.frames, point.frameErrors, ...seconds, peak]);
}
