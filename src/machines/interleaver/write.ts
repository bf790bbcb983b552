import { defaultNetworkStages } from '../../core/pipeline.js';
import { renamed } from '../../core/streams.js';
import { commitFolder, type WriteOptions } from '../../output/commit-folder.js';
import { designFiles } from '../../output/design-files.js';
import type { FileRecord } from '../../program/bundle.js';
import type { OutputFile } from '../../rom/image-files.js';
import { CLOCK_PORTS, passedThrough, streamPorts } from '../../rom/wrapper.js';
import { withDefinitions } from '../../sim/harness/bench-files.js';
import { type Interleaver, interleaverRoms } from './compile.js';
import { cyclesOf, interleaverLayouts, sourceSlots } from './layout.js';
import { formatInterleaverFile, INTERLEAVER_FILE } from './manifest.js';
import { checkInterleaverFolder, readInterleaverFile } from './verify.js';

const TOP = 'ldpc_interleaver_top';

/** Writes an interleaver's folder, verified as a decoder's is. Returns the paths in it. */
export function writeInterleaver(interleaver: Interleaver, folder: string, options: WriteOptions = {}): string[] {
  const kind = {
    manifest: INTERLEAVER_FILE,
    wrapper: renamed(`${TOP}.v`, interleaver),
    formatManifest: (files: FileRecord[]): string => formatInterleaverFile(interleaver, files),
    readManifest: readInterleaverFile,
    check: checkInterleaverFolder,
  };
  return commitFolder(folder, kind, folderFiles(interleaver), options);
}

function* folderFiles(interleaver: Interleaver): Generator<OutputFile> {
  const { lanes, width } = interleaver;
  const sizes = { LANES: lanes, WIDTH: width, CYCLES: cyclesOf(interleaver) };
  const ports = [
    ...CLOCK_PORTS,
    ...streamPorts('s_axis', { tdata: lanes * width, tuser: 1, tlast: 0 }),
    ...streamPorts('m_axis', { tdata: lanes * width }),
  ];
  const parameters = { ...sizes, NETWORK_STAGES: defaultNetworkStages({ lanes }), ROM_PREFIX: 'ROM_PREFIX' };
  const top = {
    name: TOP,
    ports,
    instances: [{ module: 'ldpc_interleaver', name: 'core', parameters, connections: passedThrough(ports) }],
  };
  const bench = [
    { path: 'tb/ldpc_interleaver_tb.v', content: withDefinitions('ldpc_interleaver_tb.v', sizes) },
    {
      path: 'tb/sources.txt',
      content: Array.from(sourceSlots(interleaver), (slot) => `${slot.toString(16)}\n`).join(''),
    },
  ];
  yield* designFiles(
    { top, layouts: interleaverLayouts(interleaver), roms: interleaverRoms(interleaver), bench },
    interleaver,
  );
}
