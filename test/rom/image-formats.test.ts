// The images as other people's readers see them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { field, slicesOf } from '../../src/core/layout.js';
import { WordArray } from '../../src/core/word-array.js';
import { imageFiles } from '../../src/rom/image-files.js';
import { Random } from '../../src/support/random.js';
import { root, scratch, tool } from '../helpers/files.js';

function run(folder, command, ...args) {
  const { status, stdout, stderr } = tool(command, args, { cwd: folder });
  expect([status, stderr]).toEqual([0, '']);
  return stdout;
}

const hexLines = (text) => text.match(/^[0-9a-f]+$/gim).map((digits) => BigInt(`0x${digits}`));

/** Tcl parses the two plain text formats as their manuals describe them, with numbers of any size. */
const TCL_READER = `
set text [read [open [lindex $argv 0]]]
lassign [split [string map {memory_initialization_vector= | "CONTENT BEGIN" | "END;" |} $text] |] head body
if {[string trim $head] eq "memory_initialization_radix=16;"} {
  foreach word [split [lindex [split $body ";"] 0] ,] { puts [string trim $word] }
} else {
  set settings [string map {= " " ; " "} $head]
  if {[dict get $settings ADDRESS_RADIX] ne "HEX" || [dict get $settings DATA_RADIX] ne "HEX"} { error radix }
  foreach {address word} [string map {: " " ; " "} $body] {
    if {"0x$word" >> [dict get $settings WIDTH]} { error "too wide" }
    set words([expr {"0x$address" + 0}]) $word
  }
  for {set i 0} {$i < [dict get $settings DEPTH]} {incr i} { puts $words($i) }
}`;

/** objdump checks every checksum, and shows each record at its address unless it continues the one before. */
function readIntelHex(folder, file, bytes) {
  const words = [];
  const dump = run(folder, 'objdump', '-s', '-b', 'ihex', file);
  for (const section of dump.split(/^Contents of section.*\n/m).slice(1)) {
    const lines = [...section.matchAll(/^ (\w+) (.{35})/gm)];
    const digits = lines.map((line) => line[2].replaceAll(' ', '')).join('');
    digits.match(new RegExp(`.{${2 * bytes}}`, 'g')).forEach((word, i) => {
      words[Number.parseInt(lines[0][1], 16) + i] = BigInt(`0x${word}`);
    });
  }
  return words;
}

/** srecord takes whole bytes, lowest first, and is right only up to 63 bits a word. */
function readMifWithSrecord(folder, file, bytes) {
  const { stdout } = tool('srec_cat', [file, '-mif', '-o', '-', '-binary'], { cwd: folder, encoding: 'buffer' });
  return Array.from({ length: stdout.length / bytes }, (_, i) => BigInt(stdout.readUIntLE(i * bytes, bytes)));
}

describe.each([
  ['wider than 256 bits', 531, 37],
  ['deeper than 65,536 words', 21, 66_000],
  ['narrow', 37, 300],
])('a ROM that is %s', (_, width, depth) => {
  test('has the same words in all four formats, and in the Verilog that joins its slices', { tags: 'slow' }, () => {
    const random = new Random(width);
    const rom = new WordArray(width, depth);
    const words = Array.from({ length: depth }, (_, word) => {
      const bits = Uint8Array.from({ length: width }, () => random.bits() & 1);
      rom.putAll(word, 0, 1, bits);
      return BigInt(`0b${bits.reverse().join('')}`);
    });
    const layout = { name: 'test', depth, fields: [field('bits', width, '')] };
    const folder = scratch();
    for (const { path, content } of imageFiles(layout, rom)) writeFileSync(join(folder, path.split('/')[1]), content);
    writeFileSync(join(folder, 'reader.tcl'), TCL_READER);

    for (const { name, firstBit, width: bits } of slicesOf(layout)) {
      expect([bits <= 256, bits * depth <= 1e6]).toEqual([true, true]);
      const expected = words.map((word) => BigInt.asUintN(bits, word >> BigInt(firstBit))).join();
      const bytes = Math.ceil(bits / 8);
      const readings = [
        readIntelHex(folder, `${name}.hex`, bytes),
        hexLines(run(folder, 'tclsh', 'reader.tcl', `${name}.mif`)),
        hexLines(run(folder, 'tclsh', 'reader.tcl', `${name}.coe`)),
        ...(bits <= 48 ? [readMifWithSrecord(folder, `${name}.mif`, bytes)] : []),
      ];
      expect(readings.map((reading) => reading.join() === expected)).not.toContain(false);
    }

    writeFileSync(
      join(folder, 'dump.v'),
      `module dump; reg clk = 0; reg [$clog2(${depth})-1:0] at = 0; wire [${width}-1:0] data;
       ldpc_rom #(.WIDTH(${width}), .DEPTH(${depth}), .PREFIX("ldpc_"), .NAME("test")) rom (.clk(clk), .address(at), .data(data));
       initial repeat (${depth}) begin #1 clk = 1; #1 $display("%h", data); clk = 0; at = at + 1; end endmodule`,
    );
    run(folder, 'iverilog', '-y', join(root, 'rtl/common'), 'dump.v');
    expect(hexLines(run(folder, 'vvp', 'a.out')).join() === words.join()).toBe(true);
  });
});
