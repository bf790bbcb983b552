import { expect } from 'vitest';
import { decodeWithModel, isCodeword } from '../../src/index.js';
import { frameScript } from '../../src/sim/harness/bench-script.js';
import { Simulation } from '../../src/sim/harness/simulator.js';
import { firstRows } from './circulants.js';

export const scriptOf = (frames, { core }) => frames.flatMap((frame) => frameScript(frame, core));
export const untimed = (observed) => observed.map(({ cycle: _, ...frame }) => frame);

export async function withSimulation(simulator, { folder, program }, use, sources = undefined) {
  const simulation = await Simulation.build(simulator, folder, program, sources);
  try {
    return await use(simulation);
  } finally {
    simulation.close();
  }
}

/** Asserts that the Verilog equals the model, and that no codeword flag is false. Returns the frames. */
export async function expectModel(simulation, program, frames, pauses = {}) {
  const observed = await simulation.run(scriptOf(frames, program), pauses, () => program);
  expect(untimed(observed)).toEqual(decodeWithModel(program, frames));
  const isWhole = !program.core.syndrome && program.core.output !== 'information';
  for (const [i, { codeword, code, bits }] of observed.entries()) {
    if (!codeword || !isWhole) continue;
    const [compiled, blockRows] = [program.codes[code], frames[i].blockRows];
    expect(isCodeword(blockRows ? firstRows(compiled, blockRows) : compiled.matrix, bits)).toBe(true);
  }
  return observed;
}

export function cosimulate(simulator, built, frames, pauses = {}) {
  return withSimulation(simulator, built, (simulation) => expectModel(simulation, built.program, frames, pauses));
}
