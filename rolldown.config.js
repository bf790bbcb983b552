// Node takes longer to find and link some 250 small modules than to run most commands. So after `tsc` has written the library,
// the command line and its threads are written again, as a few large files. Other people's packages stay outside them.
import { rmSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { defineConfig } from 'rolldown';

const ENTRIES = ['cli/main', 'cli/folder-worker', 'sim/ber/worker', 'sim/tune/worker'];

rmSync('dist/chunks', { recursive: true, force: true });

export default defineConfig({
  input: Object.fromEntries(ENTRIES.map((name) => [name, `src/${name}.ts`])),
  platform: 'node',
  external: (id, importer) => importer !== undefined && !id.startsWith('.') && !isAbsolute(id),
  // src/support/package-files.ts counts on lying two folders deep.
  output: { dir: 'dist', chunkFileNames: 'chunks/[name].js' },
});
