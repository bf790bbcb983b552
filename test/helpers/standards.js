// Whole standards from the folder of outside data, for tests and benchmarks. Each is a list of files and how to read them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { outsideFile } from './outside-data.js';

const filesIn = (folder, pattern, optionsOf = () => ({})) =>
  (existsSync(outsideFile(folder)) ? readdirSync(outsideFile(folder)) : [])
    .filter((file) => pattern.test(file))
    .sort()
    .map((file) => [outsideFile(`${folder}/${file}`), optionsOf(file)]);

export const STANDARDS = {
  '802.11n': filesIn('standards/802.11n', /\.qc$/),
  '5G': filesIn('matrices', /^5G_bg\d\.csv$/, () => ({ z: 'all', puncture: 'first:2z' })),
  'ATSC 3.0': filesIn('standards/atsc3', /\.txt$/, (file) => {
    const entries = JSON.parse(readFileSync(outsideFile('standards/atsc3/codewords.json'), 'utf8'));
    const { n, staircase } = entries.find(({ table }) => table === file);
    return { n, staircase };
  }),
  DTMB: filesIn('standards/dtmb', /\.qc$/),
  'DVB-S2': filesIn('standards/dvb-s2', /\.csv$/, (file) => ({ n: file.includes('SHORT') ? 16_200 : 64_800 })),
};
