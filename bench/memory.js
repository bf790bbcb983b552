// Memory in both mappings, and what loops do to it and to the iterations.
import { compile, reportOf } from '../dist/index.js';
import { blockRams } from '../dist/report/block-rams.js';
import { idealIterations, iterationsUntilCorrect, noisyFrames } from './iterations.js';
import { nameOf, outsideCode, table } from './tools.js';

// Files, a lane count, and how to read the files.
const CORES = [
  [['N1944_R12.qc'], 32],
  [['N1944_R12.qc'], 27],
  [['N648_R12.qc', 'N1296_R23.qc', 'N1944_R12.qc'], 27],
  [['wimax_2304_0_83.alist'], 16],
  [['AR4JA_4096_8192.qc'], 32],
  [['5G_bg1.csv'], 32, { z: 384 }],
  [['DVB-S2_64800x32400.alist'], 32],
];
// A file, a lane count, an Eb/N0, and how to read the file.
const LOOPS = [
  ['5G_bg1.csv', 32, 1.8, { z: 384 }],
  ['AR4JA_4096_8192.qc', 32, 1.8],
  ['N1944_R12.qc', 27, 2.2],
];

export default function memory() {
  const memoryRow = table(
    'Memory',
    ['Code', 'Lanes', 'Mapping'],
    ['ROM bits per edge', 'ROM and RAM bits per edge', 'RAMB18, estimated'],
  );
  for (const [files, lanes, reading] of CORES) {
    const codes = files.map((file) => outsideCode(file, reading));
    if (codes.includes(false)) continue;
    const edges = codes.reduce((total, { matrix }) => total + matrix.columnOfEdge.length, 0);
    for (const mapping of ['ring', 'compact']) {
      const { core, romBits, ramBits } = reportOf(compile(codes, { mapping, lanes }));
      const perEdge = [romBits, romBits + ramBits].map((bits) => (bits / edges).toFixed(1));
      memoryRow([
        nameOf(...files),
        lanes,
        core.loops ? 'compact, looped' : mapping,
        ...perEdge,
        blockRams(core, 'xc7'),
      ]);
    }
  }

  const loopRow = table(
    'Loops',
    ['Code', 'Lanes', 'Eb/N0'],
    ['Cycles', 'Words in the loop', 'Ideal layered iterations', 'Iterations until correct', 'Ratio'],
  );
  for (const [file, lanes, ebn0, reading] of LOOPS) {
    const code = outsideCode(file, reading);
    if (!code) continue;
    const program = compile(code, { mapping: 'compact', lanes });
    const frames = noisyFrames(code, ebn0);
    const [ideal, ours] = [idealIterations(code, 'layered', frames), iterationsUntilCorrect(program, frames)];
    const figures = [ideal, ours, ours / ideal].map((value) => value.toFixed(2));
    loopRow([nameOf(file), lanes, ebn0, program.codes[0].cyclesPerIteration, program.core.programWords, ...figures]);
  }
}
