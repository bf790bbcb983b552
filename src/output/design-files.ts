import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { RomLayout } from '../core/layout.js';
import { renamed, type Streams } from '../core/streams.js';
import type { WordArray } from '../core/word-array.js';
import { imageFiles, type OutputFile } from '../rom/image-files.js';
import { projectFiles } from '../rom/project-files.js';
import { type Wrapper, wrapperModule } from '../rom/wrapper.js';
import { packageFile } from '../support/package-files.js';

/** A hand-written file of this package, unchanged. */
export function shippedFile(source: string, path = source): OutputFile {
  return { path, content: readFileSync(packageFile(source)) };
}

/** The Verilog modules whose paths match, side by side in `rtl/`. */
function shippedModules(wanted: RegExp): OutputFile[] {
  return readdirSync(packageFile('rtl'), { recursive: true, encoding: 'utf8' })
    .map((path) => `rtl/${path.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.v') && wanted.test(path))
    .map((path) => shippedFile(path, `rtl/${basename(path)}`))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

export interface DesignParts {
  top: Wrapper;
  /** Matches the paths of the modules that it needs. */
  modules: RegExp;
  layouts: RomLayout[];
  roms: WordArray[];
  /** The test bench, and then the files that it reads. */
  bench: OutputFile[];
}

const IMAGE = /\.(mem|mif|hex|coe|txt)$/;

/** The Verilog, each tool's list of it, the ROMs in every format and the test bench, all under a build's own names. */
export function* designFiles(parts: DesignParts, naming: Pick<Streams, 'module'>): Generator<OutputFile> {
  for (const { path, content } of filesOf(parts))
    yield {
      path: renamed(path, naming),
      content: naming.module && !IMAGE.test(path) ? renamed(`${content}`, naming) : content,
    };
}

function* filesOf({ top, modules, layouts, roms, bench }: DesignParts): Generator<OutputFile> {
  const sources = [...shippedModules(modules), { path: `${top.name}.v`, content: wrapperModule(top) }];
  const paths = (files: OutputFile[]): string[] => files.map(({ path }) => path);
  yield* sources;
  yield* projectFiles({ top, sources: paths(sources), layouts, bench: paths(bench) });
  for (const [index, layout] of layouts.entries()) yield* imageFiles(layout, roms[index]);
  yield* bench;
}
