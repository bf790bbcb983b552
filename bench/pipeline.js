// What the deep pipeline costs in cycles, iterations included.
import { compile, readCode, reportOf, simulateErrors } from '../dist/index.js';
import { frameCycles } from '../dist/report/throughput.js';
import { isPresent, nameOf, outsideMatrix, projectFile, table } from './tools.js';

// A file, an Eb/N0, and the options.
const CORES = [
  [outsideMatrix('wimax_2304_0_83.alist'), 4, { mapping: 'compact', lanes: 16 }],
  [projectFile('fixtures/ieee-802.11n-1944.qc'), 2.2, { mapping: 'compact', lanes: 27, streamBytes: 8 }],
  [projectFile('fixtures/ieee-802.11n-1944.qc'), 2.2, { mapping: 'cyclic', lanes: 27 }],
];

export default async function pipeline() {
  const row = table(
    'The deep pipeline',
    ['Code', 'Mapping', 'Lanes', 'Eb/N0'],
    ['Short: iterations', 'Short: cycles', 'Deep: iterations', 'Deep: cycles', 'Ratio'],
  );
  for (const [file, ebn0, options] of CORES) {
    if (!isPresent(file)) continue;
    const figures = [];
    for (const depth of ['short', 'deep']) {
      const program = compile(readCode(file), { ...options, pipeline: depth });
      const [{ meanIterations }] = (await simulateErrors(program, { ebn0: [ebn0], maxFrames: 10_000 })).points;
      figures.push(
        meanIterations.toFixed(2),
        Math.round(frameCycles(program.core, reportOf(program).codes[0], meanIterations)),
      );
    }
    row([nameOf(file), options.mapping, options.lanes, ebn0, ...figures, (figures[3] / figures[1]).toFixed(3)]);
  }
}
