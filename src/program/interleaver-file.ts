import { checkFormatVersion } from '../core/core-file.js';
import { cyclesOf, type InterleaverSpec } from '../core/interleaver-layout.js';
import { causeOf, errorAt } from '../support/errors.js';
import { checkPath, type FileRecord } from './bundle.js';
import { checkInterleaver, type Interleaver } from './interleaver.js';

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

export function parseInterleaverFile(text: string, file: string): { spec: InterleaverSpec; files: FileRecord[] } {
  const orDamaged = <T>(read: () => T): T => {
    try {
      return read();
    } catch (error) {
      throw errorAt(file, undefined, `the file is damaged: ${causeOf(error)}`);
    }
  };
  const values = orDamaged(() => JSON.parse(text));
  checkFormatVersion(file, values?.format === FORMAT ? values.formatVersion : undefined, INTERLEAVER_VERSION);
  return orDamaged(() => ({
    spec: checkInterleaver(values.permutation, values),
    files: (values.files as FileRecord[]).map(({ path, sha256 }) => ({ path: checkPath(path), sha256 })),
  }));
}
