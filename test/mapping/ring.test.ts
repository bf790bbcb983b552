import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gapsOf } from '../../src/mapping/mappings.js';
import { ringsOf } from '../../src/mapping/schedule.js';
import { Random } from '../../src/support/random.js';
import { build, codeOf, fixtureCode, hardFrames, randomRows } from '../helpers/codes.js';
import { cosimulate } from '../helpers/cosimulate.js';

const tanner = fixtureCode('tanner-155.qc');

test.each([
  [1, 'min-sum'],
  [2, 'min-sum'],
  [5, 'min-sum'],
  [1, 'sum-product'],
])(
  'with %i network stages and %s, edges on the very borders of both gaps decode as in the model',
  { tags: 'slow' },
  async (networkStages, rule) => {
    const code = codeOf(160, randomRows(160, 150, 3, 6, new Random(1)));
    const built = build(code, { lanes: 8, networkStages, rule, effort: 0 });
    const { least: ring, fresh } = gapsOf(built.program.core, code);
    const { distance } = ringsOf(code.matrix, built.program.codes[0]);
    expect([ring, fresh - 2, fresh].filter((border) => !distance.includes(border))).toEqual([]);
    await cosimulate('icarus', built, hardFrames(code.matrix));
  },
);

test.each(['RING_GAP', 'FRESH_MARGIN'])("the core refuses a %s that is not its pipeline's", async (name) => {
  const built = build(tanner, { lanes: 4 });
  const top = join(built.folder, 'ldpc_top.v');
  writeFileSync(top, readFileSync(top, 'utf8').replace(`.${name}(`, `.${name}(1 + `));
  await expect(cosimulate('icarus', built, [])).rejects.toThrow('ldpc_error_the_program_assumes_another_pipeline');
});
