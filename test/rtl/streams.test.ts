import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile, decodeWithModel, Encoder, readCore, readProgram } from '../../src/index.js';
import { beatLines, frameScript, resetScript } from '../../src/sim/harness/bench-script.js';
import { inputPacket } from '../../src/sim/harness/packets.js';
import { Random } from '../../src/support/random.js';
import { build, codeOf, fixtureCode, hardFrames, noisyFrame, randomRows } from '../helpers/codes.js';
import { expectModel, scriptOf, untimed, withSimulation } from '../helpers/cosimulate.js';
import { cli, fixture, scratch, scratchFile, tool } from '../helpers/files.js';

/** Repeated and empty columns among the last ones scatter its information bits. */
const scattered = codeOf(
  43,
  randomRows(30, 17, 3, 6, new Random(4)).map((row) => (row.includes(0) ? [...row, 33, 40] : row)),
);
const small = fixtureCode('hailes-18.qc');

/** Good frames of both codes, with a bad one of each kind between them. */
function mixedFrames() {
  const [a, b] = [scattered, small].map(({ matrix }, code) => hardFrames(matrix).map((frame) => ({ ...frame, code })));
  const ofLength = (length) => ({ ...a[0], llrs: new Int8Array(length).fill(9) });
  return [
    a[0],
    ofLength(42),
    a[1],
    ofLength(44),
    b[2],
    ofLength(1),
    b[6],
    ofLength(200),
    { ...b[0], code: 7 },
    a[7],
    b[8],
    a[3],
  ];
}

test.each([
  { lanes: 4, streamBytes: 1, statusTrailer: true },
  { lanes: 5, streamBytes: 3, statusTrailer: true, output: 'information' },
  { lanes: 3, streamBytes: 128, defaultIterations: 3, module: 'rx' },
  { lanes: 11, output: 'information' },
  { lanes: 4, streamBytes: 1, settingsHeader: true },
  { lanes: 3, streamBytes: 3, settingsHeader: true, mapping: 'compact' },
  { lanes: 5, streamBytes: 8, settingsHeader: true, statusTrailer: true, mapping: 'compact' },
  { lanes: 1, streamBytes: 2, output: 'information', mapping: 'compact' },
  { lanes: 16, streamBytes: 7, statusTrailer: true, output: 'llrs', mapping: 'compact' },
  { lanes: 8, streamBytes: 8, statusTrailer: true, output: 'information', mapping: 'compact' },
  { lanes: 7, output: 'information', mapping: 'compact', pipeline: 'deep' },
  { lanes: 3, streamBytes: 2, output: 'llrs', mapping: 'compact', pipeline: 'deep', giveUp: 1 },
  { lanes: 3, output: 'llrs', rule: 'sum-product', mapping: 'compact' },
])('%j follows the model through bad frames, pauses and resets', async (options) => {
  const built = build([scattered, small], options);
  const { program } = built;
  expect(readProgram(built.folder).core).toEqual(program.core);
  expect(readCore(built.folder)).toMatchObject(program.core);
  const frames = mixedFrames();
  await withSimulation('icarus', built, async (simulation) => {
    for (const pauses of [{}, { input: 40, output: 70 }]) {
      const observed = await simulation.run(scriptOf(frames, program), pauses);
      expect(untimed(observed)).toEqual(decodeWithModel(program, frames));
      if (options.streamBytes)
        expect(observed.flatMap(({ badFrame }, i) => (badFrame ? i : []))).toEqual([1, 3, 5, 7, 8]);
    }
    const cutShort = [...scriptOf(frames.slice(0, 1), program), ...scriptOf(frames.slice(7, 8), program).slice(0, 1)];
    const observed = await simulation.run([...cutShort, resetScript(1), ...scriptOf(frames.slice(2, 3), program)]);
    expect(untimed(observed)).toEqual(decodeWithModel(program, frames.slice(2, 3)));
  });
});

test('the information output is what was encoded, and the LLR output has the signs of the bits', () => {
  const random = new Random(2);
  const encoder = Encoder.for(scattered.matrix);
  const message = Uint8Array.from(encoder.informationPositions, () => random.bits() & 1);
  const frames = [{ llrs: noisyFrame(encoder.encode(message), 0.3, random) }, ...hardFrames(scattered.matrix)];
  const decoded = (output) => decodeWithModel(compile(scattered, { lanes: 4, mapping: 'compact', output }), frames);
  expect(encoder.informationPositions.at(-1)).toBeGreaterThan(message.length);
  expect(decoded('information')[0].bits).toEqual(message);
  expect(decoded('llrs').map(({ llrs }) => Uint8Array.from(llrs, (llr) => llr < 0))).toEqual(
    decoded('bits').map(({ bits }) => bits),
  );
  // A column in no check keeps its channel value.
  expect(decoded('llrs')[1].llrs[42]).toBe(Math.max(-31, Math.min(31, frames[1].llrs[42])));
});

test('with tuser tied to 0 a frame runs to the default limit; a null last beat is fine, and a gap in tkeep is not', async () => {
  const built = build(small, { lanes: 4, streamBytes: 2, defaultIterations: 3 });
  const { core } = built.program;
  const frame = { llrs: hardFrames(small.matrix)[3].llrs };
  const beats = beatLines({ ...inputPacket(frame, core), user: 0 }, 2, true);
  const endsInNull = [...beats.map((line) => line.replace(/^1/, '0')), '1 0 0ffff'];
  const holed = beats.with(2, beats[2].replace(' 3', ' 1'));
  await withSimulation('icarus', built, async (simulation) => {
    const [plain, late, bad, next] = untimed(await simulation.run([...beats, ...endsInNull, ...holed, ...beats]));
    expect([plain]).toEqual(decodeWithModel(built.program, [{ ...frame, iterationLimit: 3 }]));
    expect([late, bad.badFrame, next]).toEqual([plain, true, plain]);
  });
});

