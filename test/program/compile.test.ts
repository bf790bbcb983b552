import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  analyse,
  compile,
  Encoder,
  explore,
  InputError,
  mapInterleaver,
  readProgram,
  reportOf,
  simulateErrors,
} from '../../src/index.js';
import { gapsOf } from '../../src/mapping/mappings.js';
import { scheduleWithStalls } from '../../src/mapping/ring/stalling.js';
import { buildRoms } from '../../src/program/build-roms.js';
import { replay } from '../../src/verify/replay.js';
import { anyCode, build, codeOf, fixtureCode, MAPPINGS, ODD_CODES } from '../helpers/codes.js';
import { snapshot } from '../helpers/files.js';

/** The hard rules, checked from their definitions. Returns the number of stale edges. */
function expectLegal(matrix, { cyclesPerIteration, cycleOfEdge, laneOfEdge, bankOfEdge }, gaps, mapping = 'ring') {
  const edges = [...cycleOfEdge.keys()];
  const distinct = (key) => expect(new Set(edges.map(key)).size).toBe(edges.length);
  distinct((edge) => `${cycleOfEdge[edge]} ${laneOfEdge[edge]}`);
  expect(edges.every((edge) => cycleOfEdge[edge] >= 0 && cycleOfEdge[edge] < cyclesPerIteration)).toBe(true);
  for (let row = 0; row < matrix.m; row++) {
    const own = edges
      .slice(matrix.rowStart[row], matrix.rowStart[row + 1])
      .sort((a, b) => cycleOfEdge[a] - cycleOfEdge[b]);
    expect(
      own.every((edge, i) => laneOfEdge[edge] === laneOfEdge[own[0]] && cycleOfEdge[edge] === cycleOfEdge[own[0]] + i),
    ).toBe(true);
  }
  const next = [];
  const distances = [];
  for (let column = 0; column < matrix.n; column++) {
    const ring = edges
      .filter((edge) => matrix.columnOfEdge[edge] === column)
      .sort((a, b) => cycleOfEdge[a] - cycleOfEdge[b]);
    ring.forEach((edge, i) => {
      next[edge] = ring[(i + 1) % ring.length];
      distances.push(cycleOfEdge[next[edge]] - cycleOfEdge[edge] + (i + 1 === ring.length ? cyclesPerIteration : 0));
    });
  }
  expect(cyclesPerIteration).toBeGreaterThanOrEqual(gaps.fresh);
  if (mapping === 'ring') {
    expect(distances.filter((distance) => distance < gaps.least || distance === gaps.fresh - 1)).toEqual([]);
  } else {
    // A column keeps to one bank, and the columns of a beat have different ones.
    const places = new Set(
      edges.map((edge) => `${Math.floor(matrix.columnOfEdge[edge] / gaps.lanes)} ${bankOfEdge[edge]}`),
    );
    expect(edges.filter((edge) => bankOfEdge[edge] !== bankOfEdge[next[edge]])).toEqual([]);
    expect(places.size).toBe(new Set(matrix.columnOfEdge).size);
  }
  if (bankOfEdge) {
    distinct((edge) => `${cycleOfEdge[edge]} ${bankOfEdge[edge]}`);
    distinct((edge) => `${cycleOfEdge[edge]} ${bankOfEdge[next[edge]]}`);
  }
  return distances.filter((distance) => distance < gaps.fresh).length;
}

function expectSound(code, options) {
  const program = compile(code, options);
  const staleEdges = expectLegal(
    code.matrix,
    program.codes[0],
    { ...gapsOf(program.core, code), ...program.core },
    options.mapping,
  );
  expect(replay(program, buildRoms(program))).toEqual([]);
  const [report] = reportOf(program).codes;
  expect(report).toMatchObject({ collisions: 0, staleEdges });
  expect(report.cyclesPerIteration).toBeGreaterThanOrEqual(report.lowerBound);
  return report;
}

test.each(MAPPINGS)(
  '%s: random matrices have no collision and keep the hard rules, on any number of lanes',
  { tags: 'slow' },
  (mapping) => {
    const lanes = fc.oneof(
      fc.integer({ min: 1, max: 40 }),
      fc.integer({ min: 1, max: 8 }),
      fc.integer({ min: 1, max: 512 }),
    );
    fc.assert(
      fc.property(anyCode, lanes, fc.nat(), fc.constantFrom(0, 0.005), (code, lanes, seed, effort) => {
        expectSound(code, { mapping, lanes, seed, effort });
      }),
      { numRuns: 120 },
    );
  },
);

