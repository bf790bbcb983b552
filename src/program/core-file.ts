import { createHash } from 'node:crypto';
import { checkLlrStep } from '../core/arithmetic.js';
import { type BuiltCore, type CoreParameters, checkCore } from '../core/parameters.js';
import { checkStreams } from '../core/streams.js';
import { causeOf, errorAt, InputError } from '../support/errors.js';

const FORMAT = 'ldpc-sched core';

/** The newest version of core.json, program.pb and the ROM word layouts. It rises when an older reader would misread them. */
const FORMAT_VERSION = 2;

/** The oldest version that can describe a core. Version 2 added the compact mapping, giving up, and the options of the streams. */
export function formatVersionOf(core: CoreParameters): number {
  return core.mapping === undefined && core.giveUp === undefined && Object.keys(checkStreams(core)).length === 0
    ? 1
    : 2;
}

export function checkFormatVersion(file: string, version: unknown, newest = FORMAT_VERSION): void {
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw errorAt(file, undefined, 'it has no format version, so ldpc-sched did not write it');
  }
  if (version > newest) {
    const cause = `its format version is ${version}, and this ldpc-sched reads up to ${newest}; install a newer one`;
    throw errorAt(file, undefined, cause);
  }
}

export function formatCoreFile(core: CoreParameters, llrStep: number): string {
  return `${JSON.stringify({ format: FORMAT, formatVersion: formatVersionOf(checkCore(core)), ...checkCore(core), llrStep }, null, 2)}\n`;
}

/**
 * 32 bits that stand for a core, by which its loader knows a program for another. Cores in the field
 * hold this number, so it may never change for the same parameters.
 */
export function signatureOf(core: CoreParameters): number {
  const architecture = [core.rule, core.lanes, core.channelBits, core.messageBits, core.networkStages, core.sumBits];
  const capacity = [
    core.codes,
    core.checkDegree,
    core.frameBeats,
    core.bankDepth,
    core.programWords,
    core.transferWords,
  ];
  const later =
    core.mapping === 'compact' ? [core.mapping, core.storedBits ?? core.messageBits, core.loops ?? false] : [];
  return createHash('sha256')
    .update([FORMAT, ...architecture, ...capacity, ...later, ...(core.output ? [core.output] : [])].join())
    .digest()
    .readUInt32BE();
}

/** Reads the text of a core.json. `file` names it in errors. */
export function parseCoreFile(text: string, file = 'core.json'): BuiltCore {
  let values: Record<string, unknown> | null;
  try {
    values = JSON.parse(text);
  } catch (error) {
    throw errorAt(file, undefined, `not JSON: ${causeOf(error)}`);
  }
  if (values?.format !== FORMAT) throw errorAt(file, undefined, 'not the core.json of an output folder');
  checkFormatVersion(file, values.formatVersion);
  try {
    return { ...checkCore(values), llrStep: checkLlrStep(values.llrStep) };
  } catch (error) {
    throw error instanceof InputError ? errorAt(file, undefined, error.message) : error;
  }
}