test.each([1, 2, 3, 4, 5, 8, 16])(
  'on %i bytes a header that is cut short or has a gap makes one bad frame',
  async (streamBytes) => {
    const built = build([scattered, small], { lanes: 4, streamBytes, settingsHeader: true });
    const frame = { ...hardFrames(small.matrix)[1], code: 1 };
    const { bytes } = inputPacket(frame, built.program.core);
    // The script's tuser goes nowhere, so only the header can choose code 1.
    const beats = (length) => beatLines({ bytes: bytes.subarray(0, length), user: 0 }, streamBytes, true);
    const good = beats(bytes.length);
    const withKeep = (line, keep) => `${line.slice(0, 4)}${keep.toString(16)}${line.slice(-2 * streamBytes)}`;
    const holed = [0, good.length - 2].flatMap((beat) =>
      [1, 2 ** (streamBytes - 1)].map((bit) => good.with(beat, withKeep(good[beat], 2 ** streamBytes - 1 - bit))),
    );
    const bad = [...[0, 1, 3, 4, 5, bytes.length - 1].map(beats), ...holed];
    const endsInNull =
      bytes.length % streamBytes
        ? good
        : [...good.map((line) => line.replace(/^1/, '0')), `1 0 0${'ff'.repeat(streamBytes)}`];
    const [expected] = decodeWithModel(built.program, [frame]);
    await withSimulation('icarus', built, async (simulation) => {
      for (const pauses of [{}, { input: 50, output: 50 }]) {
        const observed = untimed(
          await simulation.run([...bad.flatMap((lines) => [...lines, ...good]), ...endsInNull], pauses),
        );
        expect(observed).toEqual([
          ...bad.flatMap(() => [expect.objectContaining({ badFrame: true }), expected]),
          expected,
        ]);
      }
    });
    expect(readFileSync(join(built.folder, 'ldpc_top.v'), 'utf8')).not.toMatch(/input .* s_axis_tuser/);
    expect(tool('verilator', ['--lint-only', '-Wall', '-f', 'files.f'], { cwd: built.folder }).stderr).toBe('');
  },
);

test.each([
  [8, 3],
  [3, 8],
  [4, 4],
])('%d lanes and %d bytes move a beat a cycle on the narrower side', async (lanes, streamBytes) => {
  // Only the streams take longer for a longer code, since a frame with a limit of 0 is not decoded.
  const cycles = async (n) => {
    const built = build(codeOf(n, [[0, 1]]), { lanes, streamBytes, output: 'llrs', mapping: 'compact' });
    const script = frameScript({ llrs: new Int8Array(n), iterationLimit: 0 }, built.program.core);
    return withSimulation('icarus', built, async (simulation) => (await simulation.run(script))[0].cycle);
  };
  expect((await cycles(480)) - (await cycles(240))).toBe((2 * 240) / Math.min(lanes, streamBytes));
});

test('Verilator agrees, and finds nothing to warn of', { tags: 'slow' }, async () => {
  const built = build([scattered, small], {
    lanes: 6,
    streamBytes: 4,
    statusTrailer: true,
    mapping: 'compact',
    output: 'llrs',
  });
  expect(tool('verilator', ['--lint-only', '-Wall', '-f', 'files.f'], { cwd: built.folder }).stderr).toBe('');
  await withSimulation('verilator', built, (simulation) =>
    expectModel(simulation, built.program, mixedFrames(), { output: 50 }),
  );
});

test("a user's own frames run through the folder's bench", () => {
  const [folder, vectors] = [scratch(), scratch()];
  const llrs = scratchFile(
    'frames.txt',
    hardFrames(small.matrix)
      .map((frame) => frame.llrs.join(' '))
      .join('\n'),
  );
  const ports = ['--stream-bytes', 4, '--status-trailer', '--output', 'information', '--default-iterations', 9];
  expect(cli('map', fixture('hailes-18.qc'), '--p', 3, ...ports, '-o', folder).status).toBe(0);
  expect(cli('decode', folder, llrs, '--raw', '--vectors', vectors).stdout).toMatch(/^([01]{9}\n){10}$/);
  tool('iverilog', ['-o', 'bench', '-f', 'files.f', 'tb/ldpc_tb.v'], { cwd: folder });
  const own = ['script', 'expected'].map((name) => `+${name}=${join(vectors, name)}.txt`);
  expect(tool('vvp', ['bench', ...own], { cwd: folder }).stdout).toMatch(/^PASS: 10 frames/);
  expect(tool('vvp', ['bench'], { cwd: folder }).stdout).toMatch(/^PASS: 3 frames/);
});

test.each([
  [{ streamBytes: 0 }, /--stream-bytes must be .* 1 to 128/],
  [{ statusTrailer: true }, /needs --stream-bytes/],
  [{ pipeline: 'deep', mapping: 'ring' }, /--pipeline deep needs --mapping compact or cyclic/],
  [{ settingsHeader: true }, /--settings-header needs --stream-bytes/],
  [{ defaultIterations: 256 }, /--default-iterations/],
  [{ output: 'llrs', mapping: 'ring' }, /compact/],
  [{ module: '9 lives' }, /--module takes a letter/],
])('%j is refused', (options, message) => {
  expect(() => compile(small, options)).toThrow(message);
});
