// `make bench`, or `node bench/run.js NAME...` for some parts. docs/performance.md holds the figures.
import { cpus } from 'node:os';

// `curves`, `tables`, `decoders`, `giving-up` and `soak` take long, and run only when they are named.
const PARTS = ['schedules', 'memory', 'frames', 'compile', 'passes', 'simulation', 'encoder'];

const wanted = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const part of wanted) await (await import(`./${part}.js`)).default();
