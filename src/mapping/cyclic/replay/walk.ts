import type { WordArray } from '../../../core/word-array.js';
import { readFields, requireAll } from '../../replay/replayer.js';
import { type CyclicCore, groupOf, layoutsByName } from '../layout.js';
import type { Word } from './replayer.js';

/**
 * Takes a frame of column numbers in as rtl/cyclic/ldpc_walk.v does, and returns the column at each place, `beat * lanes + bank`.
 * The frame leaves by the same walk, so each bit comes out in its own position.
 */
export function replayWalk(core: CyclicCore, entry: Word, lastBeat: number): Int32Array {
  const { lanes: groups, parts, lastStep, lastGroup, groupTop, lastPlain, blockBeats, lastTile, tileTop } = entry;
  const [group, lanes] = [groupOf(core), parts * groups];
  const turns = core.parityBlocks > 0 && lastPlain < lastBeat;
  const blocks = lastTile * group + tileTop + 1;
  requireAll([
    [groupTop < group && lastGroup * group + groupTop + 1 === groups, 'the groups of a beat are not its lanes'],
    [
      !turns || (tileTop < group && lastPlain + blocks * blockBeats === lastBeat),
      'the parity blocks do not end with the frame',
    ],
    [
      (lastBeat + 1) % (lastStep + 1) === 0 && (!turns || blockBeats === lastStep + 1),
      'its block columns do not all have the same beats',
    ],
  ]);
  const columnOfPlace = new Int32Array((lastBeat + 1) * lanes);
  const plainBeats = turns ? lastPlain + 1 : lastBeat + 1;
  let column = 0;
  // The walk passes only the first parity block. Bands and tiles only batch the rest: a place of every block, and then the next place.
  for (let first = 0; first < plainBeats + Number(turns); first += lastStep + 1) {
    const across = first < plainBeats ? 1 : blocks;
    for (let part = 0; part < parts; part++)
      for (let beat = first; beat <= first + lastStep; beat++)
        for (let bank = part * groups; bank < (part + 1) * groups; bank++)
          for (let block = 0; block < across; block++)
            columnOfPlace[(beat + block * blockBeats) * lanes + bank] = column++;
  }
  return columnOfPlace;
}

/** Passes the frame that leaves through the runs of rtl/stream/ldpc_select.v, and proves that just the information bits come out. */
export function checkRuns(
  rom: WordArray,
  core: CyclicCore,
  { information = [] }: { information?: ArrayLike<number> },
  entry: Word,
  frame: Int32Array,
): void {
  const group = groupOf(core);
  // The walk ends in the last part, and so has passed all beats of that block column's other parts.
  const beats = entry.lastStep + 1;
  const length =
    (entry.lastSent + 1 + (entry.parts - 1) * beats * (Math.floor(entry.lastSent / beats) + 1)) * entry.lanes;
  // A walk can stop only before the parity blocks, or at their end.
  const stops =
    length === frame.length ||
    (length < frame.length && (core.parityBlocks === 0 || entry.lastSent <= entry.lastPlain));
  requireAll([[stops, 'the output stops at a beat where the walk cannot']]);
  let sent = 0;
  for (let word = entry.firstRun, column = 0; column < length; word++) {
    requireAll([[word < rom.depth, 'its runs go past the select ROM']]);
    const run = readFields(rom, layoutsByName(core).select, word);
    const [mask, { count, scattered, repeats }] = [[run.mask].flat(), run as Word];
    for (let beat = 0; beat <= repeats && column < length; beat++, column += group) {
      const right =
        count <= group &&
        mask.every(
          (kept, lane) =>
            (scattered || kept === Number(lane < count)) && (!kept || information[sent++] === column + lane),
        );
      requireAll([[right, `beat ${column / group} sends the wrong information bits`]]);
    }
  }
  requireAll([[sent === information.length && information[sent - 1] < length, 'not all information bits are sent']]);
}
