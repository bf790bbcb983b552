import type { FileRecord } from '../../program/bundle.js';
import { type Manifest, parseManifest } from '../manifest.js';
import { checkInterleaver, type Interleaver } from './compile.js';
import { cyclesOf, type InterleaverSpec } from './layout.js';

/** Version 2 adds `module`, and is written only where that is used. */
const INTERLEAVER_VERSION = 2;
/** What program.pb is to a decoder's folder. */
export const INTERLEAVER_FILE = 'interleaver.json';

const FORMAT = 'ldpc-sched interleaver';

/** The mapping as plain JSON. `banks` has a list for each input beat, with each lane's bank. */
export function describeInterleaver(interleaver: Interleaver): object {
  const { permutation, lanes, order, width, bankOfSlot } = interleaver;
  const cycles = cyclesOf(interleaver);
  const banks = Array.from({ length: cycles }, (_, beat) => [...bankOfSlot.subarray(beat * lanes, (beat + 1) * lanes)]);
  return { length: permutation.length, lanes, cycles, order, width, permutation: [...permutation], banks };
}

export function formatInterleaverFile(interleaver: Interleaver, files: FileRecord[]): string {
  const { module } = interleaver;
  const formatVersion = module === undefined ? 1 : INTERLEAVER_VERSION;
  return `${JSON.stringify({ format: FORMAT, formatVersion, module, ...describeInterleaver(interleaver), files })}\n`;
}

export function parseInterleaverFile(text: string, file: string): Manifest<InterleaverSpec> {
  return parseManifest(text, file, FORMAT, INTERLEAVER_VERSION, (values: InterleaverSpec) =>
    checkInterleaver(values.permutation, values),
  );
}
