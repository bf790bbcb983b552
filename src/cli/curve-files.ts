import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readText } from '../formats/text/text.js';
import { WRITE_OPTIONS } from '../output/commit-folder.js';
import { ensureFolder } from '../output/file-system.js';
import { writeFileWhole } from '../output/write-file.js';
import { curveCsv } from '../report/curves/text.js';
import type { Curve } from '../sim/ber/curve.js';
import { parseCurves } from '../sim/ber/merge.js';
import { causeOf, InputError } from '../support/errors.js';
import type { Arguments } from './command.js';
import { flagsOf, optionsFrom } from './options/flags.js';

export const curveOutputOptions = {
  out: {
    type: 'string',
    alias: 'o',
    describe: 'Write NAME.json, NAME.csv and NAME.svg; in a folder, ber.json and so on',
  },
  ...flagsOf(WRITE_OPTIONS),
} as const;

/** How each file of an earlier curve shows itself. */
const MARKS = {
  json: /^\{\s*"format": "ldpc-sched ber"/,
  csv: /^(ebn0|probability),frames,frameErrors,/,
  failures: /^[-+][\d.e+-]+( [-+][\d.e+-]+)*\n/,
  svg: /^<svg [^>]*class="ldpc-sched-ber"/,
};

/** The curves in some files, and for each the name of its file. */
export function readCurves(files: string[]): { curves: Curve[]; names: string[] } {
  const found = files.map((file) => parseCurves(readText(file), file));
  return { curves: found.flat(), names: found.flatMap((curves, index) => curves.map(() => files[index])) };
}

/** Refuses a path that cannot be written, or that holds anything but an earlier file of its kind. */
export function checkReplaceable(path: string, kind: keyof typeof MARKS, force?: boolean): void {
  try {
    ensureFolder(dirname(path));
    accessSync(`${dirname(path)}/`, constants.W_OK);
    const earlier = existsSync(path) ? readFileSync(path, 'latin1') : '';
    if (earlier !== '' && !MARKS[kind].test(earlier) && !force)
      throw new Error(
        `${path} is in the way, and is no earlier ${kind === 'failures' ? 'list of failures' : 'curve'}; choose another name, or pass --force`,
      );
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/**
 * Checks at once that the files can be written, and returns a function that writes them. With several `names` each curve has a JSON
 * and a CSV file of its own, and they share the figure.
 */
export async function curveWriter(
  args: Arguments<typeof curveOutputOptions>,
  names = [''],
): Promise<(curves: Curve[]) => void> {
  const [{ out }, { force }] = [args, optionsFrom(WRITE_OPTIONS, args)];
  if (out === undefined) return () => undefined;
  const isFolder = /[\\/]$/.test(out) || (existsSync(out) && statSync(out).isDirectory());
  const stem = isFolder ? join(out, 'ber') : out.replace(/\.(json|csv|svg)$/i, '');
  const stems = names.length > 1 ? names.map((name) => `${stem}-${name}`) : [stem];
  for (const one of stems) for (const kind of ['json', 'csv'] as const) checkReplaceable(`${one}.${kind}`, kind, force);
  checkReplaceable(`${stem}.svg`, 'svg', force);
  const { plotCurves } = await import('../report/curves/plot.js');
  return (curves) => {
    for (const [index, curve] of curves.entries()) {
      writeFileWhole(`${stems[index]}.json`, `${JSON.stringify(curve, null, 2)}\n`);
      writeFileWhole(`${stems[index]}.csv`, curveCsv(curve));
    }
    writeFileWhole(`${stem}.svg`, plotCurves(curves, { y: stems.length > 1 ? 'fer' : ['fer', 'ber'] }));
  };
}
