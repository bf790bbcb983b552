import { type Correction, largestMagnitude, MOST_BOOST, tableOf, usualBoost } from '../../core/arithmetic.js';
import { correctionOfLadder, correctionOfLevels, type Ladder, type Levels, usualLadder } from '../../core/ladder.js';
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

function ladder(start: Ladder, { messageBits }: Architecture, storedBits: number): Place {
  const most = largestMagnitude(messageBits);
  const moves = bothWays<Ladder>([
    (state, sign) => ({ ...state, first: Math.max(1, state.first + sign) }),
    (state, sign) => ({ ...state, last: within(2, state.last * (sign > 0 ? 1.25 : 0.8), 2 * most) }),
    (state, sign) => ({ ...state, scale: state.scale + sign / 10 }),
    (state, sign) => ({ ...state, offset: state.offset + sign / 2 }),
    (state, sign) => ({ ...state, scale: state.scale + sign / 10, offset: state.offset + sign / 2 }),
    (state, sign) => ({ ...state, top: nextTop(state.top, sign, most) }),
    (state, sign) => ({
      ...state,
      last: within(2, state.last * (sign > 0 ? 1.25 : 0.8), 2 * most),
      top: nextTop(state.top, sign, most),
    }),
  ]);
  return placeIn(start, moves, (state) => correctionOfLadder(state, storedBits, messageBits));
}

/** Up to full scale the highest message changes by a fifth, and past it by a step of boost. */
function nextTop(top: number, sign: number, most: number): number {
  if (top + sign >= most && top >= most) return Math.min(most + MOST_BOOST, top + sign);
  return within(1, top + sign * Math.max(1, Math.round(top / 5)), most);
}

/** A change of one unit matters less, the larger the value. */
const strideAt = (value: number): number => 1 + Math.floor(value / 10);

function levelsOf(correction: Correction, messageBits: number, everyMagnitude: boolean): Levels {
  const table = tableOf(correction, messageBits);
  const starts = [...table.keys()].filter((magnitude) => everyMagnitude || table[magnitude] !== table[magnitude - 1]);
  const values = starts.map((start) => table[start]);
  const top = table[table.length - 1];
  return { starts, values: values.with(-1, top + (top === largestMagnitude(messageBits) ? correction.boost : 0)) };
}

/** Each level of a narrow table by itself: where it begins, and its message. */
function levels(start: Correction, { messageBits }: Architecture): Place {
  const state = levelsOf(start, messageBits, false);
  const last = state.starts.length - 1;
  const moved = (list: number[], level: number, sign: number): number[] =>
    list.with(level, list[level] + sign * strideAt(list[level]));
  const moves = state.starts.flatMap((_, level) =>
    bothWays<Levels>([
      ({ starts, values }, sign) => ({
        starts,
        values:
          level < last
            ? moved(values, level, sign)
            : values.with(last, nextTop(values[last], sign, largestMagnitude(messageBits))),
      }),
      ...(level > 0
        ? [({ starts, values }: Levels, sign: number) => ({ starts: moved(starts, level, sign), values })]
        : []),
    ]),
  );
  return placeIn(state, moves, (one) => correctionOfLevels(one, messageBits));
}

/** A table of full width, whose messages move a band of magnitudes at a time. The bands widen by half from one to the next. */
function bands(start: Correction, { messageBits }: Architecture): Place {
  const state = levelsOf(start, messageBits, true);
  const most = largestMagnitude(messageBits);
  const edges = [1];
  while (edges[edges.length - 1] <= most) edges.push(Math.ceil(1.45 * edges[edges.length - 1]));
  const moves = edges.slice(0, -1).map(
    (from, band) =>
      ({ starts, values }: Levels, sign: number): Levels => ({
        starts,
        values: values.map((value, at) =>
          at >= from && at < edges[band + 1] ? Math.min(most, value + sign * strideAt(from)) : value,
        ),
      }),
  );
  const boost = ({ starts, values }: Levels, sign: number): Levels => ({
    starts,
    values: values.with(-1, within(most, values[values.length - 1] + sign, most + MOST_BOOST)),
  });
  return placeIn(state, bothWays([...moves, boost]), (one) => correctionOfLevels(one, messageBits));
}

/** The spaces of one core: where a search begins, with a few smooth settings, and what it can refine after those. */
export interface Spaces {
  starts: Place[];
  refined?(correction: Correction): Place;
}

export function spacesOf(core: Architecture, llrStep: number): Spaces {
  const { storedBits, messageBits, rule } = core;
  if (storedBits !== undefined) {
    const usual = usualLadder(storedBits, messageBits);
    const starts = [
      usual,
      { ...usual, scale: 1, offset: 0.5, first: Math.max(1, usual.first - 1) },
      { ...usual, scale: 0.6, offset: 0.5 },
    ];
    return {
      starts: starts.map((start) => ladder(start, core, storedBits)),
      refined: (correction) => levels(correction, core),
    };
  }
  // The offset moves by about a quarter of an LLR.
  const unit = Math.max(1, Math.round(0.25 / llrStep));
  const starts = [
    [16, 2],
    [15, 1],
    [13, 0],
    [15, 0],
    [12, 1],
    [9, 0],
  ].map(([scale, units]) => {
    const offset = Math.min(largestMagnitude(messageBits), Math.floor((units * 0.25) / llrStep));
    return line({ scale, offset, boost: usualBoost(core, scale, offset) }, core, unit);
  });
  const hasTable = rule === 'min-sum' && mappingOf(core).narrowedBits !== undefined;
  return { starts, ...(hasTable && { refined: (correction: Correction) => bands(correction, core) }) };
}
