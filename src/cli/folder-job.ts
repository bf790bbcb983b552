import type { writeEncoder } from '../machines/encoder/write.js';
import type { writeInterleaver } from '../machines/interleaver/write.js';
import type { writeFolder } from '../output/write-folder.js';

/** What passes between a FolderWriter and its thread. */

/** Whichever thread first moves the shared state on from `STAGING` decides whether the folder is replaced. */
export const [STAGING, REPLACING, CANCELLED] = [0, 1, 2];

export interface Writers {
  writeEncoder: typeof writeEncoder;
  writeFolder: typeof writeFolder;
  writeInterleaver: typeof writeInterleaver;
}

export interface Job<Name extends keyof Writers = keyof Writers> {
  writer: Name;
  content: Parameters<Writers[Name]>[0];
  folder: string;
  force?: boolean;
}

export type Answer = { notice: string } | { result: unknown } | { error: string; isInputError: boolean };
