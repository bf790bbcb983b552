import { createHash } from 'node:crypto';
import protobuf from 'protobufjs';
import type { Circulants } from '../code/circulants.js';
import { matrixFromEntries, type ParityCheckMatrix, rowDegrees } from '../code/matrix.js';
import { largestMagnitude } from '../core/arithmetic.js';
import type { WorkingPoint } from '../mapping/mapping.js';
import { causeOf, errorAt, InputError } from '../support/errors.js';
import { largest, sum } from '../support/integers.js';
import { packageFile } from '../support/package-files.js';
import { checkFormatVersion, formatVersionOf, fromStored, type StoredCore, toStored } from './core-file.js';
import type { CompiledCode, Program } from './program.js';

export const BUNDLE_FILE = 'program.pb';

/** A file of the output folder, and its digest in hexadecimal. */
export interface FileRecord {
  path: string;
  sha256: string;
}

/** What program.pb holds. */
export interface Bundle {
  program: Program;
  files: FileRecord[];
}

type Lists = Record<
  | 'rowDegrees'
  | 'columnOfEdge'
  | 'punctured'
  | 'laneOfEdge'
  | 'cycleOfEdge'
  | 'bankOfEdge'
  | 'messageTable'
  | 'information'
  | 'informationColumns'
  | 'shortened'
  | 'wholeRowDegrees'
  | 'wholeColumnOfEdge',
  number[]
>;
type CodeMessage = Lists &
  Pick<CompiledCode, 'name' | 'cyclesPerIteration' | 'scale' | 'offset' | 'boost'> & {
    n: number;
    repetitions: number;
    parts: number;
    prefersFirstColumns: boolean;
    circulants: Circulants | null;
    workingPoint: WorkingPoint | null;
  };

interface ProgramMessage {
  formatVersion: number;
  core: StoredCore | null;
  codes: CodeMessage[];
  llrStep: number;
  files: { path: string; sha256: Uint8Array }[];
}

/** The digest's field: a tag, a length and 32 bytes. */
const SEAL_BYTES = 34;

let schema: protobuf.Type | undefined;
function programType(): protobuf.Type {
  schema ??= protobuf.loadSync(packageFile('schema/program.proto')).lookupType('ldpc_sched.Program');
  return schema;
}

function seal(body: Uint8Array): Uint8Array {
  return programType()
    .encode({ sha256: createHash('sha256').update(body).digest() })
    .finish();
}

export function encodeBundle({ program, files }: Bundle): Uint8Array {
  const passesFullScale = ({ messageTable = [] }: CompiledCode): boolean =>
    largest(messageTable) > largestMagnitude(program.core.messageBits);
  const body = programType()
    .encode({
      ...program,
      core: toStored(program.core),
      formatVersion: Math.max(
        program.codes.some((code) => code.shortened || code.wholeMatrix) ? 2 : 1,
        program.codes.some((code) => code.informationColumns || passesFullScale(code)) ? 4 : 1,
        formatVersionOf(program.core),
      ),
      codes: program.codes.map((code) => ({
        ...code,
        ...code.matrix,
        rowDegrees: rowDegrees(code.matrix),
        wholeRowDegrees: code.wholeMatrix && rowDegrees(code.wholeMatrix),
        wholeColumnOfEdge: code.wholeMatrix?.columnOfEdge,
        prefersFirstColumns: code.hasEasiestParity ? undefined : true,
      })),
      files: files.map(({ path, sha256 }) => ({ path, sha256: Buffer.from(sha256, 'hex') })),
    })
    .finish();
  return Buffer.concat([body, seal(body)]);
}

/** The bundle is of a format that this version knows, but its content cannot be trusted. */
export class DamagedBundleError extends InputError {}

