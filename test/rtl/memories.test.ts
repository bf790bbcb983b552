// Vivado refuses a variable of over 1,000,000 bits, so large memories are cut into arrays.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FAMILIES, yosys } from '../../bench/synth/flows.js';
import { field } from '../../src/core/layout.js';
import { arraysOf } from '../../src/core/memories.js';
import { WordArray } from '../../src/core/word-array.js';
import { compile } from '../../src/index.js';
import { memoriesOf } from '../../src/mapping/mappings.js';
import { digestOf } from '../../src/rom/digest.js';
import { imageFiles } from '../../src/rom/image-files.js';
import { topModule } from '../../src/rom/top-module.js';
import { vivado } from '../../src/rom/vendors/vivado.js';
import { wrapperModule } from '../../src/rom/wrapper.js';
import { Random } from '../../src/support/random.js';
import { FolderCheck } from '../../src/verify/folder-check.js';
import { quasiCyclic, staircase } from '../helpers/circulants.js';
import { root, scratch, scratchFile, tool } from '../helpers/files.js';

const LIMIT = 1_000_000;
const RAM = join(root, 'rtl/common/ldpc_ram.v');
const LIBRARIES = ['', 'common', 'ring', 'compact', 'cyclic', 'stream', 'encoder', 'interleaver'].flatMap((folder) => [
  '-y',
  join(root, 'rtl', folder),
]);

function elaborate(...args) {
  const built = join(scratch(), 'design');
  expect(tool('iverilog', ['-o', built, ...LIBRARIES, ...args])).toMatchObject({ status: 0, stderr: '' });
  return built;
}

/** Every array, register and wire that Icarus made of a design, read from its assembly text. */
function variablesOf(...args) {
  const text = readFileSync(elaborate(...args), 'latin1');
  const span = (from, to) => Math.abs(from - to) + 1;
  const found = (pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1));
  // The words of an array of wires are listed apart from it, and refer to it by its label.
  const wordBits = new Map(
    found(/ \.net\S* (v\w+) \d+, (\d+) (\d+),/g).map(([label, ...ends]) => [label, span(...ends)]),
  );
  const arrays = found(/^(\w+) \.array\S* "(.+?)", (\d+) (\d+)(?:, (\d+) (\d+))?;/gm).map(
    ([label, name, first, last, high, low]) => ({
      name,
      isArray: true,
      depth: span(first, last),
      width: high ? span(high, low) : wordBits.get(label),
    }),
  );
  const vectors = found(/ \.(?:var|net)\S* "(.+?)", (-?\d+) (-?\d+)/g).map(([name, ...ends]) => ({
    name,
    depth: 1,
    width: span(...ends),
  }));
  return [...arrays, ...vectors];
}

const bytesOf = ({ chunks }) => Buffer.from(chunks.buffer);
const tooLarge = (variables) => variables.filter(({ width, depth }) => !(width * depth <= LIMIT));
const memoriesIn = (variables) => variables.filter(({ name, isArray }) => isArray && name === 'words');
/** A design is only a test if it has an array that is as large as cutting leaves it. */
const nearsLimit = (variables) => memoriesIn(variables).some(({ width, depth }) => 2 * width * depth > LIMIT);

test('the measure sees arrays of registers, arrays of wires and plain vectors', () => {
  const source = `module sizes (input [999:0] in, output [1000000:0] wide);
      reg [999:0] fits[0:999], registers[0:1000];
      wire [999:0] wires[0:1000];
      assign wires[0] = in;
      assign wide = fits[in] ^ registers[in] ^ wires[in];
    endmodule`;
  const names = tooLarge(variablesOf(scratchFile('sizes.v', source))).map(({ name }) => name);
  expect(names.sort()).toEqual(['registers', 'wide', 'wires']);
});

const small = quasiCyclic({ z: 36 });
const LONG = { reserveN: 700_000, reserveEdges: 1_000_000 };

