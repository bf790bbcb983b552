import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { RomLayout } from '../core/layout.js';
import type { WordArray } from '../core/word-array.js';
import { imageFiles, type OutputFile } from '../rom/image-files.js';
import { projectFiles } from '../rom/project-files.js';
import { packageFile } from '../support/package-files.js';

/** A hand-written file of this package, unchanged. */
export function shippedFile(source: string, path = source): OutputFile {
  return { path, content: readFileSync(packageFile(source)) };
}

/** The Verilog modules whose paths match, side by side in `rtl/`. */
export function shippedModules(wanted: RegExp): OutputFile[] {
  return readdirSync(packageFile('rtl'), { recursive: true, encoding: 'utf8' })
    .map((path) => `rtl/${path.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.v') && wanted.test(path))
    .map((path) => shippedFile(path, `rtl/${basename(path)}`))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** The Verilog, each tool's list of it, and the ROMs in every format. */
export function* designFiles(sources: OutputFile[], layouts: RomLayout[], roms: WordArray[]): Generator<OutputFile> {
  yield* sources;
  yield* projectFiles(
    sources.map(({ path }) => path),
    layouts,
  );
  for (const [index, layout] of layouts.entries()) yield* imageFiles(layout, roms[index]);
}
