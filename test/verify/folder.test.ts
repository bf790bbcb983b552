import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { compile, decodeWithModel, verifyFolder } from '../../src/index.js';
import { gapsOf } from '../../src/mapping/mappings.js';
import { mapBanks } from '../../src/mapping/ring/map-banks.js';
import { buildRoms } from '../../src/program/build-roms.js';
import { Random } from '../../src/support/random.js';
import { replay } from '../../src/verify/replay.js';
import { build, codeOf, fixtureCode, hardFrames } from '../helpers/codes.js';
import { expectModel, withSimulation } from '../helpers/cosimulate.js';

let built;
beforeAll(() => {
  built = build(fixtureCode('hailes-18.qc'), { lanes: 3 });
});

function faultsWith(file, change) {
  const path = join(built.folder, file);
  const original = readFileSync(path);
  writeFileSync(path, change(Buffer.from(original)));
  const { faults } = verifyFolder(built.folder);
  writeFileSync(path, original);
  return faults;
}

function flipWordBit(bytes, word, bit) {
  const lines = bytes.toString().split('\n');
  lines[word] = (BigInt(`0x${lines[word]}`) ^ (1n << BigInt(bit)))
    .toString(16)
    .toUpperCase()
    .padStart(lines[word].length, '0');
  return lines.join('\n');
}

test('an untouched folder passes, also with Windows line ends', () => {
  expect(verifyFolder(built.folder).faults).toEqual([]);
  for (const file of ['mem/ldpc_bank_000.mem', 'quartus/ldpc_bank_000.hex', 'rtl/ldpc_ram.v']) {
    expect(faultsWith(file, (bytes) => bytes.toString().replaceAll('\n', '\r\n'))).toEqual([]);
  }
});

test('a changed bit anywhere in any file that the hardware is made from fails', () => {
  const random = new Random(4);
  for (const file of built.files.filter((path) => /^(mem|quartus|vivado|rtl)\/|^ldpc_top/.test(path))) {
    for (let i = 0; i < (file.endsWith('.v') ? 1 : 8); i++) {
      const faults = faultsWith(file, (bytes) => {
        bytes[random.below(bytes.length)] ^= 1 << random.below(8);
        return bytes;
      });
      expect(faults.map((fault) => fault.file)).toContain(file);
    }
  }
});

test('a wrong address is named by cycle and bank', () => {
  const faults = faultsWith('mem/ldpc_bank_000.mem', (bytes) => flipWordBit(bytes, 2, 5));
  expect(faults[0]).toMatchObject({ code: 0, bank: 1 });
  expect(faults[0].message).toMatch(/cycle \d+, bank 1/);
  expect(faults[1].message).toMatch(/word 2 \(code 0, cycle 2\) differs .* address of bank 1/);
});

test('a missing or short image, another core.json and a damaged program.pb fail', () => {
  expect(faultsWith('mem/ldpc_ring_000.mem', (bytes) => bytes.subarray(0, 6))[0].message).toContain('cut short');
  expect(faultsWith('core.json', (bytes) => bytes.toString().replace('"lanes": 3', '"lanes": 4'))[0].file).toBe(
    'core.json',
  );
  expect(faultsWith('program.pb', (bytes) => bytes.fill(1, 60, 61))[0].message).toContain('damaged');
  const { folder } = build(fixtureCode('hayes-8.alist'), { lanes: 2 });
  rmSync(join(folder, 'quartus/ldpc_lane_000.mif'));
  expect(verifyFolder(folder).faults[0].message).toBe('quartus/ldpc_lane_000.mif: no such file or folder');
});

test.each([{}, { mapping: 'compact', messageBits: 3 }, { messageTable: [0, 1, 1, 3, 3, 3, 7, 7] }])(
  'with %j and no digests, the replay passes only changes that leave the Verilog right',
  { tags: 'slow' },
  async (options) => {
    const { program, folder } = build(fixtureCode('hailes-18.qc'), { lanes: 3, ...options });
    const roms = buildRoms(program);
    const frames = hardFrames(program.codes[0].matrix).slice(1, 4);
    let caught = 0;
    let passed = 0;
    await withSimulation('icarus', { program, folder }, async (simulation) => {
      for (const [name, rom] of Object.entries(roms)) {
        const path = join(folder, `mem/ldpc_${name}_000.mem`);
        const original = readFileSync(path);
        for (let at = 0; at < rom.depth * rom.width; at++) {
          const [word, bit] = [Math.floor(at / rom.width), at % rom.width];
          rom.chunks[word * rom.stride + (bit >> 5)] ^= 1 << bit;
          const faults = replay(program, roms);
          rom.chunks[word * rom.stride + (bit >> 5)] ^= 1 << bit;
          caught += faults.length;
          // The code ROM and the message tables are padded to two codes.
          if (faults.length > 0 || (/code|table/.test(name) && word >= rom.depth / 2)) continue;
          passed++;
          writeFileSync(path, flipWordBit(original, word, bit));
          await expectModel(simulation, program, frames);
        }
        writeFileSync(path, original);
      }
    });
    expect(passed).toBeGreaterThan(0);
    expect(caught).toBeGreaterThan(15 * passed);
  },
);

/** Two checks that share every column, `distance` cycles apart. */
function pairAt(distance, networkStages) {
  const code = codeOf(2, [
    [0, 1],
    [0, 1],
  ]);
  const program = compile(code, { lanes: 4, networkStages });
  const schedule = {
    cyclesPerIteration: 60,
    laneOfEdge: Uint16Array.of(0, 0, 1, 1),
    cycleOfEdge: Int32Array.of(0, 1, distance, distance + 1),
  };
  const bankOfEdge = mapBanks(code.matrix, schedule, 4, gapsOf(program.core, code));
  const compiled = { ...program.codes[0], ...schedule, bankOfEdge };
  return { ...program, core: { ...program.core, programWords: 60, bankDepth: 60 }, codes: [compiled] };
}

test.each([1, 2, 3])('with %i network stages the replay refuses just the distances that the gaps forbid', (stages) => {
  const { least: ring, fresh } = gapsOf({ networkStages: stages }, pairAt(9, stages).codes[0]);
  const refused = Array.from({ length: fresh + 2 }, (_, distance) => distance + 1).filter((distance) => {
    const program = pairAt(distance, stages);
    return replay(program, buildRoms(program)).length > 0;
  });
  expect(refused).toEqual([...Array.from({ length: ring - 1 }, (_, i) => i + 1), fresh - 1]);
});

test('a stale edge changes what the model computes', () => {
  const { fresh } = gapsOf({ networkStages: 1 }, pairAt(9, 1).codes[0]);
  const frames = [{ llrs: Int8Array.of(8, -12), iterationLimit: 1 }];
  const [stale, current] = [fresh - 2, fresh].map((distance) => decodeWithModel(pairAt(distance, 1), frames)[0].bits);
  expect([[...stale], [...current]]).toEqual([
    [1, 0],
    [1, 1],
  ]);
});
