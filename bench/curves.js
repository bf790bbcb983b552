// Error rates beside those published in aff3ct/error_rate_references. It takes about a quarter of an hour.
// CURVES=floating, ring or compact runs one table.
import { readFileSync } from 'node:fs';
import { simulateErrors } from '../dist/index.js';
import { isPresent, nameOf, outsideCode, outsideFile, table } from './tools.js';

const PUBLISHED = outsideFile('curves/aff3ct.tsv');
const ETHERNET = '10GBPS-ETHERNET_1723_2048.alist';
const WIMAX = 'WIMAX_288_576.alist';
const WIFI = 'WIFI_540_648.alist';
const [DVB_3_4, DVB_8_9] = ['C3_4', 'C8_9'].map((rate) => `ldpc_table_FECFRAME_SHORT_${rate}.csv`);

// A curve is a matrix, a schedule, a rule and an iteration limit.
const FLOATING = [
  [ETHERNET, 'flooding', 'min-sum', 30, [3.5, 3.75]],
  [ETHERNET, 'layered', 'sum-product', 100, [3.4, 3.6]],
  [WIMAX, 'layered', 'min-sum', 100, [2, 2.5, 3.5]],
  [WIMAX, 'flooding', 'sum-product', 100, [2, 2.5]],
  [WIFI, 'layered', 'min-sum', 10, [4, 4.5, 5]],
  [WIFI, 'layered', 'sum-product', 20, [3.75, 4.25, 5]],
  ['CCSDS_64_128.alist', 'layered', 'sum-product', 50, [3, 4, 5.5]],
  ['MACKAY_4000_8000.alist', 'flooding', 'sum-product', 20, [1.5, 1.6, 1.8]],
  [DVB_3_4, 'layered', 'min-sum', 10, [2.6, 2.7]],
  [DVB_8_9, 'flooding', 'sum-product', 10, [3.9, 4]],
];
// For the core, on 32 lanes.
const CORE = [
  [ETHERNET, 'flooding', 'min-sum', 30, [3.75, 4.125]],
  [WIMAX, 'layered', 'min-sum', 100, [2.5, 3.25]],
  [WIFI, 'layered', 'min-sum', 10, [4.2, 4.6, 4.9]],
  [DVB_3_4, 'layered', 'min-sum', 30, [2.5, 2.6]],
  [DVB_8_9, 'layered', 'min-sum', 30, [3.8, 3.9]],
];

function publishedCurve(...key) {
  const [names, ...lines] = readFileSync(PUBLISHED, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return lines
    .map((cells) => Object.fromEntries(names.map((name, i) => [name, Number(cells[i]) || cells[i]])))
    .filter(({ matrix, schedule, rule, iterations }) => [matrix, schedule, rule, iterations].join() === key.join());
}

/** The `to` of a published curve at a value of `from`, on the straight line between its nearest two points. */
function interpolate(curve, from, to, value) {
  const points = curve.map(({ ebn0, fer }) => ({ ebn0: Number(ebn0), logFer: Math.log(fer) }));
  const between = points.findLastIndex(
    (point, i) => i > 0 && (point[from] - value) * (points[i - 1][from] - value) <= 0,
  );
  const [a, b] = between > 0 ? points.slice(between - 1) : points.slice(-2);
  return a[to] + ((b[to] - a[to]) * (value - a[from])) / (b[from] - a[from]);
}

async function compare(title, cases, lastColumn, judge, mapping) {
  const row = table(title, ['Code', 'Published as', 'Eb/N0'], ['Frames', 'Errors', 'FER', 'Published FER', lastColumn]);
  for (const [file, schedule, rule, iterationLimit, ebn0] of cases) {
    const curve = publishedCurve(file, schedule, rule, iterationLimit);
    const scale = curve[0].scale || undefined;
    const options = {
      ebn0,
      decoder: mapping ? 'core' : schedule,
      mapping,
      rule,
      scale,
      iterationLimit,
      maxFrames: 1e9,
    };
    const code = outsideCode(file, file.endsWith('.csv') ? { n: 16200 } : {});
    if (!code) continue;
    for (const point of (await simulateErrors(code, options)).points) {
      const fer = Math.exp(interpolate(curve, 'ebn0', 'logFer', point.ebn0));
      const label = `${schedule} ${rule}${scale ? ` ${scale}` : ''}, ${iterationLimit}`;
      const rates = [point.fer, fer].map((rate) => rate.toExponential(1));
      row([nameOf(file), label, point.ebn0, point.frames, point.frameErrors, ...rates, judge(point, curve).toFixed(2)]);
    }
  }
}

/** The difference in standard errors, from both sides' counts. */
function deviations({ ebn0, fer, frameErrors }, curve) {
  const theirs = curve.find((point) => point.ebn0 === ebn0);
  return Math.log(fer / theirs.fer) / Math.sqrt((1 - fer) / frameErrors + (1 - theirs.fer) / theirs.frame_errors);
}

const loss = ({ ebn0, fer }, curve) => ebn0 - interpolate(curve, 'logFer', 'ebn0', Math.log(fer));

export default async function curves() {
  if (!isPresent(PUBLISHED)) return;
  const wanted = (name) => (process.env.CURVES ?? name) === name;
  if (wanted('floating'))
    await compare('Floating point against published curves', FLOATING, 'Standard errors apart', deviations);
  for (const mapping of ['ring', 'compact'].filter(wanted))
    await compare(`The ${mapping} core against published curves`, CORE, 'Loss, dB', loss, mapping);
}
