// The failures of two codes whose trapping sets are known.
import { readCode, simulateErrors } from '../dist/index.js';
import { isPresent, nameOf, outsideMatrix, projectFile, table } from './tools.js';

const RUN = { mapping: 'compact', iterationLimit: 200, frameErrors: 40, maxFrames: 1e9 };
// A file, its lanes, an Eb/N0, and the kinds that the literature gives.
const CASES = [
  [projectFile('fixtures/tanner-155.qc'), 1, 5.5, '(5,3), (8,2)'],
  [outsideMatrix('Margulis2640.1320.3.alist'), 8, 2.4, '(12,4), (14,4)'],
];

export default async function floors() {
  const row = table('Error floors', ['Code', 'Lanes', 'Eb/N0'], ['FER', 'Known sets', 'Commonest failures']);
  for (const [file, lanes, ebn0, known] of CASES) {
    if (!isPresent(file)) continue;
    const [{ fer, smallFailures }] = (await simulateErrors(readCode(file), { ...RUN, lanes, ebn0 })).points;
    const kinds = smallFailures
      .slice(0, 3)
      .map((kind) => `${kind.frames} of (${kind.wrongBits},${kind.unsatisfiedChecks})`);
    row([nameOf(file), lanes, ebn0, fer.toExponential(1), known, kinds.join(', ')]);
  }
}
