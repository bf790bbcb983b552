// What tuning gains, with six stored bits, four and three, on frames that the search has not seen. It takes about half an hour.
// `LDPC_SETS=802.11n,5G node bench/run.js tuning` measures only some sets.
import { availableParallelism } from 'node:os';
import { usualBoost } from '../dist/core/arithmetic.js';
import { compile, readCode, tune } from '../dist/index.js';
import { normalQuantile } from '../dist/sim/ber/channels/normal.js';
import { nativeAddon } from '../dist/sim/ber/fast/native/decoder.js';
import { briefFor } from '../dist/sim/tune/brief.js';
import { Crew } from '../dist/sim/tune/crew.js';
import { lostIn } from '../dist/sim/tune/judge.js';
import { isPresent, outsideCode, outsideFile, skip, standardCodes, table } from './tools.js';

const SEED = 2;
const filed = (path, options) =>
  isPresent(outsideFile(`standards/${path}`)) && readCode(outsideFile(`standards/${path}`), options);
const all = (...codes) => codes.every(Boolean) && codes;
const NR_CASES = [1, 2].flatMap((graph) =>
  [[24], [96], [384], [96, 6]].map(([z, rows]) => [`5G_bg${graph}.csv@z=${z}`, rows]),
);

/** Each is tuned in one core: its codes, the options, the frame error rate that counts, and any codes and block rows to measure. */
const SETS = {
  '802.11n': () => [standardCodes('802.11n'), { mapping: 'cyclic', lanes: 27 }, 1e-3],
  '5G': () => [standardCodes('5G'), { mapping: 'cyclic', lanes: 32 }, 1e-3, NR_CASES],
  AR4JA: () => [
    all(...[1024, 4096, 16_384].flatMap((k) => [12, 23, 45].map((rate) => filed(`ar4ja/ar4ja_${rate}_${k}.qc`)))),
    { mapping: 'cyclic', lanes: 32 },
    1e-3,
  ],
  '10GBASE-T': () => [all(outsideCode('10GBPS-ETHERNET_1723_2048.alist')), { mapping: 'compact', lanes: 32 }, 1e-3],
  MacKay: () => [all(outsideCode('MACKAY_4000_8000.alist')), { mapping: 'compact', lanes: 32 }, 1e-3],
  'DVB-S2X': () => [all(filed('dvb-s2x/C8_32400.txt', { n: 32_400 })), { mapping: 'cyclic', lanes: 36 }, 1e-2],
  Ring: () => [
    all(filed('802.11n/1944_1_2.qc'), filed('ar4ja/ar4ja_23_1024.qc'), filed('802.11n/648_5_6.qc')),
    { mapping: 'ring', lanes: 16 },
    1e-3,
  ],
  'DVB-S2': () => [standardCodes('DVB-S2'), { mapping: 'cyclic', lanes: 36 }, 1e-2],
};

const depthOf = (point) => -normalQuantile((lostIn(point) + 0.5) / (point.frames.length + 1));
const shortName = (name) =>
  name
    .replace(/^ldpc_table_FECFRAME_|^5G_|^ar4ja_|^10GBPS-ETHERNET_|^MACKAY_|\.\w+(?=@|$)/g, '')
    .replace('@z=', ', Z = ')
    .toLowerCase()
    .replace('z =', 'Z =');

/** The best of every scale from 8/16 with every offset up to 1. They are thinned out on more and more frames, nearer and nearer the error rate. */
function bestOfGrid(judge, { core, codes }, index, rate, frames) {
  const [{ scale, offset, boost }] = codes.slice(index);
  let grid = [{ scale, offset, boost }];
  for (let scale = 8; scale <= 16; scale++)
    for (let offset = 0; offset <= 4; offset++) grid.push({ scale, offset, boost: usualBoost(core, scale, offset) });
  let point = judge.waterfall(0, grid[0], 1);
  const keep = (count, hardest, costOf) => {
    const sample = judge.sampleOf(0, point, hardest);
    const costs = costOf(sample);
    grid = [...grid.keys()]
      .sort((a, b) => costs[a] - costs[b])
      .slice(0, count)
      .map((i) => grid[i]);
  };
  const byCost = (sample) => judge.compare([sample], grid).map(({ loss }) => loss);
  keep(12, 64, byCost);
  point = judge.descend(0, grid[0], judge.waterfall(0, grid[0], point.quality), 10 * rate, frames / 20);
  keep(4, frames / 60, byCost);
  point = judge.descend(0, grid[0], point, rate, frames);
  const first = grid[0];
  keep(1, Math.min(frames / 3, 30 * rate * frames), (sample) =>
    grid.map((one) => lostIn(judge.measure(0, one, point.quality, sample.frames))),
  );
  return [grid[0], grid[0] === first ? point : judge.measure(0, grid[0], point.quality, point.frames)];
}

