import { expect, test } from 'vitest';
import { simulateErrors, syndromeOf } from '../../../src/index.js';
import { describeFailures } from '../../../src/report/curves/floors.js';
import { tableRow } from '../../../src/report/curves/text.js';
import { codeOf, fixtureCode } from '../../helpers/codes.js';

const tanner = fixtureCode('tanner-155.qc');

function expectTrueKinds({ matrix }, { smallFailures }) {
  for (const { wrongBits, unsatisfiedChecks, columns } of smallFailures) {
    const word = new Uint8Array(matrix.n).map((_, column) => Number(columns.includes(column)));
    expect([columns.length, syndromeOf(matrix, word).filter(Boolean).length]).toEqual([wrongBits, unsatisfiedChecks]);
  }
}

test("the floor of Tanner's code is its known trapping set (8,2)", async () => {
  const curve = await simulateErrors(tanner, {
    lanes: 1,
    effort: 0.02,
    boost: 0,
    ebn0: [5],
    frameErrors: 20,
    maxFrames: 1e7,
  });
  const [point] = curve.points;
  expect(point.smallFailures[0]).toMatchObject({ wrongBits: 8, unsatisfiedChecks: 2 });
  expectTrueKinds(tanner, point);
  expect(describeFailures(curve).join('\n')).toMatch(
    /5 dB: \(8,2\) in .* such as columns( \d+){8}\n(.*\n)*At 5 dB.* are trapping sets/,
  );
});

test.each(['core', 'layered'])(
  '%s: the errors of a repetition code are undetected, and are its codeword of weight 3',
  async (decoder) => {
    const repetition = codeOf(3, [
      [0, 1],
      [1, 2],
    ]);
    const curve = await simulateErrors(repetition, { decoder, lanes: 1, ebn0: [5], offset: 0, jobs: 1 });
    const [point] = curve.points;
    const codewords = point.smallFailures.filter(({ unsatisfiedChecks }) => unsatisfiedChecks === 0);
    expect(point.smallFailures[0]).toMatchObject({ wrongBits: 3, unsatisfiedChecks: 0 });
    expect(point.undetectedErrors).toBeGreaterThan(40);
    expect(point.undetectedErrors).toBeLessThanOrEqual(codewords.reduce((total, { frames }) => total + frames, 0));
    expectTrueKinds(repetition, point);
    expect(tableRow(point)).toMatch(/\d+ undetected$/);
    expect(describeFailures(curve).at(-1)).toContain('low-weight codewords');
  },
);

test('too few iterations are slow convergence, and no error gives no sentence', async () => {
  const run = { decoder: 'flooding', iterationLimit: 2, jobs: 1, maxFrames: 2000 };
  const curve = await simulateErrors(tanner, { ...run, ebn0: [3] });
  expect([curve.points[0].undetectedErrors, tableRow(curve.points[0]).includes('undetected')]).toEqual([0, false]);
  expect(describeFailures(curve).at(-1)).toContain('slow convergence');
  expect(describeFailures(await simulateErrors(tanner, { ...run, ebn0: [15] }))).toEqual([]);
});

test.each([{ ebn0: [4] }, { channel: 'bec', probability: [0.1] }])(
  'a wrong information bit that has no check is a codeword of weight 1, with %j',
  async (channel) => {
    const rows = [1, 2, 3, 4, 5, 6].map((column) => [column, column + 1]);
    const code = codeOf(8, rows);
    const curve = await simulateErrors(code, { lanes: 1, jobs: 1, ...channel });
    const [point] = curve.points;
    expect(point.smallFailures[0]).toMatchObject({ wrongBits: 1, unsatisfiedChecks: 0, columns: [0] });
    expectTrueKinds(code, point);
    expect(describeFailures(curve).join('\n')).toMatch(/\(1,0\) in .* columns 0\n(.*\n)*.*low-weight codewords/);
  },
);

test.each([
  [60, [1], 0],
  [60, [2], 0],
  [60, [3, 1], 1],
  [10, [1, 1], 0],
  [10, [2, 2, 2, 2], 3],
  [1, [1], 1],
])('of %i errors, with kinds that occur %j times, %i are listed', (frameErrors, counts, listed) => {
  const kindOf = (frames, wrongBits) => ({
    wrongBits,
    unsatisfiedChecks: 0,
    frames,
    columns: [...Array(wrongBits).keys()],
  });
  const lines = (smallFailures) =>
    describeFailures({ setup: {}, points: [{ ebn0: 3, frameErrors, smallFailures }] }).filter((line) =>
      line.includes('such as'),
    );
  expect(lines(counts.map((frames, i) => kindOf(frames, i + 1)))).toHaveLength(listed);
  expect(lines([kindOf(frameErrors, 0)])).toEqual([]);
});
