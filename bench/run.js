// `make bench`, or `node bench/run.js NAME...` for some parts. Each part writes its tables into docs/measurements.md.
import { record } from './tools.js';

const USUAL = [
  'schedules',
  'memory',
  'frames',
  'standards',
  'bank-groups',
  'pipeline',
  'compile',
  'passes',
  'simulation',
  'encoder',
  'readers',
];
/** These run only when they are named. */
const LONG = [
  'curves',
  'tables',
  'decoders',
  'giving-up',
  'dvb',
  'channels',
  'key',
  'floors',
  'soak',
  'tuning',
  'narrow-floors',
];

const parts = [...USUAL, ...LONG];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : USUAL;
const unknown = wanted.find((part) => !parts.includes(part));
if (unknown !== undefined) {
  console.error(`error: there is no part "${unknown}"; the parts are ${parts.join(', ')}`);
  process.exit(2);
}
for (const part of wanted) await record(`node bench/run.js ${part}`, (await import(`./${part}.js`)).default);