/** Reads a program.pb. `file` names it in errors. */
export function decodeBundle(bytes: Uint8Array, file = BUNDLE_FILE): Bundle {
  const damaged = (error: unknown): Error => new DamagedBundleError(`${file}: the file is damaged: ${causeOf(error)}`);
  // The version is read by itself first, since a newer file may not parse under this schema.
  if (bytes[0] === 0x08 && bytes.length > 6)
    checkFormatVersion(file, protobuf.Reader.create(bytes.subarray(1)).uint32());
  let message: ProgramMessage;
  try {
    message = programType().decode(bytes) as unknown as ProgramMessage;
  } catch (error) {
    throw damaged(error);
  }
  if (bytes.length > 0) checkFormatVersion(file, message.formatVersion);
  try {
    if (Buffer.compare(seal(bytes.subarray(0, -SEAL_BYTES)), bytes.subarray(-SEAL_BYTES)) !== 0) {
      throw new Error('its checksum does not match');
    }
    return {
      // A field that is not in the file is not among the message's own properties.
      program: {
        core: fromStored({ ...message.core }),
        codes: message.codes.map(decodeCode),
        llrStep: message.llrStep,
      },
      files: message.files.map(({ path, sha256 }) => ({
        path: checkPath(path),
        sha256: Buffer.from(sha256).toString('hex'),
      })),
    };
  } catch (error) {
    throw damaged(error);
  }
}

/** Listed files are read, and removed when they are out of date, so none may lie outside the folder. */
export function checkPath(path: string): string {
  if (/^(\w[\w-]*\/)*\w[\w.-]*$/.test(path)) return path;
  throw errorAt('its list of files', undefined, `${JSON.stringify(path)} is not a plain path inside the folder`);
}

function decodeCode(message: CodeMessage): CompiledCode {
  const { name, n, cyclesPerIteration, scale, offset, punctured, columnOfEdge, laneOfEdge, cycleOfEdge, bankOfEdge } =
    message;
  const { circulants } = message;
  const edges = sum(message.rowDegrees);
  if ([columnOfEdge, laneOfEdge, cycleOfEdge, bankOfEdge].some((list) => list.length !== edges)) {
    throw new Error(`the lists of code ${JSON.stringify(name)} differ in length`);
  }
  return {
    name,
    matrix: matrixOf(n, message.rowDegrees, columnOfEdge),
    punctured: [...punctured],
    ...(message.shortened.length > 0 && { shortened: [...message.shortened] }),
    ...(message.wholeRowDegrees.length > 0 && {
      wholeMatrix: matrixOf(n, message.wholeRowDegrees, message.wholeColumnOfEdge),
    }),
    ...(message.informationColumns.length > 0 && { informationColumns: [...message.informationColumns] }),
    ...(!message.prefersFirstColumns && { hasEasiestParity: true }),
    cyclesPerIteration,
    laneOfEdge: new Uint16Array(laneOfEdge),
    cycleOfEdge: new Int32Array(cycleOfEdge),
    scale,
    offset,
    boost: message.boost,
    ...(message.messageTable.length > 0 && { messageTable: [...message.messageTable] }),
    bankOfEdge: new Uint16Array(bankOfEdge),
    ...(message.information.length > 0 && { information: Int32Array.from(message.information) }),
    ...(message.workingPoint && { workingPoint: { ...message.workingPoint } }),
    ...(message.repetitions > 0 && { repetitions: message.repetitions }),
    ...(message.parts > 0 && { parts: message.parts }),
    ...(circulants && {
      circulants: { size: circulants.size, parityBlocks: circulants.parityBlocks, fewestRows: circulants.fewestRows },
    }),
  };
}

function matrixOf(n: number, degrees: number[], columnOfEdge: number[]): ParityCheckMatrix {
  const rowOfEdge = new Int32Array(columnOfEdge.length);
  for (let row = 0, edge = 0; row < degrees.length; edge += degrees[row++])
    rowOfEdge.fill(row, edge, edge + degrees[row]);
  return matrixFromEntries(n, degrees.length, rowOfEdge, columnOfEdge);
}
