import { type Correction, largestMagnitude, MOST_BOOST, tabled, tableOf, usualBoost } from '../../core/arithmetic.js';
import { correctionOfLevels, knownLevels, type Levels, largestNarrowMessage } from '../../core/levels.js';
import type { Architecture } from '../../core/parameters.js';
import { mappingOf } from '../../mapping/mappings.js';

/** What a core can hold, as spaces that a search can walk through. */

/** A candidate, and the small changes to it. Several changes can be made at once. */
export interface Place {
  correction: Correction;
  moves: number;
  after(moves: number[]): Place;
}

type Move<State> = (state: State) => State;

function placeIn<State>(state: State, moves: Move<State>[], correctionOf: (state: State) => Correction): Place {
  return {
    correction: correctionOf(state),
    moves: moves.length,
    after: (taken) =>
      placeIn(
        taken.reduce((moved, move) => moves[move](moved), state),
        moves,
        correctionOf,
      ),
  };
}

const within = (least: number, value: number, most: number): number => Math.min(most, Math.max(least, value));
const bothWays = <State>(moves: ((state: State, sign: number) => State)[]): Move<State>[] =>
  moves.flatMap((move) => [1, -1].map((sign) => (state: State) => move(state, sign)));

/** A scale, an offset and a boost, which every core has. Scale and offset trade against each other, so some moves go along that ridge. */
function line(start: Correction, core: Architecture, unit: number): Place {
  const most = largestMagnitude(core.messageBits);
  const by =
    (scale: number, offset: number, boost = 0) =>
    (state: Correction, sign: number): Correction => ({
      scale: within(1, state.scale + sign * scale, 16),
      offset: within(0, state.offset + sign * offset * unit, most),
      boost: within(0, state.boost + sign * boost, MOST_BOOST),
    });
  return placeIn(start, bothWays([by(1, 0), by(3, 0), by(0, 1), by(1, 1), by(2, 1), by(0, 0, 1)]), (state) => state);
}

/** A change of one unit matters less, the larger the value. */
const strideAt = (value: number): number => 1 + Math.floor(value / 12);

/** A narrow table. Where a level begins and its message move alone or together, and so do all levels from one up. */
function levels(start: Levels, { messageBits }: Architecture): Place {
  const last = start.starts.length - 1;
  const nextValue = (value: number, sign: number): number =>
    within(0, value + sign * strideAt(value), largestNarrowMessage(messageBits));
  const move =
    (from: number, to: number, movesStarts: boolean, movesValues: boolean) =>
    ({ starts, values }: Levels, sign: number): Levels => ({
      starts: starts.map((at, level) => (movesStarts && level >= from && level <= to ? at + sign * strideAt(at) : at)),
      values: values.map((value, level) =>
        movesValues && level >= from && level <= to ? nextValue(value, sign) : value,
      ),
    });
  const moves = start.starts.flatMap((_, level) => [
    move(level, level, false, true),
    ...(level > 0 ? [move(level, level, true, false), move(level, level, true, true)] : []),
    ...(level % 2 === 1 && level < last ? [move(level, last, true, true), move(level, last - 1, false, true)] : []),
  ]);
  return placeIn(start, bothWays(moves), (state) => correctionOfLevels(state, messageBits));
}

/** A table of full width, whose messages move a band of magnitudes at a time. The bands widen by half from one to the next. */
function bands(start: Correction, { messageBits }: Architecture): Place {
  const most = largestMagnitude(messageBits);
  const edges = [1];
  while (edges[edges.length - 1] <= most) edges.push(Math.ceil(1.45 * edges[edges.length - 1]));
  const moves = edges.slice(0, -1).map((from, band) => (state: Correction, sign: number): Correction => {
    const table = tableOf(state, messageBits);
    for (let at = from; at < table.length; at++)
      table[at] = within(table[at - 1], table[at] + (at < edges[band + 1] ? sign * strideAt(from) : 0), most);
    return tabled(table, state.boost);
  });
  const boost = (state: Correction, sign: number): Correction => ({
    ...state,
    boost: within(0, state.boost + sign, MOST_BOOST),
  });
  return placeIn(tabled(tableOf(start, messageBits), start.boost), bothWays([...moves, boost]), (state) => state);
}

/** Scales in sixteenths and offsets in quarters of an LLR, from the default to what low rates and heavy columns want. */
// biome-ignore format: a list
const FIRST_LINES = [[16, 2], [16, 1], [15, 1], [13, 0], [15, 0], [12, 1], [9, 0]];

/** The spaces of one core: where a search begins, with a few smooth settings, and what it can refine after those. */
export interface Spaces {
  starts: Place[];
  refined?(correction: Correction): Place;
}

export function spacesOf(core: Architecture, llrStep: number): Spaces {
  const { storedBits, messageBits, rule } = core;
  if (storedBits !== undefined)
    return { starts: knownLevels(storedBits, messageBits, llrStep).map((start) => levels(start, core)) };
  // The offset moves by about a quarter of an LLR.
  const unit = Math.max(1, Math.round(0.25 / llrStep));
  // Sum-product needs no correction on most codes.
  const starts = [...(rule === 'min-sum' ? [] : [[16, 0]]), ...FIRST_LINES].map(([scale, units]) => {
    const offset = Math.min(largestMagnitude(messageBits), Math.floor((units * 0.25) / llrStep));
    return line({ scale, offset, boost: usualBoost(core, scale, offset) }, core, unit);
  });
  const hasTable = rule === 'min-sum' && mappingOf(core).narrowedBits !== undefined;
  return { starts, ...(hasTable && { refined: (correction: Correction) => bands(correction, core) }) };
}
