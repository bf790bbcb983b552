// @module-tag slow
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { rowOfEdges } from '../../src/code/matrix.js';
import { readCode } from '../../src/index.js';
import { quasiCyclic } from '../helpers/circulants.js';
import { build, fixtureCode, MAPPINGS, ODD_CODES } from '../helpers/codes.js';
import { hasOutside, outsideFile, snapshot, tool } from '../helpers/files.js';

const NAME = '</script></select><img src=x onerror="document.title=1">[[style]] $& `x` [exit] */ \nendmodule';

/** As the canvas holds it: alpha, blue, green and red. */
const STALE_COLOUR = 0xff009fe6;

let browser;
beforeAll(async () => {
  const executablePath = process.env.CHROMIUM ?? tool('sh', ['-c', 'command -v chromium']).stdout.trim();
  browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
});
afterAll(() => browser?.close());

/** Opens a report, and fails if it logs an error or asks for any other file. */
async function withPage({ folder }, use) {
  const page = await browser.newPage();
  const url = pathToFileURL(join(folder, 'report.html')).href;
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => problems.push(message.text()));
  page.on('request', (request) => request.url() === url || problems.push(request.url()));
  await page.goto(url);
  await use(page);
  expect(problems).toEqual([]);
}

async function expectNetwork(page, { laneOfEdge, cycleOfEdge, bankOfEdge }, cycle) {
  await page.fill('#cycle', String(cycle));
  const drawn = await page.$$eval('#network [data-from]', (labels) =>
    labels.map((label) => Number(label.dataset.from)),
  );
  const edges = [...cycleOfEdge.keys()].filter((edge) => cycleOfEdge[edge] === cycle);
  expect(edges.length).toBeGreaterThan(0);
  expect(edges.map((edge) => drawn[laneOfEdge[edge]])).toEqual(edges.map((edge) => bankOfEdge[edge]));
}

/** The colour of every pixel, as a string. */
const pixelsOf = (page, id) =>
  page.$eval(id, (canvas) => {
    // Chromium complains when one canvas is read twice.
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
    return { width: canvas.width, pixels: [...new Uint32Array(data.buffer)] };
  });

test.each(MAPPINGS)(
  '%s: the page draws H, the schedule and the network of the code and cycle that are picked',
  async (mapping) => {
    const built = build([fixtureCode('hailes-18.qc'), fixtureCode('tanner-155.qc')], { mapping, lanes: 11 });
    const code = built.program.codes[1];
    await withPage(built, async (page) => {
      await expectNetwork(page, built.program.codes[0], built.program.codes[0].cycleOfEdge[0]);
      await page.selectOption('#code', { index: 1 });
      for (const cycle of [0, 17, 40]) await expectNetwork(page, code, cycle);

      const ones = (await pixelsOf(page, '#matrix')).pixels.flatMap((colour, pixel) => (colour ? pixel % 155 : []));
      expect(ones).toEqual([...code.matrix.columnOfEdge]);

      const wide = Math.min(24, Math.floor(1052 / code.cyclesPerIteration));
      const centreOf = (cycle, lane) => ({ x: 52 + wide * cycle + (wide >> 1), y: 6 + 20 * lane + 10 });
      const edges = [...code.bankOfEdge.keys()];
      const colours = async () => {
        const { width, pixels } = await pixelsOf(page, '#schedule');
        const at = ({ x, y }) => pixels[y * width + x];
        return edges.map((edge) => at(centreOf(code.cycleOfEdge[edge], code.laneOfEdge[edge])));
      };
      const stale = (await colours()).filter((colour) => colour === STALE_COLOUR);
      expect([stale.length, stale.length > 0]).toEqual([built.report.codes[1].staleEdges, true]);
      await page.selectOption('#colouring', 'bank');
      const byBank = await colours();
      expect([
        new Set(byBank).size,
        new Set(edges.map((edge) => `${code.bankOfEdge[edge]} ${byBank[edge]}`)).size,
      ]).toEqual([11, 11]);

      const picked = 333;
      await page.click('#schedule', { position: centreOf(code.cycleOfEdge[picked], code.laneOfEdge[picked]) });
      expect(await page.inputValue('#cycle')).toBe(`${code.cycleOfEdge[picked]}`);
      const ends = { check: rowOfEdges(code.matrix), variable: code.matrix.columnOfEdge };
      for (const [kind, other] of [
        ['check', 'variable'],
        ['variable', 'check'],
      ]) {
        const own = edges
          .filter((edge) => ends[kind][edge] === ends[kind][picked])
          .sort((a, b) => code.cycleOfEdge[a] - code.cycleOfEdge[b]);
        const listed = await page.$$eval(`#${kind}-edges tr`, (rows) =>
          rows.map((row) => [...row.querySelectorAll('td')].map((cell) => Number(cell.textContent))),
        );
        expect(listed.slice(0, 4)).toEqual(
          [ends[other], code.cycleOfEdge, code.laneOfEdge, code.bankOfEdge].map((list) =>
            own.map((edge) => list[edge]),
          ),
        );
      }
      expect(await page.textContent('body')).toContain(`In all${built.report.romBits + built.report.ramBits} bits`);
      expect(await page.textContent('body')).toMatch(
        /1: tanner-155.qc15593640.413465[\s\S]*bank: \d+ words of \d+ bits/,
      );
    });
  },
);

test.each([
  [1, 'ring'],
  [12, 'compact'],
  [102, 'cyclic'],
])('the page of %i codes in the %s mapping names them all, and fits a phone and a desktop', async (count, mapping) => {
  const codes = Array.from({ length: count }, (_, i) => ({
    ...quasiCyclic({ z: 2 + i, extra: 2 }),
    name: `a_rather_long_table_name_of_a_standard.csv@z=${2 + i}`,
  }));
  const built = build(codes, { mapping, lanes: 16, effort: 0 });
  await withPage(built, async (page) => {
    await page.$eval('#code', (select) => {
      select.selectedIndex = select.length - 1;
      select.dispatchEvent(new Event('change'));
    });
    for (const width of [360, 1280]) {
      await page.setViewportSize({ width, height: 800 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    }
    const names = count === 1 ? [] : codes.map(({ name }, i) => `${i}: ${name}`);
    expect(await page.locator('.list tbody th').allTextContents()).toEqual([...names, ...names]);
    expect(await page.textContent('#schedule-note')).toContain(`of ${built.report.codes.at(-1).cyclesPerIteration}.`);
    expect(await page.isVisible('#network')).toBe(mapping !== 'cyclic');
  });
});

test('a name stays text in the page, and reaches no Verilog, Tcl or image file', async () => {
  const built = build({ ...ODD_CODES[7], name: NAME }, { lanes: 1 });
  await withPage(built, async (page) => {
    expect(await page.title()).toBe(`${NAME.replace('\n', '\\u000a')} on 1 lane`);
    expect(await page.locator('img').count()).toBe(0);
  });
  const naming = Object.entries(snapshot(built.folder)).filter(([, content]) => content.includes('onerror'));
  expect(naming.map(([path]) => path)).toEqual(['program.pb', 'report.html', 'report.json']);
});

test.skipIf(!hasOutside())('the page of DVB-S2 holds its last cycle in under 1.4 MB', async () => {
  const built = build(readCode(outsideFile('matrices/DVB-S2_64800x32400.alist')), { lanes: 32 });
  expect(statSync(join(built.folder, 'report.html')).size).toBeLessThan(1.4e6);
  await withPage(built, (page) => expectNetwork(page, built.program.codes[0], 7090));
});
