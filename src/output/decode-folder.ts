import { frameScript } from '../sim/bench-script.js';
import { type Decoded, ENGINES, type Engine, type Frame } from '../sim/frame.js';
import { decodeWithModel } from '../sim/model.js';
import { Simulation } from '../sim/simulator.js';
import { oneOf, WorkError, wholeNumber } from '../support/errors.js';
import { readCurrentProgram } from './open-folder.js';

/** Decodes frames with an output folder: in the bit-true model, or with its Verilog and images in a simulator. */
export async function decodeFolder(
  folder: string,
  frames: readonly Frame[],
  engine: Engine = 'model',
  { onNotice }: { onNotice?: (message: string) => void } = {},
): Promise<Decoded[]> {
  oneOf('the engine', engine, ENGINES);
  for (const { code = 0, iterationLimit = 1 } of frames) {
    wholeNumber("a frame's code", code, 0, 255);
    wholeNumber("a frame's iteration limit", iterationLimit, 0, 255);
  }
  const program = readCurrentProgram(folder, onNotice, engine !== 'model');
  if (engine === 'model') return decodeWithModel(program, frames);
  const simulation = await Simulation.build(engine, folder, program);
  try {
    const observed = await simulation.run(frames.flatMap((frame) => frameScript(frame, program.core.lanes)));
    if (observed.length !== frames.length)
      throw new WorkError(`${frames.length} frames went in, and ${observed.length} came out`);
    return observed.map(({ cycle: _, ...decoded }) => decoded);
  } finally {
    simulation.close();
  }
}
