import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/helpers/setup.ts'],
    tags: [{ name: 'slow', description: 'A synthesis, a proof or a long run, which `make check` leaves out.' }],
    // These only end a hang. No test measures time.
    testTimeout: 480_000,
    hookTimeout: 480_000,
    maxWorkers: 2,
    // The native kernel is built here, and not in the home folder.
    env: { XDG_CACHE_HOME: fileURLToPath(new URL('node_modules/.cache', import.meta.url)) },
    // Each worker loads the source once, so a test file must undo whatever it changes in its process.
    isolate: false,
  },
});
