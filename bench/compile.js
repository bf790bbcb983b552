// The whole `map` command in a process of its own: time against an empty Node, memory, and growth with size.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatMatrix } from '../dist/index.js';
import { gallagerMatrix, isPresent, nameOf, outsideMatrix, projectFile, scratch, table, time } from './tools.js';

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
  const row = table('Compile speed', ['Command', 'Code'], ['Seconds', 'Times node -e 0', 'Peak memory, MB']);
  row(['node -e 0', '', (empty / 1000).toFixed(3), '', '']);
  const show = (command, code, { milliseconds, megabytes }) =>
    row([command, code, (milliseconds / 1000).toFixed(2), (milliseconds / empty).toFixed(1), megabytes.toFixed(0)]);
  const [wifi, dvb] = ['N1944_R12.qc', 'DVB-S2_64800x32400.alist'].map(outsideMatrix);
  const cases = [
    [5, nameOf(wifi), wifi],
    [5, nameOf(dvb), dvb],
  ].filter(([, , file]) => isPresent(file));
  for (const edges of [20_000, 200_000, 2_000_000]) {
    const file = join(scratch, `${edges}.alist`);
    writeFileSync(file, formatMatrix(gallagerMatrix(edges), 'alist'));
    cases.push([edges > 1e6 ? 1 : 3, `Random (3,6), ${edges.toLocaleString('en-US')} edges`, file]);
  }
  for (const mapping of ['ring', 'compact'])
    for (const [runs, label, file] of cases) show(`map --mapping ${mapping}`, label, map(runs, file, mapping));
  if (isPresent(dvb)) show('info', nameOf(dvb), measure(5, ['info', dvb]));
}
