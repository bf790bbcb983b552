import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const BESIDE_THE_PROJECT = fileURLToPath(new URL('../../../shared', import.meta.url));

/** A path in the folder of other people's matrices and curves. docs/outside-data.md lists what belongs there. */
export const outsideFile = (path) => resolve(process.env.LDPC_SCHED_DATA || BESIDE_THE_PROJECT, path);
