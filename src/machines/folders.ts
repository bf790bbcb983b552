import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Code } from '../code/matrix.js';
import { withoutSyndrome } from '../code/syndrome.js';
import { undoInterruptedWrite } from '../output/replace-files.js';
import { BUNDLE_FILE } from '../program/bundle.js';
import { checkFolder, readBundle, type Verdict } from '../verify/verify-folder.js';
import { ENCODER_FILE } from './encoder/manifest.js';
import { checkEncoderFolder, readEncoderFile } from './encoder/verify.js';
import { INTERLEAVER_FILE } from './interleaver/manifest.js';
import { checkInterleaverFolder } from './interleaver/verify.js';

/** What an output folder can hold. */
interface Machine {
  manifest: string;
  check: (folder: string) => Verdict;
  /** What a folder without a fault is known to do. */
  proven: string;
  readCodes?: (folder: string) => Code[];
}

const MACHINES: Machine[] = [
  {
    manifest: BUNDLE_FILE,
    check: checkFolder,
    proven: 'no bank collision, every message reaches its check, every gap holds, and the bits leave in order',
    readCodes(folder) {
      const { core, codes } = readBundle(folder).program;
      return core.syndrome ? codes.map(withoutSyndrome) : codes;
    },
  },
  {
    manifest: ENCODER_FILE,
    check: checkEncoderFolder,
    proven: 'every output is a codeword that carries its input',
    readCodes: (folder) => [readEncoderFile(folder).spec.code],
  },
  {
    manifest: INTERLEAVER_FILE,
    check: checkInterleaverFolder,
    proven: 'no bank collision, and every word reaches its place',
  },
];

/** What wrote a folder, by its manifest. */
export function machineIn(folder: string): Machine | undefined {
  undoInterruptedWrite(folder);
  return MACHINES.find(({ manifest }) => existsSync(join(folder, manifest)));
}

/** Proves an output folder correct from its files alone, or lists its faults. */
export function verifyFolder(folder: string): Verdict {
  // A folder without a manifest is taken for a decoder's, which is then reported missing.
  return (machineIn(folder)?.check ?? checkFolder)(folder);
}
