import { checkFrames } from '../../replay/frames.js';
import { type Replay, requireAll, requireFields, requireWords } from '../../replay/replayer.js';
import { ringGaps } from '../pipeline.js';
import { replayIteration } from './replay-iteration.js';
import { replayTransfer } from './replay-transfer.js';
import { RomReader } from './rom-reader.js';

export const replayRing: Replay = (roms, core, code, fields, index) => {
  const entry = checkFrames(roms, core, code, fields, index);
  const { scale, offset, boost, cyclesPerIteration } = code;
  requireFields(entry, { scale, offset, boost });
  requireWords(entry, core, cyclesPerIteration, entry.lastTransfer + 1);
  requireAll([
    [cyclesPerIteration >= ringGaps(core, entry.laneDelay).fresh, 'the iteration is shorter than the pipeline'],
  ]);
  const reader = new RomReader(core, roms);
  replayIteration(reader, entry, code, replayTransfer(reader, entry, code.matrix.n));
};
