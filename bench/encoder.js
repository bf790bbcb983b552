// The hardware encoder: cycles counted in Verilator, and the area of the smaller ones by Yosys.
import { join } from 'node:path';
import { compileEncoder, Encoder, readCode, writeEncoder } from '../dist/index.js';
import { bitLines, encoderBench } from '../dist/machines/encoder/bench.js';
import { BenchRun } from '../dist/sim/harness/bench-run.js';
import { packBits } from '../dist/sim/harness/packets.js';
import { Random } from '../dist/support/random.js';
import { synthesise } from './synth/flows.js';
import { gallagerMatrix, nameOf, outsideCode, projectFile, scratch, table } from './tools.js';

const MOST_BITS_SYNTHESISED = 500_000;

export default async function encoder() {
  const codes = [
    readCode(projectFile('fixtures/ieee-802.11n-1944.qc')),
    outsideCode('10GBPS-ETHERNET_1723_2048.alist'),
    outsideCode('5G_bg1.csv', { z: 384 }),
    outsideCode('DVB-S2_64800x32400.alist'),
    { name: 'Random (3,6), N = 20000', matrix: gallagerMatrix(60_000) },
  ];
  const row = table(
    'Encoder',
    ['Code'],
    ['Edges', 'Dense rows', 'Cycles per frame', 'ROM bits', 'LUTs', 'RAMB18', 'LUT levels'],
  );
  for (const [index, code] of codes.filter(Boolean).entries()) {
    const [built, folder, random] = [compileEncoder(code), join(scratch, `encoder-${index}`), new Random(1)];
    const { report } = writeEncoder(built, folder);
    const messages = [0, 1, 2].map(() => new Uint8Array(report.k).map(() => random.bits() & 1));
    const bench = await BenchRun.build('verilator', folder, encoderBench(built));
    const frames = await bench.run(messages.flatMap((bits) => bitLines(bits, built)));
    bench.close();
    if (!frames[2].bytes.equals(packBits(Encoder.of(code).encode(messages[2]))))
      throw new Error(`${code.name} is encoded wrongly`);
    const area = report.romBits <= MOST_BITS_SYNTHESISED && (await synthesise(folder, 'xc7'));
    const sizes = area ? [area.luts + area.memoryLuts, area.blockRams, area.levels] : ['', '', ''];
    row([
      nameOf(code.name),
      report.edges,
      report.denseRows,
      frames[2].cycle - frames[1].cycle,
      report.romBits,
      ...sizes,
    ]);
  }
}
