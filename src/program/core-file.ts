import { createHash } from 'node:crypto';
import { LLR_STEP_OPTION } from '../core/arithmetic.js';
import { CORE_ROWS } from '../core/options.js';
import type { CoreParameters } from '../core/parameters.js';
import { type MappingName, mappingOf, UNNAMED_MAPPING } from '../mapping/mappings.js';
import { causeOf, errorAt, InputError } from '../support/errors.js';
import { checkValue } from '../support/options.js';
import { checkCore } from './check-core.js';

const FORMAT = 'ldpc-sched core';

/** The newest version of core.json, program.pb and the ROM word layouts. It rises when an older reader would misread them. */
const FORMAT_VERSION = 5;

/** The oldest version that can describe a core. */
export function formatVersionOf(core: CoreParameters): number {
  const versions = CORE_ROWS.map(([key, { since = 1 }]) => (core[key] === undefined ? 1 : since));
  return Math.max(mappingOf(core).formatVersion, ...versions);
}

/** A core as a file holds it, or a caller who has read one. Version 1 knew only the ring, which is therefore not named. */
export interface StoredCore extends Omit<CoreParameters, 'mapping'> {
  mapping?: MappingName;
}

/** What core.json holds. The step is no part of the hardware, but whatever feeds the core was built for it. */
export interface BuiltCore extends StoredCore {
  llrStep?: number;
}

export function toStored<T extends { mapping: MappingName }>(
  values: T,
): Omit<T, 'mapping'> & { mapping?: MappingName } {
  const { mapping, ...others } = values;
  return mapping === UNNAMED_MAPPING ? others : values;
}

export function fromStored(values: Partial<Record<keyof CoreParameters, unknown>>): CoreParameters {
  return checkCore({ ...values, mapping: values.mapping ?? UNNAMED_MAPPING });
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
  const checked = fromStored(core);
  const values = { format: FORMAT, formatVersion: formatVersionOf(checked), ...toStored(checked), llrStep };
  return `${JSON.stringify(values, null, 2)}\n`;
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
  const later = mappingOf(core).signature(core);
  return createHash('sha256')
    .update(
      [
        FORMAT,
        ...architecture,
        ...capacity,
        ...later,
        ...[core.output, core.pipeline, core.syndrome].filter(Boolean),
      ].join(),
    )
    .digest()
    .readUInt32BE();
}

/** Reads the text of a core.json. `file` names it in errors. */
export function parseCoreFile(text: string, file = 'core.json'): CoreParameters & { llrStep: number } {
  let values: Record<string, unknown> | null;
  try {
    values = JSON.parse(text);
  } catch (error) {
    throw errorAt(file, undefined, `not JSON: ${causeOf(error)}`);
  }
  if (values?.format !== FORMAT) throw errorAt(file, undefined, 'not the core.json of an output folder');
  checkFormatVersion(file, values.formatVersion);
  try {
    return {
      ...fromStored(values),
      llrStep: checkValue('llrStep', LLR_STEP_OPTION, values.llrStep ?? LLR_STEP_OPTION.default),
    };
  } catch (error) {
    throw error instanceof InputError ? errorAt(file, undefined, error.message) : error;
  }
}
