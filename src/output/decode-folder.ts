import { frameScript } from '../sim/harness/bench-script.js';
import { decodeOnBoard } from '../sim/harness/serial/board.js';
import { Simulation } from '../sim/harness/simulator.js';
import { type Decoded, ENGINES, type Engine, type Frame } from '../sim/model/frame.js';
import { decodeWithModel } from '../sim/model/model.js';
import { oneOf, WorkError, wholeNumber } from '../support/errors.js';
import { type Given, readOptions, withDefaults } from '../support/options.js';
import { DECODE_OPTIONS, withFrameDefaults } from './decode-options.js';
import { readCurrentProgram } from './open-folder.js';

export interface DecodeOptions extends Given<typeof DECODE_OPTIONS> {
  /** Is told if images have changed since the folder was written. */
  onNotice?: (message: string) => void;
}

/** Decodes frames with an output folder: in the bit-true model, with its Verilog and images in a simulator, or on a board. */
export async function decodeFolder(
  folder: string,
  given: readonly Frame[],
  engine: Engine = 'model',
  { onNotice, ...others }: DecodeOptions = {},
): Promise<Decoded[]> {
  oneOf('the engine', engine, ENGINES);
  const options = withDefaults(DECODE_OPTIONS, readOptions('decodeFolder', DECODE_OPTIONS, others, ['onNotice']));
  const frames = withFrameDefaults(given, options);
  for (const { iterationLimit = 1 } of frames) wholeNumber("a frame's iteration limit", iterationLimit, 0, 255);
  const program = readCurrentProgram(folder, onNotice, engine === 'icarus' || engine === 'verilator');
  if (engine === 'serial') return decodeOnBoard(program, frames, options);
  if (engine === 'model') return decodeWithModel(program, frames);
  const simulation = await Simulation.build(engine, folder, program);
  try {
    const observed = await simulation.run(frames.flatMap((frame) => frameScript(frame, program.core)));
    if (observed.length !== frames.length)
      throw new WorkError(`${frames.length} frames went in, and ${observed.length} came out`);
    return observed.map(({ cycle: _, ...decoded }) => decoded);
  } finally {
    simulation.close();
  }
}
