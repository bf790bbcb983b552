import { Encoder } from '../code/encoder.js';
import { renamed } from '../core/streams.js';
import { romLayouts } from '../mapping/mappings.js';
import { buildRoms } from '../program/build-roms.js';
import { BUNDLE_FILE, encodeBundle, type FileRecord } from '../program/bundle.js';
import { formatCoreFile } from '../program/core-file.js';
import type { Program } from '../program/program.js';
import { codeLists } from '../report/code-lists.js';
import { reportPage } from '../report/page/page.js';
import { formatReport, type Report, reportWith } from '../report/report.js';
import type { OutputFile } from '../rom/image-files.js';
import { LOAD_IMAGE, loadImage } from '../rom/load-image.js';
import { topModule } from '../rom/top-module.js';
import { benchFiles } from '../sim/harness/bench-files.js';
import { checkHeader } from '../sim/harness/check-header.js';
import { checkFolder, readBundle } from '../verify/verify-folder.js';
import { commitFolder, type WriteOptions } from './commit-folder.js';
import { designFiles, shippedFile } from './design-files.js';
import { checkOutputSize } from './size-limit.js';

export interface Written {
  report: Report;
  /** Relative to the folder. */
  files: string[];
}

/** Writes a program's output folder. The files are verified before they replace an earlier output. */
export function writeFolder(program: Program, folder: string, options: WriteOptions = {}): Written {
  checkOutputSize(program.codes, romLayouts(program.core));
  const encoders = program.codes.map((code) => Encoder.ifQuick(code));
  const report = reportWith(program, encoders);
  const formatManifest = (files: FileRecord[]): Uint8Array => encodeBundle({ program, files });
  const kind = {
    manifest: BUNDLE_FILE,
    wrapper: renamed('ldpc_top.v', program.core),
    formatManifest,
    readManifest: readBundle,
    check: checkFolder,
  };
  return { report, files: commitFolder(folder, kind, folderFiles(program, report, encoders), options) };
}

function* folderFiles(program: Program, report: Report, encoders: (Encoder | undefined)[]): Generator<OutputFile> {
  const { core } = program;
  const roms = buildRoms(program);
  yield* designFiles(
    {
      top: topModule(core),
      layouts: romLayouts(core),
      roms: Object.values(roms),
      bench: benchFiles(program, encoders),
    },
    core,
  );
  if (core.reloadable) {
    yield { path: LOAD_IMAGE, content: loadImage(core, Object.values(roms)) };
    yield shippedFile('rtl/driver/ldpc_load.h', 'load/ldpc_load.h');
  }
  yield* codeLists(report);
  yield checkHeader(program, encoders[0]);
  yield { path: 'core.json', content: formatCoreFile(core, program.llrStep) };
  yield { path: 'report.json', content: formatReport(report) };
  yield { path: 'report.html', content: reportPage(program, report, roms) };
}