// biome-ignore format: a core to a line
test.each([
  ['of the size of DVB-S2', staircase({ blocks: 5, z: 360 }), { mapping: 'cyclic', lanes: 36, reserveN: 64_800, reserveCycles: 7920, reserveParityBlocks: 135 }],
  ['with deep banks', small, { mapping: 'ring', lanes: 3, output: 'information', streamBytes: 2, ...LONG }],
  ['with a deep program', small, { mapping: 'ring', lanes: 1, reserveEdges: 1_200_000 }],
  ['with deep sums', small, { mapping: 'compact', lanes: 3, output: 'llrs', reloadable: true, ...LONG }],
  ['with deep buffers', staircase({ blocks: 3, z: 12 }), { mapping: 'cyclic', lanes: 4, pipeline: 'deep', reserveParityBlocks: 40_000, ...LONG }],
  ['with wide answers', small, { mapping: 'compact', lanes: 48, messageBits: 7, syndrome: true, pipeline: 'deep', reserveCycles: 5000 }],
  ['with long checks', small, { mapping: 'ring', lanes: 16, rule: 'sum-product', reserveCheckDegree: 40_000 }],
])('no variable is too large in a core %s, and the compiler knows its arrays', { tags: 'slow' }, (_, code, options) => {
  const { core } = compile(code, { effort: 0, ...options });
  const variables = variablesOf(scratchFile('ldpc_top.v', wrapperModule(topModule(core))));
  expect([tooLarge(variables), nearsLimit(variables)]).toEqual([[], true]);
  const shapes = (arrays) => arrays.flatMap(({ width, depth, copies = 1 }) => Array(copies).fill(`${depth} x ${width}`)).sort();
  expect(shapes(memoriesOf(core).flatMap(arraysOf))).toEqual(shapes(memoriesIn(variables)));
});

test.each([
  ['encoder', { K: 4_000_000, N: 8_000_000, WORDS: 3_000_000, BANK_DEPTH: 1_500_000 }],
  ['interleaver', { LANES: 2, WIDTH: 8, CYCLES: 2_500_000, NETWORK_STAGES: 1 }],
  ['interleaver', { LANES: 4, WIDTH: 1024, CYCLES: 5000, NETWORK_STAGES: 1 }],
  // The widest beat, 512 words of 1024 bits, on fewer lanes: Icarus takes minutes over so many.
  ['interleaver', { LANES: 32, WIDTH: 16 * 1024, CYCLES: 100, NETWORK_STAGES: 3 }],
])('no variable is too large in the %s %j', { tags: 'slow' }, (machine, sizes) => {
  const parameters = Object.entries(sizes).map(([name, value]) => `-Pldpc_${machine}.${name}=${value}`);
  const variables = variablesOf(...parameters, join(root, `rtl/${machine}/ldpc_${machine}.v`));
  expect([tooLarge(variables), nearsLimit(variables)]).toEqual([[], true]);
});

