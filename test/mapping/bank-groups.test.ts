import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile, formatMatrix, readProgram, reportOf, simulateErrors } from '../../src/index.js';
import { buildRoms } from '../../src/program/build-roms.js';
import { signatureOf } from '../../src/program/core-file.js';
import { replay } from '../../src/verify/replay.js';
import { anyCyclic, fifthGeneration, quasiCyclic, staircase } from '../helpers/circulants.js';
import { build, fixtureCode } from '../helpers/codes.js';
import { cli, scratch, scratchFile } from '../helpers/files.js';

const run = (codes, options) => compile(codes, { mapping: 'cyclic', effort: 0.02, streamBytes: 4, ...options });
const long = staircase({ z: 360, blocks: 60, columns: 120 });

test('any such code verifies with any bank group, and the banks of a group always want one address', () => {
  const count = (max) => fc.integer({ min: 1, max });
  fc.assert(
    fc.property(anyCyclic, count(12), count(8), fc.boolean(), (code, bankGroup, groups, isInformation) => {
      const output = isInformation && code.matrix.n > code.matrix.m ? 'information' : 'bits';
      const program = run(code, { lanes: bankGroup * groups, bankGroup, output });
      expect([replay(program, buildRoms(program)), reportOf(program).codes[0].collisions]).toEqual([[], 0]);
      const { matrix, circulants, repetitions, parts = 1, cycleOfEdge, bankOfEdge } = program.codes[0];
      const each = circulants.size / repetitions / parts;
      const wanted = new Map();
      for (const [edge, column] of circulants.parityBlocks ? [] : matrix.columnOfEdge.entries()) {
        const key = `${cycleOfEdge[edge]} ${bankOfEdge[edge] % each}`;
        const address = `${Math.floor(column / circulants.size)} ${Math.floor(column / each) % repetitions}`;
        expect(wanted.get(key) ?? address).toBe(address);
        wanted.set(key, address);
      }
    }),
    { numRuns: 200 },
  );
});

test('the chosen group saves block RAMs, and costs no code a lane or the largest a cycle', () => {
  for (const [codes, lanes] of [
    [[long], 180],
    [[384, 208, 30, 15].map((z) => fifthGeneration(1, z)), 96],
  ]) {
    const [chosen, plain] = [undefined, 1].map((bankGroup) => reportOf(run(codes, { lanes, bankGroup, effort: 0 })));
    const speedOf = ({ codes: all }) => [all.map((code) => code.cyclesPerIteration), all[0].refillCycles];
    expect(speedOf(chosen)).toEqual(speedOf(plain));
    expect(chosen.blockRams + chosen.memoryLuts / 200).toBeLessThan(0.8 * (plain.blockRams + plain.memoryLuts / 200));
  }
});

test('a group is not chosen where it would slow a code or a stream, or for codes that are not known yet', () => {
  const groupOf = (codes, options) => run(codes, { lanes: 72, effort: 0, ...options }).core.bankGroup;
  expect(groupOf(long)).toBeGreaterThan(1);
  const others = [groupOf([long, quasiCyclic({ z: 71 })]), groupOf(long, { streamBytes: 64 })];
  const open = [groupOf(long, { reloadable: true }), groupOf(long, { reserveCodes: 2 })];
  expect([...others, ...open]).toEqual(Array(4).fill(undefined));
});

test('a group is stored as version 5, is part of the signature, and cannot change in a built core', () => {
  const code = quasiCyclic({ z: 12 });
  const [shared, plain] = [3, 1].map((bankGroup) =>
    build(code, { mapping: 'cyclic', lanes: 6, streamBytes: 2, bankGroup }),
  );
  const versionOf = ({ folder }) => JSON.parse(readFileSync(join(folder, 'core.json'), 'utf8')).formatVersion;
  expect([readProgram(shared.folder), versionOf(shared), versionOf(plain)]).toEqual([shared.program, 5, 3]);
  expect(signatureOf(shared.program.core)).not.toBe(signatureOf(plain.program.core));
  expect(() => compile(code, { core: plain.program.core, bankGroup: 3 })).toThrow('--bank-group 1, which cannot');
  expect(() => run(code, { lanes: 6, bankGroup: 4 })).toThrow('--bank-group 4 must divide the 6 lanes');
});

test('sharing does not slow convergence', async () => {
  const options = { mapping: 'cyclic', p: 27, ebn0: [2.2], maxFrames: 1000, jobs: 1 };
  const [plain, shared] = await Promise.all(
    [1, 9].map((bankGroup) => simulateErrors(fixtureCode('ieee-802.11n-1944.qc'), { ...options, bankGroup })),
  );
  expect(shared.setup.core.bankGroup).toBe(9);
  expect(shared.points[0].meanIterations / plain.points[0].meanIterations).toBeLessThan(1.03);
});

test('map says which group it chose, and where each memory is', () => {
  const [file, folder] = [scratchFile('long.alist', formatMatrix(long.matrix, 'alist')), scratch()];
  const { stdout } = cli('map', file, '--mapping', 'cyclic', '--p', 72, '--effort', 0, '-o', folder);
  const { core, memories, blockRams, memoryLuts } = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'));
  expect(stdout).toContain(`in about ${blockRams} RAMB18 and ${memoryLuts} memory LUTs`);
  expect(stdout).toMatch(new RegExp(`bank group +${core.bankGroup}: .*--bank-group`));
  for (const memory of memories.filter(({ kind }) => kind === 'ram'))
    expect(stdout).toMatch(
      memory.place === 'block'
        ? new RegExp(`RAMB18 .*${memory.name} ${memory.blockRams}\\b`)
        : new RegExp(`memory LUTs .*${memory.name} ${memory.memoryLuts}\\b`),
    );
});
