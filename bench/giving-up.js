// What --give-up saves and costs on 802.11n 1944, on 32 lanes with a limit of 50.
import { compile, readCode, simulateErrors } from '../dist/index.js';
import { crossing, projectFile, table } from './tools.js';

export default async function givingUp() {
  const code = readCode(projectFile('fixtures/ieee-802.11n-1944.qc'));
  const row = table('Giving up early', ['Mapping', '--give-up'], ['Mean iterations at 0.5 dB', 'Eb/N0 at FER 1e-3']);
  for (const mapping of ['ring', 'compact']) {
    for (const giveUp of [undefined, 8]) {
      const program = compile(code, { mapping, giveUp });
      const point = async (ebn0, frameErrors) =>
        (await simulateErrors(program, { ebn0: [ebn0], frameErrors })).points[0];
      const ebn0 = await crossing(1e-3, 1.6, 0.1, async (one) => (await point(one, 400)).fer);
      row([mapping, giveUp ?? 'no', (await point(0.5, 2000)).meanIterations.toFixed(1), ebn0.toFixed(3)]);
    }
  }
}
