import { largest } from '../../support/integers.js';

/** How many checks of each degree each lane takes. Which checks they are is decided later. */
export interface Packing {
  /** The distinct check degrees, falling. */
  degrees: number[];
  /** `counts[lane][k]` checks have degree `degrees[k]`. */
  counts: Int32Array[];
  /** Busy cycles of each lane. */
  loads: Int32Array;
}

/** Balances whole checks over lanes: largest first onto the lightest lane, then trades that lighten the heaviest. */
export function packChecks(degreeOfRow: Int32Array, lanes: number): Packing {
  const sorted = degreeOfRow
    .filter((degree) => degree > 0)
    .sort()
    .reverse();
  const degrees = [...new Set(sorted)];
  const counts = Array.from({ length: lanes }, () => new Int32Array(degrees.length));
  const loads = new Int32Array(lanes);
  const packing = { degrees, counts, loads };
  for (let i = 0, kind = 0; i < sorted.length; i++) {
    if (sorted[i] !== degrees[kind]) kind++;
    let lightest = 0;
    for (let lane = 1; lane < lanes; lane++) if (loads[lane] < loads[lightest]) lightest = lane;
    counts[lightest][kind]++;
    loads[lightest] += sorted[i];
  }
  while (lightenHeaviest(packing));
  return packing;
}

/** Trades one check of the heaviest lane for up to two of another, if both lanes end up lighter than it was. */
function lightenHeaviest({ degrees, counts, loads }: Packing): boolean {
  const heavy = loads.indexOf(largest(loads));
  const kindsOf = (lane: number): number[] => [...degrees.keys()].filter((kind) => counts[lane][kind] > 0);
  const shift = (kind: number, from: number, to: number): void => {
    counts[from][kind]--;
    counts[to][kind]++;
    loads[from] -= degrees[kind];
    loads[to] += degrees[kind];
  };
  const offers = kindsOf(heavy);
  for (const light of [...loads.keys()].sort((a, b) => loads[a] - loads[b])) {
    const room = loads[heavy] - loads[light];
    if (room < 2) break;
    const kinds = kindsOf(light);
    const smallest = kinds.slice(-8);
    const pairs = smallest.flatMap((a) =>
      smallest.filter((b) => b > a || (b === a && counts[light][a] > 1)).map((b) => [a, b]),
    );
    for (const back of [[], ...kinds.map((kind) => [kind]), ...pairs]) {
      const returned = back.reduce((total, kind) => total + degrees[kind], 0);
      const offer = offers.find((kind) => degrees[kind] > returned && degrees[kind] - returned < room);
      if (offer === undefined) continue;
      shift(offer, heavy, light);
      for (const kind of back) shift(kind, light, heavy);
      return true;
    }
  }
  return false;
}