describe('a ROM of over a million words', () => {
  // The last page has a single word.
  const layout = { name: 'deep', depth: 2 ** 20 + 1, fields: [field('bits', 2, '')] };
  const rom = new WordArray(2, layout.depth);
  const random = new Random(1);
  for (let word = 0; word < layout.depth; word++) rom.put(word, 0, random.below(4));
  const written = (isWanted = () => true) => {
    const [folder, files] = [scratch(), [...imageFiles(layout, rom)].filter(isWanted)];
    for (const { path, content } of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    const records = files.map(({ path, content }) => ({ path, sha256: digestOf(content) }));
    return { folder, check: new FolderCheck(folder, records, () => 'a word', {}) };
  };

  test('is read and rewritten in pages, which Vivado is told of', { tags: 'slow' }, () => {
    const places = Array.from({ length: 65 }, (_, i) => i * 2 ** 14).flatMap((at) => (at > 0 ? [at - 1, at] : at));
    const bench = scratchFile(
      'bench.v',
      `module bench;
      reg clk = 0, restart = 0, valid = 0;
      reg [20:0] address;
      reg [31:0] chunk;
      wire [1:0] data;
      ldpc_rom #(.WIDTH(2), .DEPTH(${layout.depth}), .WRITABLE(1), .PREFIX("${written().folder}/mem/ldpc_"), .NAME("deep"))
        rom (clk, address, data, restart, valid, chunk, 1'b1, );
      task tick; begin #1 clk = 1; #1 clk = 0; end endtask
      task show; begin ${places.map((at) => `address = ${at}; tick; address = 0; #1 $write("%0d", data);`).join(' ')} end endtask
      integer at;
      initial begin
        show;
        restart = 1; tick; restart = 0; valid = 1;
        for (at = 0; at <= ${layout.depth}; at = at + 1) begin chunk = at % 3; tick; end
        show;
      end
    endmodule`,
    );
    const expected = [...places.map((at) => rom.get(at, 0, 2)), ...places.map((at) => at % 3)];
    expect(tool('vvp', [elaborate(bench)]).stdout).toBe(expected.join(''));
    expect(tooLarge(variablesOf(bench))).toEqual([]);
    const [{ content }] = vivado({ top: { name: 'ldpc_top' }, sources: [], layouts: [layout] });
    expect(content.match(/deep\w+/g)).toEqual([0, 1].flatMap((k) => [0, 1, 2].map((page) => `deep_00${k}_00${page}`)));
  });

  test('is verified in its pages, and without them where a folder never had any', { tags: 'slow' }, () => {
    const { folder, check } = written();
    const page = join(folder, 'mem/ldpc_deep_001_002.mem');
    writeFileSync(page, `${1 - rom.get(2 ** 20, 1, 1)}\n`);
    check.readRom(layout);
    expect(check.faults.map(({ message }) => message)).toEqual([
      expect.stringMatching(/deep_001_002.mem: word 1048576 /),
    ]);
    const whole = written(({ path }) => !/_\d+_\d+\./.test(path)).check;
    expect([Buffer.compare(bytesOf(whole.readRom(layout)), bytesOf(rom)), whole.faults]).toEqual([0, []]);
  });
});

test.each([
  [1000, 1000, 1],
  [216, 7920, 2],
  [2000, 600, 2],
  [400, 8193, 9],
  [1, 1_100_000, 3],
])(
  'a RAM of width %i and depth %i, cut into %i, keeps every word and holds the last one read',
  (width, depth, count) => {
    // Two pages that were taken for one share words only if the stride is a power of two. Counting down meets the last word.
    const stride = depth > 10_000 ? 64 : 1;
    const bench = scratchFile(
      'bench.v',
      `module bench;
      reg clk = 0, write = 0, read = 0;
      reg [$clog2(${depth})-1:0] address;
      reg [${width}-1:0] word;
      wire [${width}-1:0] data;
      integer at, seed, right = 0;
      ldpc_ram #(.WIDTH(${width}), .DEPTH(${depth})) ram (clk, write, address, word, read, address, data);
      task tick; begin #1 clk = 1; #1 clk = 0; end endtask
      task draw; repeat (${Math.ceil(width / 32)}) word = {word, $random(seed)}; endtask
      initial begin
        seed = 1;
        for (at = ${depth - 1}; at >= 0; at = at - ${stride}) begin
          draw; address = at; write = 1; tick;
          word = ~word; write = 0; tick;
        end
        seed = 1;
        for (at = ${depth - 1}; at >= 0; at = at - ${stride}) begin
          draw; address = at; read = 1; tick;
          address = ${depth - 1} - at; read = 0; #1 right = right + (data === word);
          tick; right = right + (data === word);
        end
        $write("%0d", right);
      end
    endmodule`,
    );
    expect(tool('vvp', [elaborate(bench)]).stdout).toBe(`${2 * Math.ceil(depth / stride)}`);
    const variables = variablesOf(bench);
    expect([tooLarge(variables), memoriesIn(variables).length]).toEqual([[], count]);
  },
);

async function onXilinx(width, depth) {
  const script = `read_verilog ram.v; chparam -set WIDTH ${width} -set DEPTH ${depth} ldpc_ram; hierarchy -top ldpc_ram; ${FAMILIES.xc7.commands}; hierarchy -purge_lib; write_json ram.json`;
  const outputs = await yosys(script, { 'ram.v': readFileSync(RAM, 'utf8') });
  const { ports, cells } = JSON.parse(outputs['ram.json']).modules.ldpc_ram;
  return { ports, cellsLike: (types) => Object.values(cells).filter(({ type }) => types.test(type)) };
}

test("DVB-S2's answers take the 96 RAMB18 of one array, and a LUT for each bit", { tags: 'slow' }, async () => {
  const { cellsLike } = await onXilinx(216, 7920);
  expect(cellsLike(/^RAMB18/).length + 2 * cellsLike(/^RAMB36/).length).toBe(96);
  expect(cellsLike(/^(?!RAMB)/).length).toBeLessThan(216 + 10);
});

test('every bit of a word reaches a 72-bit RAMB36', { tags: 'slow' }, async () => {
  const { ports, cellsLike } = await onXilinx(72, 512);
  const [{ type, connections }, ...others] = cellsLike(/^RAM/);
  const written = ['DIADI', 'DIBDI', 'DIPADIP', 'DIPBDIP'].flatMap((pin) => connections[pin]);
  expect([type, others, new Set(written)]).toEqual(['RAMB36E1', [], new Set(ports.write_data.bits)]);
});
