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
