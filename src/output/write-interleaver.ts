import { cyclesOf, interleaverLayouts, sourceSlots } from '../core/interleaver-layout.js';
import { defaultNetworkStages } from '../core/pipeline.js';
import type { FileRecord } from '../program/bundle.js';
import { type Interleaver, interleaverRoms } from '../program/interleaver.js';
import { formatInterleaverFile, INTERLEAVER_FILE } from '../program/interleaver-file.js';
import type { OutputFile } from '../rom/image-files.js';
import { wrapperModule } from '../rom/wrapper.js';
import { withDefinitions } from '../sim/bench-files.js';
import { checkInterleaverFolder, readInterleaverFile } from '../verify/verify-interleaver.js';
import { commitFolder, type WriteOptions } from './commit-folder.js';
import { designFiles, shippedModules } from './design-files.js';

const TOP = 'ldpc_interleaver_top';
const MODULES = /ldpc_(delay|network|ram|rom|rom_filler|rom_slice|interleaver)\.v$/;

/** Writes an interleaver's folder, verified as a decoder's is. Returns the paths in it. */
export function writeInterleaver(interleaver: Interleaver, folder: string, options: WriteOptions = {}): string[] {
  const kind = {
    manifest: INTERLEAVER_FILE,
    wrapper: `${TOP}.v`,
    formatManifest: (files: FileRecord[]): string => formatInterleaverFile(interleaver, files),
    readManifest: readInterleaverFile,
    check: checkInterleaverFolder,
  };
  return commitFolder(folder, kind, folderFiles(interleaver), options);
}

function* folderFiles(interleaver: Interleaver): Generator<OutputFile> {
  const { lanes, width } = interleaver;
  const sizes = { LANES: lanes, WIDTH: width, CYCLES: cyclesOf(interleaver) };
  const wrapper = wrapperModule({
    name: TOP,
    inner: 'ldpc_interleaver',
    parameters: { ...sizes, NETWORK_STAGES: defaultNetworkStages(lanes) },
    ports: [
      ['input', 1, 'clk'],
      ['input', 1, 'rst'],
      ['input', lanes * width, 's_axis_tdata'],
      ['input', 1, 's_axis_tuser'],
      ['input', 1, 's_axis_tvalid'],
      ['output', 1, 's_axis_tready'],
      ['output', lanes * width, 'm_axis_tdata'],
      ['output', 1, 'm_axis_tvalid'],
      ['input', 1, 'm_axis_tready'],
      ['output', 1, 'm_axis_tlast'],
    ],
  });
  const sources = [...shippedModules(MODULES), { path: `${TOP}.v`, content: wrapper }];
  yield* designFiles(sources, interleaverLayouts(interleaver), interleaverRoms(interleaver));
  yield { path: 'tb/ldpc_interleaver_tb.v', content: withDefinitions('ldpc_interleaver_tb.v', sizes) };
  yield {
    path: 'tb/sources.txt',
    content: Array.from(sourceSlots(interleaver), (slot) => `${slot.toString(16)}\n`).join(''),
  };
}
