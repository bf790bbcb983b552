/**
 * Ordering one check's edges is an assignment problem: `costs[edge * degree + position]` is the
 * cost of each edge at each position, and the edges do not affect each other.
 */

/** Entries in a table of thermal noise. A move is taken if it costs no more than a random entry. */
export const NOISE_SIZE = 1024;

/** Finds a good order quickly: each edge takes its best free position, then one round of swaps. Returns its cost. */
export function chooseOrder(costs: Int32Array, degree: number, positions: Int32Array): number {
  for (let i = 0; i < degree; i++) positions[i] = i;
  for (let i = 0; i < degree; i++) {
    let best = i;
    for (let j = i + 1; j < degree; j++) {
      if (costs[i * degree + positions[j]] < costs[i * degree + positions[best]]) best = j;
    }
    let own = positions[best];
    positions[best] = positions[i];
    for (let j = 0; j < i; j++) {
      const other = positions[j];
      if (swapCost(costs, i * degree, own, j * degree, other) < 0) {
        positions[j] = own;
        own = other;
      }
    }
    positions[i] = own;
  }
  return orderCost(costs, degree, positions, 0);
}

/** Tries every swap of two edges once, under thermal noise, on the order at `offset`. Returns its new cost. */
export function stirOrder(
  costs: Int32Array,
  degree: number,
  positions: Int32Array,
  offset: number,
  noise: Int32Array,
  seed: number,
): number {
  for (let i = 0, draw = seed; i < degree; i++) {
    let own = positions[offset + i];
    for (let j = i + 1; j < degree; j++) {
      const other = positions[offset + j];
      draw = (Math.imul(draw, 1664525) + 1013904223) | 0;
      if (swapCost(costs, i * degree, own, j * degree, other) <= noise[draw >>> 22]) {
        positions[offset + j] = own;
        own = other;
      }
    }
    positions[offset + i] = own;
  }
  return orderCost(costs, degree, positions, offset);
}

function swapCost(costs: Int32Array, rowA: number, positionA: number, rowB: number, positionB: number): number {
  return costs[rowA + positionB] + costs[rowB + positionA] - costs[rowA + positionA] - costs[rowB + positionB];
}

function orderCost(costs: Int32Array, degree: number, positions: Int32Array, offset: number): number {
  let total = 0;
  for (let i = 0; i < degree; i++) total += costs[i * degree + positions[offset + i]];
  return total;
}
