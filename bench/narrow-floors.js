// Whether four stored bits bring a floor: short codes near a frame error rate of 1e-5, beside the tuned core of six bits.
import { compile, readCode, simulateErrors, tune } from '../dist/index.js';
import { isPresent, outsideFile, table } from './tools.js';

const CASES = [
  ['648_1_2', 2.85],
  ['648_5_6', 4.85],
  ['1296_2_3', 2.95],
];
const FRAMES = 1e7;

export default async function narrowFloors() {
  const row = table(
    'Four bits below the waterfall',
    ['Code of 802.11n'],
    ['Eb/N0', 'Frames', 'Lost by default', 'With six bits', 'With four'],
  );
  for (const [name, ebn0] of CASES) {
    const file = outsideFile(`standards/802.11n/${name}.qc`);
    if (!isPresent(file)) continue;
    const program = compile(readCode(file), { mapping: 'cyclic', lanes: 27 });
    const lost = [];
    for (const one of [program, tune(program), tune(program, { storedBits: 4 })]) {
      const { points } = await simulateErrors(one, { ebn0: [ebn0], maxFrames: FRAMES, frameErrors: FRAMES, seed: 2 });
      lost.push(points[0].frameErrors);
    }
    row([name, ebn0, FRAMES, ...lost]);
  }
}
