import {
  type Architecture,
  type Capacity,
  type CoreParameters,
  MOST_CODES,
  MOST_WORDS,
} from '../../core/parameters.js';
import { wholeNumber } from '../../support/errors.js';
import { largest, sum } from '../../support/integers.js';
import type { Wishes } from '../mapping.js';
import { planOf } from './control-words.js';
import type { CyclicCore } from './layout.js';
import { type CyclicCode, lanesOf, rowRange, sizeWith } from './sizes.js';
import { selectRuns } from './streams.js';

/** Room for a code that is not known yet holds if that code uses this share of the lanes. */
const LIKELY_SHARE_OF_LANES = 0.75;
/** Information bits that are a frame's first need at most this many words of the select ROM. */
const LIKELY_RUNS = 3;

export function capacityOf(codes: CyclicCode[], architecture: Architecture): Partial<Capacity> {
  const { sizes, runs, tables } = planOf(codes, architecture);
  const most = (measure: (code: CyclicCode) => number): number => largest(codes.map(measure));
  return {
    frameBeats: Math.max(
      2,
      most((code) => sizeWith(code, architecture).beats),
    ),
    transferWords: Math.max(2, sizes.length),
    repetitions: most(({ repetitions }) => repetitions),
    spareLanes: most((code) => architecture.lanes - lanesOf(code)),
    // Only a core with parity blocks can leave out an edge.
    parityBlocks: most(
      ({ matrix, circulants: { size, parityBlocks } }) => parityBlocks || Math.sign(matrix.columnOfEdge.length % size),
    ),
    tables: Math.max(2, tables.length),
    selectWords: Math.max(2, runs.length),
  };
}

/** A core that is meant for other codes too gets the shifters, tables and word widths that any such code needs. */
export function withRoom(
  core: CyclicCore,
  codes: CyclicCode[],
  { takesOthers, reserve }: Wishes,
): Partial<CoreParameters> {
  const { reserveCodes = 0, reserveN = 0, reserveEdges = 0, reserveCycles = 0 } = reserve;
  const most = (measure: (code: CyclicCode) => number): number => largest(codes.map(measure));
  const slots = (reserved: number, atHand: number): number =>
    reserved > atHand ? Math.ceil(reserved / Math.ceil(LIKELY_SHARE_OF_LANES * core.lanes)) : 0;
  const frameBeats = Math.max(
    core.frameBeats,
    slots(
      reserveN,
      most(({ matrix }) => matrix.n),
    ),
  );
  const cycles = Math.max(
    reserveCycles,
    slots(
      reserveEdges,
      most(({ matrix }) => matrix.columnOfEdge.length),
    ),
  );
  const largeCodes = reserveCodes || Math.sign(reserveN + reserveEdges + reserveCycles);
  const needed = capacityOf(codes, core) as CyclicCore;
  const wordsOf = (code: CyclicCode): number => sizeWith(code, core).words;
  const room = (name: `reserve${string}`, least: number, likely: number): number =>
    Math.max(least, reserve[name] ?? likely);
  return {
    frameBeats,
    bankDepth: Math.max(core.bankDepth, cycles),
    programWords: room(
      'reserveProgramWords',
      Math.max(2, sum(codes.map(wordsOf))),
      largeCodes * Math.max(cycles, most(wordsOf)),
    ),
    transferWords: room(
      'reserveTransferWords',
      needed.transferWords,
      largeCodes * most((code) => 1 + rowRange(code)[1] - rowRange(code)[0]),
    ),
    repetitions: Math.min(frameBeats, room('reserveRepetitions', core.repetitions, takesOthers ? frameBeats : 0)),
    // The second way of the shifters serves any number of idle lanes.
    spareLanes: room('reserveSpareLanes', core.spareLanes, Number(takesOthers)) && core.lanes - 1,
    parityBlocks: room('reserveParityBlocks', core.parityBlocks, 0),
    tables: room('reserveTables', core.tables, takesOthers ? core.codes : 0),
    selectWords: room(
      'reserveSelectWords',
      core.selectWords,
      takesOthers && core.output === 'information'
        ? core.codes *
            Math.max(
              LIKELY_RUNS,
              most((code) => selectRuns(code, core).length),
            )
        : 0,
    ),
  };
}

export function checkCyclicCapacity(
  core: CoreParameters,
  values: Partial<Record<keyof Capacity, unknown>>,
): Partial<Capacity> {
  return {
    repetitions: wholeNumber('the repetitions', values.repetitions, 1, core.frameBeats),
    spareLanes: wholeNumber('the spare lanes', values.spareLanes ?? 0, 0, core.lanes - 1),
    parityBlocks: wholeNumber('the parity blocks', values.parityBlocks ?? 0, 0, MOST_WORDS),
    tables: wholeNumber('the message tables', values.tables, 2, MOST_CODES),
    selectWords: wholeNumber('the select words', values.selectWords, 2, MOST_WORDS),
  };
}
