// Yosys and nextpnr on an output folder, and what their results amount to.
import { execFile, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { runYosys } from '@yowasp/yosys';
import { logicDepth, WITH_DELAYS } from './logic-depth.js';

const QUIET = { stdout: null, stderr: null, fetchProgress() {} };

/** Yosys has no model of this family's block RAM, so a netlist that is to be simulated keeps its memories in LUTs. */
const withoutBlocks = (synth) => `setattr -unset rom_style -unset ram_style -unset ram_block m:*; ${synth} -nobram`;
// Without the wide multiplexers, a level of logic is exactly one six-input LUT.
const XILINX = 'synth_xilinx -family xc7 -flatten -noiopad -nowidelut';
const CYCLONE = 'synth_intel_alm -family cyclonev -noiopad';
/** This flow reads no attributes, so it is made to do what they tell Quartus: MLABs for some RAMs, and blocks for the other memories selected. */
const cyclone = (selected) =>
  [
    `${CYCLONE} -run :map_bram`,
    'memory_bram -rules +/intel_alm/common/lutram_mlab.txt a:ram_style=distributed r:SIZE<=128 %i',
    `memory_bram -rules m10k.txt ${selected}; ${CYCLONE} -run map_bram:`,
  ].join('; ');
const ECP5 = 'synth_ecp5 -abc9';

/**
 * For each family: the Yosys commands, any others for a netlist that is to be simulated, Yosys's models of the cells, and how
 * much of each resource a cell of each type takes.
 */
export const FAMILIES = {
  xc7: {
    commands: XILINX,
    simulable: withoutBlocks(XILINX),
    // Mapping RAMs is the slowest step in a flat core, and grows faster than its size. Kept apart, each shape is mapped once.
    wide: [
      `setattr -mod -set keep_hierarchy 1 *ldpc_ram*; ${XILINX} -run :map_ffram`,
      `setattr -mod -unset keep_hierarchy; flatten; ${XILINX} -run map_ffram:`,
    ].join('; '),
    models: ['xilinx/cells_sim.v'],
    luts: { 'LUT\\d|INV': 1 },
    flipFlops: { 'FD.E': 1 },
    memoryLuts: { 'RAM(32|64)M|RAM128X1D|RAM256X1S': 4, 'RAM(32|64)X1D|RAM128X1S': 2, 'SRL.*|RAM(32|64)X1S': 1 },
    blockRams: { RAMB18E1: 1, RAMB36E1: 2 },
  },
  cyclonev: {
    commands: cyclone(''),
    // A compact core's netlist stalls in Icarus if its smallest ROMs are M10K too. The cause is not known.
    simulable: cyclone('r:WR_PORTS>0'),
    models: ['alm', 'dff', 'dsp', 'mem', 'misc'].map((kind) => `intel_alm/common/${kind}_sim.v`),
    luts: { 'MISTRAL_(ALUT.*|NOT)': 1 },
    flipFlops: { MISTRAL_FF: 1 },
    memoryLuts: { MISTRAL_MLAB: 1 },
    blockRams: { MISTRAL_M10K: 1 },
  },
  ecp5: {
    commands: ECP5,
    simulable: withoutBlocks(`${ECP5} -nodsp`),
    models: ['ecp5/cells_sim.v'],
    luts: { LUT4: 1, CCU2C: 2 },
    flipFlops: { TRELLIS_FF: 1 },
    memoryLuts: { TRELLIS_DPR16X4: 6 },
    blockRams: { DP16KD: 1, PDPW16KD: 1 },
  },
  ice40: {
    // There is no distributed RAM, so small memories go to blocks too.
    commands:
      'synth_ice40 -run :map_ram; setattr -set ram_block "block" t:$mem_v2 r:WR_PORTS>0 %i c:*g_stored* %d; synth_ice40 -run map_ram:',
    models: ['ice40/cells_sim.v'],
    luts: { SB_LUT4: 1 },
    flipFlops: { 'SB_DFF.*': 1 },
    memoryLuts: {},
    blockRams: { SB_RAM40_4K: 1 },
  },
};

async function yosysFile(path) {
  return (await runYosys(['-q', '-p', `write_file copy +/${path}`], {}, QUIET)).copy;
}

/**
 * Runs a script on files that are given by name, and returns them with those that it wrote.
 *
 * Yosys 0.55 wires a 72-bit RAMB36 wrongly (see docs/fpga.md), and the later versions on npm do not run on Node 20. So each run
 * first corrects the map, in the copy of Yosys's files that it has in memory.
 */
export async function yosys(script, files) {
  const map = 'xilinx/brams_xc6v_map.v';
  const corrected = (await yosysFile(map)).replace('PORT_W_WIDTH == 71', 'PORT_W_WIDTH == 72');
  const args = ['-q', '-l', 'yosys.log', '-p', `write_file /share/${map} corrected.v; ${script}`];
  const anySize = (await yosysFile('intel_alm/common/bram_m10k.txt')).replace(/min efficiency \d+/g, '');
  return runYosys(args, { ...files, 'corrected.v': corrected, 'm10k.txt': anySize }, QUIET).catch(({ files }) => {
    throw new Error(`Yosys failed: ${files?.['yosys.log'].slice(-300)}`);
  });
}

/** Yosys's models of a family's cells, as one file that Icarus reads. */
export async function cellModels(family) {
  const models = await Promise.all(FAMILIES[family].models.map(yosysFile));
  const legal = models
    .join('\n')
    // The M10K's model selects a word as mem[(A + 1) * BITS - 1 : A * BITS], but Verilog needs such bounds to be constant.
    .replace(/\[\((\w+) \+ 1\) \* (\w+) - 1 : \1 \* \2\]/g, '[$1 * $2 +: $2]')
    // Its output starts unknown, which the models of Intel's LUTs pass on even from an input that does not matter.
    .replace(/(output reg .* B1DATA);/, '$1 = 0;')
    // Icarus 11 knows no $error outside a process.
    .replace(/\$error\("unsupported COMB mode.*/, '');
  return `\`define NO_ICE40_DEFAULT_ASSIGNMENTS\n\`define NO_INCLUDES\n${legal}`;
}

/**
 * Synthesises a folder, and leaves netlist.json, netlist.v and yosys.log in it. If `simulated`, it uses only cells that have models.
 * If it `isWide`, its RAMs are mapped before it is flattened, and there is no netlist.v.
 */
export async function synthesise(folder, family, { simulated = false, isWide = false } = {}) {
  const { commands, simulable = commands, wide, models: _, ...resources } = FAMILIES[family];
  const read = (...path) => readFileSync(join(folder, ...path), 'utf8');
  const tree = (name) => Object.fromEntries(readdirSync(join(folder, name)).map((file) => [file, read(name, file)]));
  const sources = read('files.f').match(/^(?!quartus).+$/gm);
  const top = sources.at(-1).slice(0, -2);
  const inputs = { rtl: tree('rtl'), mem: tree('mem'), [`${top}.v`]: read(`${top}.v`) };
  const script = [
    `read_verilog ${sources.join(' ')}; hierarchy -top ${top}; stat`,
    simulated ? simulable : isWide ? wide : commands,
    'delete t:$scopeinfo; hierarchy -purge_lib; write_json netlist.json',
    ...(isWide ? [] : ['splitnets; write_verilog -noattr netlist.v']),
  ];
  const outputs = await yosys(script.join('; '), inputs);
  for (const name of ['netlist.json', 'netlist.v', 'yosys.log'])
    if (name in outputs) writeFileSync(join(folder, name), outputs[name]);
  const log = read('yosys.log');
  const cells = Object.values(JSON.parse(read('netlist.json')).modules[top].cells);
  const amount = (weights) =>
    Object.entries(weights).reduce(
      (total, [types, weight]) => total + weight * cells.filter(({ type }) => type.match(`^(${types})$`)).length,
      0,
    );
  return {
    ...Object.fromEntries(Object.entries(resources).map(([name, weights]) => [name, amount(weights)])),

    memoryBits: Number(/design hierarchy ===[\s\S]*?memory bits: +(\d+)/.exec(log)[1]),
    memoriesInLogic: [...log.matchAll(/^Mapping memory \\(\S+)/gm)].map(([, name]) => name),
    latches: log.match(/^Latch inferred/gm)?.length ?? 0,
    levels: family === 'xc7' ? logicDepth(cells) : undefined,
    depth: family === 'xc7' ? logicDepth(cells, WITH_DELAYS) : undefined,
  };
}

/** The device that each family is routed on: an HX8K, and an LFE5U-25F of speed grade 8 without its pins. */
const DEVICES = {
  ice40: ['--hx8k', '--package', 'ct256', '--freq', '100'],
  ecp5: ['--25k', '--speed', '8', '--out-of-context', '--freq', '160'],
};

export const canRoute = (family) => family in DEVICES && !spawnSync(`nextpnr-${family}`, ['--version']).error;

/** Places and routes a folder's netlist, leaves the log beside it, and returns the clock in MHz. */
export async function placeAndRoute(folder, seed, family = 'ice40') {
  const args = [...DEVICES[family], '--timing-allow-fail', '--json', 'netlist.json', '--seed', String(seed)];
  const { stderr } = await promisify(execFile)(`nextpnr-${family}`, args, { cwd: folder, maxBuffer: 1 << 28 });
  writeFileSync(join(folder, `nextpnr-${seed}.log`), stderr);
  return Number([...stderr.matchAll(/Max frequency for clock .*: ([\d.]+) MHz/g)].at(-1)[1]);
}
