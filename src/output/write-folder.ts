import { formatCoreFile } from '../core/core-file.js';
import { romLayouts } from '../mapping/mappings.js';
import { buildRoms } from '../program/build-roms.js';
import { encodeBundle, type FileRecord } from '../program/bundle.js';
import type { Program } from '../program/program.js';
import { reportPage } from '../report/page/page.js';
import { type Report, reportOf } from '../report/report.js';
import type { OutputFile } from '../rom/image-files.js';
import { LOAD_IMAGE, loadImage } from '../rom/load-image.js';
import { topModule } from '../rom/top-module.js';
import { benchFiles } from '../sim/bench-files.js';
import { checkFolder, readBundle } from '../verify/verify-folder.js';
import { commitFolder, type WriteOptions } from './commit-folder.js';
import { designFiles, shippedFile, shippedModules } from './design-files.js';
import { checkOutputSize } from './size-limit.js';

const WRAPPER = 'ldpc_top.v';

export interface Written {
  report: Report;
  /** Relative to the folder. */
  files: string[];
}

/** Writes a program's output folder. The files are verified before they replace an earlier output. */
export function writeFolder(program: Program, folder: string, options: WriteOptions = {}): Written {
  checkOutputSize(program.codes, romLayouts(program.core));
  const report = reportOf(program);
  const formatManifest = (files: FileRecord[]): Uint8Array => encodeBundle({ program, files });
  const kind = {
    manifest: 'program.pb',
    wrapper: WRAPPER,
    formatManifest,
    readManifest: readBundle,
    check: checkFolder,
  };
  return { report, files: commitFolder(folder, kind, folderFiles(program, report), options) };
}

function* folderFiles(program: Program, report: Report): Generator<OutputFile> {
  const { core } = program;
  const sources = [
    ...shippedModules(/^rtl\/(ldpc_core|common|ring|compact)/),
    { path: WRAPPER, content: topModule(core) },
  ];
  const roms = buildRoms(program);
  yield* designFiles(sources, romLayouts(core), Object.values(roms));
  if (core.reloadable) {
    yield { path: LOAD_IMAGE, content: loadImage(core, Object.values(roms)) };
    yield shippedFile('rtl/driver/ldpc_load.h', 'load/ldpc_load.h');
  }
  yield* benchFiles(program);
  yield { path: 'core.json', content: formatCoreFile(core, program.llrStep) };
  yield { path: 'report.json', content: `${JSON.stringify(report, null, 2)}\n` };
  yield { path: 'report.html', content: reportPage(program, report, roms) };
}
