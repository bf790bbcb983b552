import { rowDegrees } from '../../code/matrix.js';
import type { CodeEntry, FieldValues, Roms } from '../../core/layout.js';
import type { CoreParameters } from '../../core/parameters.js';
import { laneDelay } from '../../core/pipeline.js';
import type { WordArray } from '../../core/word-array.js';
import { bitsFor, largest } from '../../support/integers.js';
import type { CompiledCode } from '../mapping.js';
import { ReplayFault } from './fault.js';
import { requireAll, requireFields } from './replayer.js';

/** A code's word of the code ROM, as rtl/common/ldpc_sequencer.v reads it. */
export type FoundEntry = CodeEntry & FieldValues;

/** Proves what rtl/common/ldpc_frames.v does with a code, and what the output selects. Returns its entry. */
export function checkFrames(
  roms: Roms,
  core: CoreParameters,
  code: CompiledCode,
  entry: FieldValues,
  index: number,
): FoundEntry {
  const { matrix, cyclesPerIteration } = code;
  const lastBeat = Math.floor((matrix.n - 1) / core.lanes);
  requireFields(entry, {
    lastBeat,
    lastLanes: matrix.n - lastBeat * core.lanes,
    lastCycle: cyclesPerIteration - 1,
    laneDelay: laneDelay(largest(rowDegrees(matrix))),
  });
  requireAll([[lastBeat < core.frameBeats, 'the frame is longer than the buffers']]);
  if (core.output === 'information') checkSelection(roms.select, core, code, index);
  return entry as FoundEntry;
}

/** Passes a frame of column numbers through rtl/stream/ldpc_select.v, and proves that just the information bits come out. */
function checkSelection(rom: WordArray, core: CoreParameters, code: CompiledCode, index: number): void {
  const { lanes, frameBeats } = core;
  const { matrix, information = [] } = code;
  const mask = new Uint8Array(lanes);
  let sent = 0;
  for (let beat = 0; beat * lanes < matrix.n; beat++) {
    const word = index * 2 ** bitsFor(frameBeats) + beat;
    rom.getAll(word, 0, 1, mask);
    const [count, scattered] = [rom.get(word, lanes, bitsFor(lanes + 1)), rom.get(word, rom.width - 1, 1)];
    const right =
      count <= lanes &&
      mask.every(
        (kept, lane) =>
          (scattered || kept === Number(lane < count)) && (!kept || information[sent++] === beat * lanes + lane),
      );
    if (!right) throw new ReplayFault(`every cycle and bank: beat ${beat} sends the wrong information bits`);
  }
  if (sent !== information.length) throw new ReplayFault('every cycle and bank: not all information bits are sent');
}