/** The Eb/N0 that the best of the grid needs, and how much more each other correction does. Near ones meet the very same frames. */
function measure(crew, program, index, blockRows, rate, others) {
  const judgeOf = (one) =>
    briefFor(one, index, {
      crew,
      seed: SEED,
      channel: 'awgn',
      tuneEffort: 1,
      blockRows,
      addon: nativeAddon,
    }).judge;
  const judge = judgeOf(program);
  const edges = judge.subjects[0].encoder.matrix.columnOfEdge.length;
  const frames = Math.min(400, Math.max(rate > 1e-3 ? 20 : 30, (rate > 1e-3 ? 3e6 : 2e6) / edges)) / rate;
  const [best, reference] = bestOfGrid(judge, program, index, rate, frames);
  const higher = judge.measure(0, best, judge.qualityFor(0, reference, 10 * rate), frames / 5);
  const spread = (reference.quality - higher.quality) / (depthOf(reference) - depthOf(higher));
  const neededAt = (point) => point.quality + spread * (-normalQuantile(rate) - depthOf(point));
  const losses = others.map((tuned) => {
    const [judge, { scale, offset, boost, messageTable }] = [judgeOf(tuned), tuned.codes[index]];
    const other = { scale, offset, boost, messageTable };
    const glance = judge.measure(0, other, reference.quality, reference.frames.slice(0, 64 * Math.ceil(2 / rate / 64)));
    if (lostIn(glance) < 10 * rate * glance.frames.length) {
      const point = judge.measure(0, other, reference.quality, reference.frames);
      if (lostIn(point) < 5 * lostIn(reference)) return neededAt(point) - neededAt(reference);
    }
    const far = judge.descend(0, other, judge.waterfall(0, other, reference.quality), rate, frames / 2);
    // On a floor the error rate hardly falls, and the search for it gives up.
    return lostIn(far) > 5 * rate * far.frames.length
      ? `over ${(far.quality - neededAt(reference)).toFixed(1)}`
      : neededAt(far) - neededAt(reference);
  });
  const shown = losses.map((loss) => (typeof loss === 'number' ? loss.toFixed(3).replace(/^-(?=0\.000)/, '') : loss));
  return [`${best.scale / 16}, ${best.offset * program.llrStep}`, neededAt(reference).toFixed(2), ...shown];
}

export default function tuning() {
  const wanted = process.env.LDPC_SETS?.split(',') ?? Object.keys(SETS);
  const bits = ['Six bits', 'Four bits', 'Three bits'];
  const timeRow = table('Time to tune', ['Set'], ['Codes', 'Tables', ...bits.map((name) => `${name}, s`)]);
  const row = table('What tuning gains', ['Set', 'Code'], ['Best scale, offset', 'Its Eb/N0', 'Default', ...bits]);
  const crew = new Crew(availableParallelism());
  for (const [name, make] of Object.entries(SETS)) {
    const [codes, options, rate, cases] = wanted.includes(name) ? make() : [];
    if (!codes) {
      skip();
      continue;
    }
    const program = compile(codes, { ...options, bankGroup: 1 });
    // The ring cannot be narrowed.
    const widths = options.mapping === 'ring' ? [undefined] : [undefined, 4, 3];
    const blanks = bits.slice(widths.length).map(() => '');
    const runs = widths.map((storedBits) => {
      const begun = performance.now();
      return { ...tune(program, { storedBits }), seconds: Math.round((performance.now() - begun) / 1000) };
    });
    timeRow([
      name,
      codes.length,
      runs[1] ? new Set(runs[1].codes.map((code) => `${code.messageTable}`)).size : '',
      ...runs.map(({ seconds }) => seconds),
      ...blanks,
    ]);
    for (const [code, rows = 0] of cases ?? codes.map((one) => [one.name])) {
      const index = codes.findIndex((one) => one.name === code);
      const others = [program, ...runs];
      row([
        name,
        `${shortName(code)}${rows ? `, ${rows} block rows` : ''}`,
        ...measure(crew, program, index, rows, rate, others),
        ...blanks,
      ]);
    }
  }
  crew.close();
}
