// Cycles and stale edges in both mappings, and the iterations that they lead to.
import { compile, reportOf } from '../dist/index.js';
import { idealIterations, iterationsUntilStopped, noisyFrames } from './iterations.js';
import { nameOf, outsideCode, percent, table } from './tools.js';

// A file, an Eb/N0, a lane count, and how to read the file.
const CASES = [
  ['N1944_R12.qc', 2.2, 32],
  ['N1944_R12.qc', 2.2, 81],
  ['N648_R12.qc', 2.5, 32],
  ['wimax_2304_0_83.alist', 4, 32],
  ['WIMAX_288_576.alist', 2.5, 32],
  ['MACKAY_504_1008.alist', 3, 32],
  ['10GBPS-ETHERNET_1723_2048.alist', 4.2, 32],
  ['4376.282.4.9598.alist', 5.2, 32],
  ['DVB-S2_64800x32400.alist', 1.8, 32],
  ['5G_bg1.csv', 1.8, 32, { z: 384 }],
  ['5G_H_2704_416_BG2_Z52.txt', 1.5, 32],
  ['CCSDS_64_128.alist', 4.5, 32],
];

export default function schedules() {
  const results = CASES.flatMap(([file, ebn0, lanes, reading]) => {
    const code = outsideCode(file, reading);
    if (!code) return [];
    const frames = noisyFrames(code, ebn0);
    const [ring, compact] = ['ring', 'compact'].map((mapping) => {
      const program = compile(code, { mapping, lanes });
      return { ...reportOf(program).codes[0], iterations: iterationsUntilStopped(program, frames) };
    });
    return {
      file,
      ebn0,
      lanes,
      ring,
      compact,
      ideal: ['layered', 'flooding'].map((schedule) => idealIterations(code, schedule, frames)),
    };
  });

  const scheduleRow = table(
    'Schedules',
    ['Code', 'Lanes'],
    ['Ring bound', 'Ring cycles', 'Ring stale edges', 'Compact bound', 'Compact cycles', 'Compact stale edges'],
  );
  for (const { file, lanes, ring, compact } of results)
    scheduleRow([
      nameOf(file),
      lanes,
      ...[ring, compact].flatMap((one) => [
        one.lowerBound,
        one.cyclesPerIteration,
        percent(one.staleEdges / one.edges),
      ]),
    ]);

  const iterationRow = table(
    'Iterations',
    ['Code', 'Lanes', 'Eb/N0'],
    ['Layered', 'Flooding', 'Ring', 'Compact', "Compact's time over the ring's"],
  );
  for (const { file, ebn0, lanes, ring, compact, ideal } of results) {
    const ratio = (compact.cyclesPerIteration * compact.iterations) / (ring.cyclesPerIteration * ring.iterations);
    iterationRow([
      nameOf(file),
      lanes,
      ebn0,
      ...[...ideal, ring.iterations, compact.iterations, ratio].map((value) => value.toFixed(2)),
    ]);
  }
}
