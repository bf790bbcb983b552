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

/** A module's name at the start of a line, where it is instantiated. */
const INSTANCE = /^ *(ldpc_\w+) /gm;

/**
 * The modules that a wrapper instantiates, and all that those do in turn, side by side in `rtl/`. A module that nothing
 * instantiates would be a second top module to the tools.
 */
function shippedModules({ instances }: Wrapper): OutputFile[] {
  const paths = readdirSync(packageFile('rtl'), { recursive: true, encoding: 'utf8' });
  const pathOfFile = new Map(paths.map((path) => [basename(path), `rtl/${path.replaceAll('\\', '/')}`]));
  const needed = new Set(instances.map(({ module }) => `${module}.v`));
  const files: OutputFile[] = [];
  for (const name of needed) {
    // The modules that refuse a wrong parameter do not exist, and Quartus's own is generated.
    const source = pathOfFile.get(name);
    if (source === undefined) continue;
    const file = shippedFile(source, `rtl/${name}`);
    for (const [, module] of `${file.content}`.matchAll(INSTANCE)) needed.add(`${module}.v`);
    files.push(file);
  }
  return files.sort((a, b) => (a.path < b.path ? -1 : 1));
}

export interface DesignParts {
  top: Wrapper;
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

function* filesOf({ top, layouts, roms, bench }: DesignParts): Generator<OutputFile> {
  const sources = [...shippedModules(top), { path: `${top.name}.v`, content: wrapperModule(top) }];
  const paths = (files: OutputFile[]): string[] => files.map(({ path }) => path);
  yield* sources;
  yield* projectFiles({ top, sources: paths(sources), layouts, bench: paths(bench) });
  for (const [index, layout] of layouts.entries()) yield* imageFiles(layout, roms[index]);
  yield* bench;
}
