import { rowDegrees } from '../../code/matrix.js';
import { indices, sum } from '../../support/integers.js';
import type { Problem } from './problem.js';

/**
 * A window gives each lane at most one check, and lasts as long as the largest. If no bank has more of its edges than it has
 * cycles, an edge colouring of lanes against banks orders them with no collision: Tarable's theorem, with cycles as colours.
 */
export interface Window {
  /** A row for each lane in use. */
  rows: number[];
  cycles: number;
}

/**
 * Deals the checks into windows of like degree, in the file's order, which often keeps apart the checks that share columns.
 * Windows are lengthened in turn until together they have `leastCycles`.
 */
export function dealWindows({ matrix, lanes }: Problem, leastCycles: number): Window[] {
  const degrees = rowDegrees(matrix);
  const rows = [...indices(matrix.m)].filter((row) => degrees[row] > 0).sort((a, b) => degrees[b] - degrees[a]);
  const placed: { window: Window; turn: number }[] = [];
  for (let first = 0; first < rows.length; ) {
    const cycles = degrees[rows[first]];
    let count = 1;
    while (degrees[rows[first + count * lanes]] === cycles) count++;
    const members = rows.slice(first, first + count * lanes);
    // The shorter checks and the idle lanes are shared out, so that each window has a little slack.
    const windowOfMember = members.map((row, i) => ({ degree: degrees[row], window: i % count }));
    windowOfMember.sort((a, b) => b.degree - a.degree || a.window - b.window);
    const alike = Array.from({ length: count }, (): Window => ({ rows: [], cycles }));
    for (const [i, row] of members.entries()) alike[windowOfMember[i].window].rows.push(row);
    placed.push(...alike.map((window, i) => ({ window, turn: (i + 0.5) / count })));
    first += members.length;
  }
  const windows = placed.sort((a, b) => a.turn - b.turn).map(({ window }) => window);
  const spare = leastCycles - sum(windows.map(({ cycles }) => cycles));
  if (spare > 0) for (const [i, window] of windows.entries()) window.cycles += Math.floor((spare + i) / windows.length);
  return windows;
}

export function startsOf(windows: Window[]): number[] {
  const starts = [0];
  for (const { cycles } of windows) starts.push(starts[starts.length - 1] + cycles);
  return starts;
}

/** A check that is shorter than its window begins with it on even lanes, and ends with it on odd ones. */
export function offsetOf(lane: number, degree: number, { cycles }: Window): number {
  return lane % 2 === 0 ? 0 : cycles - degree;
}
