import { wordWidth } from '../../core/layout.js';
import { renamed } from '../../core/streams.js';
import { WordArray } from '../../core/word-array.js';
import { commitFolder, type WriteOptions } from '../../output/commit-folder.js';
import { designFiles } from '../../output/design-files.js';
import type { FileRecord } from '../../program/bundle.js';
import { formatReport } from '../../report/report.js';
import { adapters } from '../../rom/adapters.js';
import type { OutputFile } from '../../rom/image-files.js';
import { CLOCK_PORTS, passedThrough, streamPorts, type Wrapper } from '../../rom/wrapper.js';
import { encoderBenchFiles } from './bench.js';
import type { EncoderSpec, HardwareEncoder } from './compile.js';
import { ENCODER_LANES, encoderLayout } from './layout.js';
import { ENCODER_FILE, formatEncoderFile } from './manifest.js';
import { type EncoderReport, reportOfEncoder } from './report.js';
import { checkEncoderFolder, readEncoderFile } from './verify.js';

const TOP = 'ldpc_encoder_top';

/** Writes an encoder's folder, verified as a decoder's is. */
export function writeEncoder(
  encoder: HardwareEncoder,
  folder: string,
  options: WriteOptions = {},
): { report: EncoderReport; files: string[] } {
  const report = reportOfEncoder(encoder);
  const kind = {
    manifest: ENCODER_FILE,
    wrapper: renamed(`${TOP}.v`, encoder),
    formatManifest: (files: FileRecord[]): string => formatEncoderFile(encoder, files),
    readManifest: readEncoderFile,
    check: checkEncoderFolder,
  };
  return { report, files: commitFolder(folder, kind, folderFiles(encoder, report), options) };
}

function* folderFiles(encoder: HardwareEncoder, report: EncoderReport): Generator<OutputFile> {
  const layout = encoderLayout(encoder);
  const rom = new WordArray(wordWidth(layout), layout.depth);
  rom.chunks.set(encoder.chunks);
  yield* designFiles(
    { top: topModule(encoder), layouts: [layout], roms: [rom], bench: encoderBenchFiles(encoder) },
    encoder,
  );
  yield { path: 'report.json', content: formatReport(report) };
}

function topModule({ code, informationPositions, streamBytes, words, bankDepth }: EncoderSpec): Wrapper {
  const [input, output] = (['s_axis', 'm_axis'] as const).map((bus) =>
    streamPorts(bus, { tdata: 8 * streamBytes, tkeep: streamBytes }),
  );
  const { before, after, connections, wires } = adapters(input, output, {
    in: { BYTES: streamBytes, OUT: 1, USER_BITS: 1 },
    out: { BYTES: streamBytes, IN: ENCODER_LANES, VALUE_BITS: 1, TRAILER: 0 },
  });
  before[0].connections.s_axis_tuser = "1'b0";
  after.connections.m_axis_tuser = 'unused_tuser';
  const core = {
    module: 'ldpc_encoder',
    name: 'core',
    parameters: {
      K: informationPositions.length,
      N: code.matrix.n,
      WORDS: words,
      BANK_DEPTH: bankDepth,
      ROM_PREFIX: 'ROM_PREFIX',
    },
    connections: { ...passedThrough(CLOCK_PORTS), ...connections },
  };
  return {
    name: TOP,
    ports: [...CLOCK_PORTS, ...input, ...output],
    wires: [...wires, [24, 'unused_tuser']],
    instances: [...before, core, after],
  };
}
