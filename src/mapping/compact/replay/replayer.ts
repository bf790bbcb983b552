import { ceilingOf, largestMagnitude, MOST_BOOST, scaleTable } from '../../../core/arithmetic.js';
import type { FieldValues, Roms } from '../../../core/layout.js';
import type { CoreParameters } from '../../../core/parameters.js';
import { largest } from '../../../support/integers.js';
import type { CompiledCode } from '../../mapping.js';
import { ReplayFault } from '../../replay/fault.js';
import { checkFrames } from '../../replay/frames.js';
import { type Replay, requireAll, requireFields, requireWords } from '../../replay/replayer.js';
import { tableWords } from '../layout.js';
import { compactGaps } from '../pipeline.js';
import { replayIteration, replayTransfer } from './replay-passes.js';
import { RomReader } from './rom-reader.js';

export const replayCompact: Replay = (roms, core, code, fields, index) => {
  const entry = checkFrames(roms, core, code, fields, index);
  requireFields(entry, { lastTransfer: entry.lastBeat, table: index });
  if (core.loops) requireFields(entry, { repetitions: code.repetitions ?? 0 });
  const reader = new RomReader(core, roms, entry);
  requireWords(entry, core, reader.iterationWords, reader.transferWords);
  // Otherwise an edge's R would be read before the iteration before had written it.
  requireAll([
    [code.cyclesPerIteration >= compactGaps(core, entry.laneDelay).fresh, 'the iteration is shorter than the pipeline'],
  ]);
  checkTable(roms, core, code, entry);
  replayIteration(reader, code, replayTransfer(reader));
};

/** Follows every value of Q through the table and back to what it adds to a sum, and compares that with program.pb. */
export function checkTable(roms: Roms, core: CoreParameters, code: CompiledCode, entry: FieldValues): void {
  const { messageBits, storedBits } = core;
  const wanted = code.messageTable ?? scaleTable(messageBits, code);
  const boosted = (message: number): number =>
    message === largestMagnitude(messageBits) ? ceilingOf(messageBits, code.boost) : message;
  const worths = storedBits === undefined ? undefined : (entry.worth as number[]);
  const words = tableWords(core);
  const levelOf = (q: number): number =>
    roms.table.get(Number(entry.table) * words + (q & (words - 1)), 0, roms.table.width);
  for (let q = -words / 2; q < words / 2; q++) {
    const message = wanted[Math.min(Math.abs(q), words / 2 - 1, wanted.length - 1)];
    const right = worths ? worths[levelOf(q)] === boosted(message) : levelOf(q) === message;
    if (!right) throw new ReplayFault(`every cycle and bank: the message table is wrong where Q is ${q}`);
  }
  if (!worths) requireFields(entry, { boost: code.boost });
  // Min-sum compares levels, and a check of one edge answers with the highest.
  const rising = worths?.every((worth, level) => level === 0 || worth >= worths[level - 1]) ?? true;
  const topped = !worths || worths[worths.length - 1] === worths[levelOf(words / 2 - 1)];
  requireAll([
    [rising && topped, "the levels' worths do not rise to the table's largest"],
    [largest(worths ?? []) <= ceilingOf(messageBits, MOST_BOOST), 'a worth could overflow a sum'],
  ]);
}
