import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { beforeAll, expect, test } from 'vitest';
import { plotCurves, simulateErrors } from '../../src/index.js';
import { fixtureCode } from '../helpers/codes.js';
import { cli, scratch, scratchFile } from '../helpers/files.js';

const parsed = (svg) => parseHTML(`<html><body>${svg}</body></html>`).document;
const textsOf = (svg) => [...parsed(svg).querySelectorAll('text')].map(({ textContent }) => textContent);
let [plain, scaled, reseeded] = [];

beforeAll(async () => {
  const run = (options) =>
    simulateErrors(fixtureCode('tanner-155.qc'), {
      ebn0: [1, 2, 7],
      decoder: 'layered',
      maxFrames: 300,
      jobs: 1,
      ...options,
    });
  [plain, scaled, reseeded] = [await run({ scale: 1 }), await run({ scale: 0.75 }), await run({ scale: 1, seed: 2 })];
});

test('the title says what curves share, the legend what differs, and every kind of mark has a key', () => {
  const texts = textsOf(plotCurves([plain, scaled, reseeded]));
  expect(texts.join(' ')).toContain(
    'tanner-155.qc, N 155, K 64, rate 0.413, floating-point layered, min-sum, offset 0, at most 50',
  );
  expect(texts.slice(-5)).toEqual([
    'scale 1, seed 1',
    'scale 0.75',
    'scale 1, seed 2',
    '95% confidence interval',
    expect.stringMatching(/^No error seen/),
  ]);
  expect(texts).toEqual(expect.arrayContaining(['Eb/N0 (dB)', 'Frame error rate', '100', '10\u22122']));
});

test('points lie where the logarithmic axis says', () => {
  const document = parsed(plotCurves([plain], { y: 'ber' }));
  const heights = [...document.querySelectorAll('[aria-label="y-axis tick"] path')].map((tick) =>
    Number(/,([\d.]+)\)/.exec(tick.getAttribute('transform'))[1]),
  );
  const drawn = [
    ...document
      .querySelector('[aria-label="line"] path')
      .getAttribute('d')
      .matchAll(/,([\d.]+)/g),
  ];
  expect(drawn.map(([, y]) => (y - heights[0]) / (heights[0] - heights[1]))).toEqual(
    plain.points.slice(0, 2).map(({ ber }) => expect.closeTo(Math.log10(ber), 3)),
  );
});

test("a user's text stays text", () => {
  const text = '</text><script>a_b^2</script> &';
  const svg = plotCurves([{ ...plain, setup: { ...plain.setup, name: text } }, scaled], {
    title: text,
    y: 'iterations',
  });
  expect([svg.includes('<script'), textsOf(svg).filter((one) => one.startsWith(text)).length]).toEqual([false, 2]);
});

test('plot reads saved curves, and replaces only a figure', () => {
  const files = [plain, { curves: [scaled, reseeded] }].map((content) =>
    scratchFile('curve.json', JSON.stringify(content)),
  );
  const out = join(scratch(), 'figure.svg');
  expect(cli('plot', ...files, '-o', out).stdout).toContain('3 curves');
  expect(cli('plot', '--label', 'mine', files[0], '--y', 'iterations', '-o', out).status).toBe(0);
  expect(textsOf(readFileSync(out, 'utf8'))).toEqual(expect.arrayContaining(['Mean iterations', 'mine']));
  const refusal = (...args) => cli('plot', ...args).stderr;
  expect(refusal(files[0], '-o', scratchFile('logo.svg', '<svg/>'))).toContain('is in the way');
  expect(refusal(scratchFile('other.json', '{}'), '-o', out)).toContain('other.json: not the JSON');
  expect(refusal(files[0], '--y', 'fer,iterations', '-o', out)).toContain('a figure each');
});