describe.each(ODD_CODES)('$name', (code) => {
  const expectCompiles = (lanes) => {
    for (const mapping of MAPPINGS) expectSound(code, { mapping, lanes, effort: 0.02 });
  };
  test.each([1, 2, 7, 32])('compiles for %i lanes', expectCompiles);
  test.each([509, 512])('compiles for %i lanes', { tags: 'slow' }, expectCompiles);
});

test.each(MAPPINGS)('%s: a check too long for the search to move still compiles', (mapping) => {
  const all = Array.from({ length: 1100 }, (_, column) => column);
  expect(expectSound(codeOf(1100, [all, [0, 5], [5, 9, 700]]), { mapping, lanes: 2, effort: 0.01 }).limit).toBe(
    'pipeline depth',
  );
});

test('the last resort keeps the hard rules and leaves nothing stale', () => {
  fc.assert(
    fc.property(anyCode, fc.integer({ min: 1, max: 9 }), (code, lanes) => {
      const gaps = gapsOf({ networkStages: 2 }, code);
      expect(expectLegal(code.matrix, scheduleWithStalls(code.matrix, lanes, gaps), gaps)).toBe(0);
    }),
    { numRuns: 30 },
  );
});

test.each([
  ['ieee-802.11n-1944.qc', 32, 218, 'edges per lane'],
  ['tanner-155.qc', 4, 120, 'whole checks per lane'],
  ['ieee-802.11n-1944.qc', 256, 77, 'column degree'],
  ['hayes-8.alist', 32, 19, 'pipeline depth'],
])('%s on %i lanes has a bound of %i, set by %s', (file, lanes, lowerBound, limit) => {
  const report = expectSound(fixtureCode(file), { lanes, effort: 0.02 });
  expect(report).toMatchObject({ lowerBound, limit });
  expect(report.betterLanes < lanes).toBe(lanes > 32 || file === 'hayes-8.alist');
});

test.each(MAPPINGS)('%s: the same seed gives the same bytes, and another seed others', (mapping) => {
  const files = (seed) => snapshot(build(fixtureCode('tanner-155.qc'), { mapping, lanes: 12, seed }).folder);
  expect(files(5)).toEqual(files(5));
  expect(files(6)).not.toEqual(files(5));
});

test.each(MAPPINGS)('%s: program.pb gives back the whole program', (mapping) => {
  const code = { ...fixtureCode('tanner-155.qc'), name: 'na\u00efve "name"\n', punctured: [0, 7] };
  const { program, folder } = build([code, ODD_CODES[3]], {
    mapping,
    lanes: 5,
    scale: [0.5, 1],
    offset: [0, 0.5],
    llrStep: 0.5,
  });
  expect(readProgram(folder)).toEqual(program);
});

test('more effort leaves fewer stale edges', () => {
  const [quick, patient] = [0.01, 0.2].map((effort) => expectSound(fixtureCode('ieee-802.11n-1944.qc'), { effort }));
  expect(patient.cyclesPerIteration).toBeLessThanOrEqual(quick.cyclesPerIteration);
  expect(patient.staleEdges).toBeLessThan(quick.staleEdges);
});

test.each(MAPPINGS)('%s: a limit on stale edges lengthens the iteration', (mapping) => {
  const report = (options) =>
    expectSound(fixtureCode('tanner-155.qc'), { mapping, lanes: 12, effort: 0.05, ...options });
  const [tight, limited, none] = [1, 0.1, 0].map((maxStale) => report({ maxStale }));
  expect(tight.staleEdges).toBeGreaterThan(46);
  expect(limited.staleEdges).toBeLessThanOrEqual(46);
  expect(none.staleEdges).toBe(0);
  expect(limited.cyclesPerIteration).toBeGreaterThan(tight.cyclesPerIteration);
});

test('progress rises from 0 to 1', () => {
  const seen = [];
  compile(fixtureCode('tanner-155.qc'), { lanes: 12, effort: 0.05, onProgress: (fraction) => seen.push(fraction) });
  expect([seen[0] > 0, seen.at(-1)]).toEqual([true, 1]);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
});

test('the library takes p for lanes, and says what to pass in place of a code or a matrix', async () => {
  const code = fixtureCode('hayes-8.alist');
  expect([compile(code, { p: 4 }).core.lanes, explore(code, { p: [3] }).sizings[0].lanes]).toEqual([4, 3]);
  expect(mapInterleaver([1, 0, 2], { p: 3 }).lanes).toBe(3);
  expect(() => compile(code, { p: 4, lanes: 8 })).toThrow('both 4 and 8');
  for (const call of [compile, analyse, explore]) expect(() => call(code.matrix)).toThrow(/bare matrix: pass \{ name/);
  await expect(simulateErrors(code.matrix, { ebn0: [1] })).rejects.toThrow(InputError);
  expect(() => Encoder.for(code)).toThrow("pass a code's .matrix");
});
