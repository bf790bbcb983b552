// @module-tag slow
// Each memory carries the attribute that puts it where the compiler counted it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { synthesise } from '../../bench/synth/flows.js';
import { isInBlocks } from '../../src/core/places.js';
import { memoriesOf } from '../../src/mapping/mappings.js';
import { FAMILIES } from '../../src/report/block-rams.js';
import { quasiCyclic, staircase } from '../helpers/circulants.js';
import { build } from '../helpers/codes.js';
import { tool } from '../helpers/files.js';

const [short, long] = [12, 600].map((z) => quasiCyclic({ z, rows: 3, columns: 6 }));
const turned = staircase({ z: 24, blocks: 40, columns: 40 });

/** The shape and the attributes of every memory, as Yosys reads them with these macros. */
function elaborated({ folder }, macros) {
  const sources = readFileSync(join(folder, 'files.f'), 'utf8').replaceAll('\n', ' ');
  const script = `read_verilog ${macros} ${sources}; hierarchy -top ldpc_top; proc; flatten; write_json flat.json`;
  expect(tool('yosys', ['-q', '-p', script], { cwd: folder })).toMatchObject({ status: 0 });
  const { memories } = JSON.parse(readFileSync(join(folder, 'flat.json'), 'utf8')).modules.ldpc_top;
  return Object.entries(memories).flatMap(([name, memory]) => (name.endsWith('words') ? memory : []));
}

// Between them these put most RAMs in both places, and apart from their neighbours in PLACES.
test.each([
  [short, { mapping: 'ring', lanes: 2, rule: 'sum-product', syndrome: true }],
  [long, { mapping: 'ring', lanes: 4, reserveCheckDegree: 300 }],
  [long, { mapping: 'compact', lanes: 12, storedBits: 4, reserveCodes: 2 }],
  [short, { mapping: 'compact', lanes: 2, rule: 'sum-product', reserveCheckDegree: 100, messageBits: 8 }],
  [short, { mapping: 'cyclic', lanes: 12, bankGroup: 2, streamBytes: 4, output: 'information', reloadable: true }],
  [turned, { mapping: 'cyclic', lanes: 6, bankGroup: 2, streamBytes: 2, reserveParityBlocks: 900, reserveCodes: 70 }],
])('every memory of core %# is pinned for Vivado and for Quartus', (code, options) => {
  const built = build(code, options);
  const expected = (memories, styleOf) =>
    memories.flatMap((one) => Array(one.copies).fill(`${one.depth} x ${one.width} ${styleOf(one)}`)).sort();
  const found = (memories, key) =>
    memories.map(({ size, width, attributes }) => `${size} x ${width} ${attributes[key].replaceAll('\0', '')}`).sort();
  const all = memoriesOf(built.program.core);
  expect(found(elaborated(built, ''), 'ram_style')).toEqual(
    expected(all, (one) => (isInBlocks(one) ? 'block' : 'distributed')),
  );
  const rams = elaborated(built, '-DALTERA_RESERVED_QIS').filter(({ attributes }) => !attributes.ram_init_file);
  expect(found(rams, 'ramstyle')).toEqual(
    expected(
      all.filter(({ kind }) => kind === 'ram'),
      (one) => `${FAMILIES.cyclonev.usesBlocks(one) ? 'M10K' : 'MLAB'}, no_rw_check`,
    ),
  );
});

test('Yosys gives a core with shared RAMs the blocks and the memory LUTs of its report', async () => {
  const { folder, report } = build(turned, { mapping: 'cyclic', lanes: 6, bankGroup: 3, streamBytes: 2 });
  const { blockRams, memoryLuts, memoriesInLogic } = await synthesise(folder, 'xc7');
  expect([blockRams, memoriesInLogic.filter((name) => !/_rom/.test(name))]).toEqual([report.blockRams, []]);
  // The rest are shift registers.
  expect(memoryLuts / report.memoryLuts).toSatisfy((ratio) => ratio >= 0.95 && ratio < 1.4);
});
