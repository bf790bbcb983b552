import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { runYosys } from '@yowasp/yosys';
import { beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { mapInterleaver, verifyFolder, writeInterleaver } from '../../src/index.js';
import { build, fixtureCode } from '../helpers/codes.js';
import { scratch, scratchFile, snapshot, tool } from '../helpers/files.js';

let folder;
let files;
beforeAll(() => {
  const built = build(fixtureCode('tanner-155.qc'), { lanes: 48 });
  folder = join(scratch(), 'moved [here] $and {there');
  files = built.files;
  cpSync(built.folder, folder, { recursive: true });
});

const pathsLike = (pattern) => files.filter((path) => pattern.test(path)).map((path) => join(folder, path));
const VERILOG = /^rtl\/|^ldpc_top\.v/;

/** Sources a project file from another folder. Each stub prints a tag and a value. */
function source(file, from = folder) {
  const stubs = `
    proc set_global_assignment {-name name value} { puts "$name\t$value" }
    proc read_verilog {paths} { foreach path $paths { puts "verilog\t$path" } }
    proc read_mem {paths} { foreach path $paths { puts "mem\t$path" } }
    proc set_msg_config {args} { puts "message\t$args" }
    proc package {args} {}
    proc get_ports {name} { return $name }
    foreach name {create_clock derive_clock_uncertainty set_module_property add_fileset set_fileset_property
                  add_fileset_file add_interface set_interface_property add_interface_port} {
      proc $name {args} "puts \\"$name\t\\$args\\""
    }
    set ::quartus(qip_path) [file dirname [lindex $argv 0]]
    source [lindex $argv 0]`;
  const run = tool('tclsh', [scratchFile('stubs.tcl', stubs), join(from, file)], { cwd: scratch() });
  const lines = run.stdout.split('\n').map((line) => line.split('\t'));
  return { ...run, given: (tag) => lines.filter(([name]) => name === tag).map(([, value]) => value) };
}

function runBench(cwd, sources, ...args) {
  const built = join(scratch(), 'bench');
  expect(tool('iverilog', ['-o', built, ...sources, join(folder, 'tb/ldpc_tb.v')], { cwd }).stderr).toBe('');
  return tool('vvp', [built, ...args], { cwd });
}

test('the .qip adds every source and MIF, and under Quartus the core names just those MIFs', {
  tags: 'slow',
}, async () => {
  const { status, given } = source('quartus/ldpc.qip');
  expect(status).toBe(0);
  expect(given('VERILOG_FILE').map((path) => resolve(path))).toEqual([
    ...pathsLike(VERILOG),
    join(folder, 'quartus/ldpc_mif_slice.v'),
  ]);
  expect(given('MIF_FILE')).toEqual(pathsLike(/\.mif$/));

  const sources = Object.fromEntries(given('VERILOG_FILE').map((path) => [basename(path), readFileSync(path)]));
  const script = `read_verilog -DALTERA_RESERVED_QIS ${Object.keys(sources).join(' ')}; hierarchy -top ldpc_top; write_rtlil design`;
  const { design } = await runYosys(['-q', '-p', script], sources, { fetchProgress() {} });
  const named = [...design.matchAll(/ram_init_file "(.*)"/g)].map(([, name]) => join(given('SEARCH_PATH')[0], name));
  expect(named.toSorted()).toEqual(pathsLike(/\.mif$/).toSorted());
  expect(named.every(existsSync) && named.length > 5).toBe(true);
  expect(design).not.toContain('$meminit');
  const attributes = Object.values(sources).flatMap((text) => String(text).match(/ram_init_file\s*=[^,*]*/g) ?? []);
  expect(attributes.toSorted()).toEqual(named.map((path) => `ram_init_file = "${basename(path)}"`).toSorted());
});

/** The sources as a synthesis tool sees them, which skips what stands between the comments of the `words` that it knows. */
function asSeenBy(words, sources) {
  const skipped = new RegExp(`// (${words.join('|')}) translate_off[^]*?// \\1 translate_on`, 'g');
  return sources.map((path) => scratchFile(basename(path), readFileSync(path, 'utf8').replace(skipped, '')));
}

// biome-ignore format: a tool to a line
test.each([
  ['Vivado', ['-DSYNTHESIS'], ['synthesis', 'xilinx'], ['']],
  ['slang', ['-DSYNTHESIS', '-D__slang__'], ['synthesis', 'xilinx'], ['mem']],
  ['another synthesis tool', ['-DSYNTHESIS'], ['synthesis'], ['mem']],
  ['a simulator', [], ['none'], ['', 'mem']],
])('%s finds the images where its project has them, and only there', { tags: 'slow' }, (_, macros, words, places) => {
  const { status, given } = source('vivado/ldpc.tcl');
  expect([status, given('verilog'), given('mem')]).toEqual([0, pathsLike(VERILOG), pathsLike(/\.mem$/)]);
  expect(given('message')).toEqual(['-id {Synth 8-4445} -new_severity ERROR']);
  const args = [`+folder=${scratch()}`, '+patience=1000'];
  cpSync(join(folder, 'tb'), join(args[0].slice('+folder='.length), 'tb'), { recursive: true });
  for (const place of ['', 'mem']) {
    const project = scratch();
    cpSync(join(folder, 'mem'), join(project, place), { recursive: true });
    const { stdout } = runBench(project, [...macros, ...asSeenBy(words, given('verilog'))], ...args);
    expect(/^PASS: 3 frames/.test(stdout)).toBe(places.includes(place));
  }
});

test("the wrapper's ROM_PREFIX has one default for every tool, and a value that is given is used", {
  tags: 'slow',
}, () => {
  const wrapper = readFileSync(join(folder, 'ldpc_top.v'), 'utf8');
  expect(wrapper).not.toMatch(/`ifn?def/);
  const project = scratch();
  cpSync(join(folder, 'tb'), join(project, 'tb'), { recursive: true });
  cpSync(join(folder, 'mem'), join(project, 'elsewhere'), { recursive: true });
  const given = scratchFile('top.v', wrapper.replace('ROM_PREFIX = "auto"', 'ROM_PREFIX = "elsewhere/ldpc_"'));
  for (const words of [['none'], ['synthesis', 'xilinx']])
    expect(runBench(project, asSeenBy(words, [...pathsLike(/^rtl\//), given])).stdout).toMatch(/^PASS/);
});

/** Runs `check` while a file of the folder is changed, or is missing if `change` gives nothing. */
function withChanged(file, change, check) {
  const path = join(folder, file);
  const original = readFileSync(path, 'latin1');
  rmSync(path);
  if (change(original)) writeFileSync(path, change(original));
  try {
    check();
  } finally {
    writeFileSync(path, original);
  }
}

test('ldpc.tcl refuses to go on without an image', () => {
  withChanged(
    'mem/ldpc_bank_001.mem',
    () => undefined,
    () =>
      expect(source('vivado/ldpc.tcl')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('ldpc_bank_001.mem is missing'),
      }),
  );
});

test("the folder's test bench passes by itself", () => {
  expect(runBench(folder, ['-f', 'files.f'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^PASS/) });
});

test.each([
  ['a missing image', 'mem/ldpc_ring_000.mem', () => undefined],
  ['two exchanged words', 'mem/ldpc_ring_000.mem', (text) => text.replace(/^(.*\n)(.*\n)/, '$2$1')],
  ['a wrong expectation', 'tb/expected.txt', (text) => text.replace(/.\n/, (end) => (end === '0\n' ? '1\n' : '0\n'))],
  ['a frame that never comes', 'tb/expected.txt', (text) => `${text}1 0 0\n`],
  ['missing vectors', 'tb/expected.txt', () => undefined],
])("the folder's test bench fails on %s", { tags: 'slow' }, (_, file, change) => {
  withChanged(file, change, () => {
    const { status, stdout } = runBench(folder, ['-f', 'files.f'], '+patience=1000');
    expect([status, /^FAIL/m.test(stdout), /^PASS/m.test(stdout)]).toEqual([1, true, false]);
  });
});

test.each(['quartus/ldpc.sdc', 'vivado/ldpc.xdc'])('%s constrains the clock', (file) => {
  expect(source(file).given('create_clock')).toEqual(['-name clk -period 10.000 clk']);
});

/** The ports of a folder's top module, as Yosys reads them. */
function portsOf(cwd, top, ...more) {
  const script = `hierarchy -top ${top}; proc; write_json ports.json`;
  const sources = readFileSync(join(cwd, 'files.f'), 'utf8').trim().split('\n');
  expect(tool('yosys', ['-q', '-p', script, ...sources, ...more], { cwd }).status).toBe(0);
  const { ports, netnames } = JSON.parse(readFileSync(join(cwd, 'ports.json'), 'utf8')).modules[top];
  return Object.entries(ports).map(([name, { direction, bits }]) => ({
    name,
    direction,
    width: bits.length,
    ...netnames[name].attributes,
  }));
}

test('Platform Designer and the IP integrator are told of every port as it is, and FuseSoC of files that are there', () => {
  const built = build(fixtureCode('hailes-18.qc'), { lanes: 2, streamBytes: 4, reloadable: true });
  const { status, given } = source('ldpc_top_hw.tcl', built.folder);
  const told = given('add_interface_port').map((line) => line.toLowerCase().split(' '));
  const outer = portsOf(built.folder, 'ldpc_platform_top', 'quartus/ldpc_platform_top.v');
  expect(status).toBe(0);
  expect(told.map(([, name, , direction, width]) => `${name} ${direction} ${width}`).sort()).toEqual(
    outer.map(({ name, direction, width }) => `${name} ${direction} ${width}`).sort(),
  );

  const [clock, reset, ...buses] = portsOf(built.folder, 'ldpc_top');
  expect(clock.X_INTERFACE_PARAMETER).toBe('ASSOCIATED_BUSIF s_axis:m_axis:s_axil, ASSOCIATED_RESET rst');
  expect(reset.X_INTERFACE_PARAMETER).toBe('POLARITY ACTIVE_HIGH');
  expect(buses.map((port) => port.X_INTERFACE_INFO.split(' ').slice(1).join('_').toLowerCase())).toEqual(
    buses.map(({ name }) => name),
  );

  const { filesets, targets } = parse(readFileSync(join(built.folder, 'ldpc.core'), 'utf8'));
  const inCore = Object.values(filesets).flatMap((set) => set.files.flatMap(Object.keys));
  // A target that names a flow sets no tool's flag, and Verilator runs a bench with delays only if told to.
  expect(targets.default.filesets).toEqual(['rtl', 'images', 'vivado', 'quartus']);
  expect(targets.sim.tools.verilator).toEqual({ mode: 'binary', verilator_options: ['--timing'] });
  expect(given('add_fileset').map((line) => line.split(' ')[1])).toEqual(['QUARTUS_SYNTH', 'SIM_VERILOG']);
  const inComponent = given('add_fileset_file').map((line) => line.split(' ')[3]);
  expect([...inCore, ...inComponent].filter((path) => !built.files.includes(path))).toEqual([]);
  for (const named of [inCore, inComponent])
    expect(built.files.filter((path) => /\.(mem|mif)$|^rtl/.test(path) && !named.includes(path))).toEqual([]);
});

test('with --module, two decoders and an interleaver stand in one project', () => {
  const interleaver = scratch();
  writeInterleaver(mapInterleaver([3, 0, 2, 1, 5, 4], { lanes: 2, module: 'mix' }), interleaver);
  const builds = [
    build(fixtureCode('hailes-18.qc'), { lanes: 2 }).folder,
    build(fixtureCode('tanner-155.qc'), { lanes: 3, mapping: 'compact', module: 'rx' }).folder,
    interleaver,
  ];
  expect(builds.flatMap((one) => verifyFolder(one).faults)).toEqual([]);
  const shared = /\.(v|mem|mif)$/;
  const names = builds.flatMap((one) => Object.keys(snapshot(one)).filter((path) => shared.test(path)));
  expect(new Set(names).size).toBe(names.length);
  const project = scratch();
  for (const one of builds) cpSync(join(one, 'mem'), join(project, 'mem'), { recursive: true });
  cpSync(join(interleaver, 'tb'), join(project, 'tb'), { recursive: true });
  const sources = builds.flatMap((one) =>
    Object.keys(snapshot(one)).flatMap((path) => (path.endsWith('.v') ? join(one, path) : [])),
  );
  for (const [index, bench] of ['ldpc_tb', 'rx_tb', 'mix_interleaver_tb'].entries()) {
    expect(tool('iverilog', ['-s', bench, '-o', 'bench', ...sources], { cwd: project }).stderr).toBe('');
    expect(tool('vvp', ['bench', `+folder=${builds[index]}`], { cwd: project }).stdout).toMatch(/^PASS/);
  }
});
