// The whole `map` command in a process of its own: time against an empty Node, memory, and growth with size.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatMatrix } from '../dist/index.js';
import { gallagerMatrix, heading, isPresent, outsideMatrix, projectFile, row, scratch, time } from './tools.js';

// Extra certificates would slow the empty Node, and flatter the ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function measure(runs, args) {
  let megabytes = 0;
  const milliseconds = time(runs, () => {
    const { status, stderr } = spawnSync(
      process.execPath,
      ['--import', REPORT_MEMORY, projectFile('dist/cli/main.js'), ...args],
      { env, encoding: 'utf8' },
    );
    if (status !== 0) throw new Error(stderr);
    megabytes = Number(stderr.trim().split('\n').at(-1)) / 1024;
  });
  return { milliseconds, megabytes };
}

const map = (runs, file, mapping) =>
  measure(runs, ['map', file, '--mapping', mapping, '--p', '32', '-o', join(scratch, 'rom')]);

export default function compileSpeed() {
  const empty = time(21, () => spawnSync(process.execPath, ['-e', '0'], { env }));
  heading(`Whole commands; node -e 0 takes ${empty.toFixed(0)} ms`, ['Command', 'Seconds', 'Times node -e 0', 'MB']);
  const show = (label, { milliseconds, megabytes }) =>
    row([label, (milliseconds / 1000).toFixed(2), (milliseconds / empty).toFixed(1), megabytes.toFixed(0)]);
  const [wifi, dvb] = ['N1944_R12.qc', 'DVB-S2_64800x32400.alist'].map(outsideMatrix);
  const cases = [
    [5, 'N1944_R12.qc', wifi],
    [5, 'DVB-S2 64800', dvb],
  ].filter(([, , file]) => isPresent(file));
  for (const edges of [20_000, 200_000, 2_000_000]) {
    const file = join(scratch, `${edges}.alist`);
    writeFileSync(file, formatMatrix(gallagerMatrix(edges), 'alist'));
    cases.push([edges > 1e6 ? 1 : 3, `a (3,6) code of ${edges} edges`, file]);
  }
  for (const mapping of ['ring', 'compact'])
    for (const [runs, label, file] of cases) show(`map, ${mapping}: ${label}`, map(runs, file, mapping));
  if (isPresent(dvb)) show('info: DVB-S2 64800', measure(5, ['info', dvb]));
}
