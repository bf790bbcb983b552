import { rowDegrees } from '../../../code/matrix.js';
import { largest } from '../../../support/integers.js';
import { compactGaps } from '../../compact/pipeline.js';
import { checkTable } from '../../compact/replay/replayer.js';
import { ReplayFault } from '../../replay/fault.js';
import { type Replay, readFields, requireAll, requireFields } from '../../replay/replayer.js';
import { ALL_ROWS, asCyclic, layoutsByName, waysOf } from '../layout.js';
import { IterationReplay } from './iteration.js';
import { checkRuns, replayWalk } from './walk.js';

/** A word of a ROM whose fields are all single numbers. */
export type Word = Record<string, number>;

/** Replays a code at every number of block rows that its entry allows. */
export const replayCyclic: Replay = (roms, given, code, fields) => {
  const core = asCyclic(given);
  const layouts = layoutsByName(core);
  const stored = fields as Word;
  const { bankGroup = 1 } = core;
  const stride = bankGroup - (stored.lastPart ?? 0);
  requireAll([[stride > 0 && bankGroup % stride === 0, 'its parts are not evenly spaced']]);
  const parts = bankGroup / stride;
  const entry: Word = { ...stored, stride, parts };
  const { matrix, circulants, repetitions = 0 } = code;
  if (!circulants) throw new ReplayFault('program.pb does not give its circulants');
  const allRows = matrix.m / circulants.size;
  requireFields(entry, {
    fewestRows: Math.min(ALL_ROWS, circulants.fewestRows),
    mostRows: Math.min(ALL_ROWS, allRows),
    lastStep: repetitions - 1,
    lanes: circulants.size / repetitions / parts,
  });
  const sizeOf = (rows: number): Word =>
    readFields(roms.size, layouts.size, entry.firstSize + rows - entry.fewestRows) as Word;
  requireAll([
    [
      bankGroup * entry.lanes <= core.lanes && (parts * entry.lanes === core.lanes || waysOf(core) === 2),
      'the shifters cannot rotate its lanes',
    ],
    [parts === (code.parts ?? 1), 'program.pb has it in another number of parts'],
    [entry.table < core.tables, 'its message table is past the ROM'],
    [
      entry.fewestRows <= entry.mostRows && entry.firstSize + entry.mostRows - entry.fewestRows < core.transferWords,
      'its sizes run past the ROM',
    ],
  ]);
  const whole = sizeOf(entry.mostRows);
  requireAll([[entry.programBase + whole.lastWord < core.programWords, 'the iteration runs past the program words']]);
  requireFields(whole, { lastCycle: code.cyclesPerIteration - 1 });
  checkTable(roms, core, code, entry);
  const words = Array.from(
    { length: whole.lastWord + 1 },
    (_, word) => readFields(roms.circulant, layouts.circulant, entry.programBase + word) as Word,
  );
  const iteration = new IterationReplay(code, entry, words);
  for (let rows = entry.mostRows; rows >= entry.fewestRows; rows--) {
    const size = sizeOf(rows);
    const m = rows === entry.mostRows ? matrix.m : rows * circulants.size;
    try {
      const degree = largest(rowDegrees({ ...matrix, m }));
      requireFields(size, {
        laneDelay: degree,
        lastCycle: Math.max((size.lastWord + 1) * repetitions, compactGaps(core, degree).fresh) - 1,
      });
      requireAll([
        [size.lastBeat < core.frameBeats, 'the frame is longer than the buffers'],
        [size.lastWord < words.length, 'it has more words than the whole code'],
      ]);
      const columnOfPlace = replayWalk(core, entry, size.lastBeat);
      const n = matrix.n - (matrix.m - m);
      requireAll([
        [columnOfPlace.length === n, `the frame has ${columnOfPlace.length} values, not ${n}`],
        [(code.information?.at(-1) ?? 0) < n, 'the frame lacks information bits'],
      ]);
      iteration.run(size.lastWord + 1, m, columnOfPlace);
      if (m === matrix.m && core.output === 'information') checkRuns(roms.select, core, code, entry, columnOfPlace);
    } catch (error) {
      if (error instanceof ReplayFault && m < matrix.m) error.message = `with ${rows} block rows, ${error.message}`;
      throw error;
    }
  }
};
