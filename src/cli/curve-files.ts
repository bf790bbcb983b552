import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ensureFolder } from '../output/file-system.js';
import { writeFileWhole } from '../output/write-file.js';
import { curveCsv } from '../report/curve-text.js';
import type { Curve } from '../sim/ber/curve.js';
import { causeOf, InputError } from '../support/errors.js';
import type { Arguments } from './command.js';
import { folderOptions } from './folder-options.js';

export const curveOutputOptions = {
  out: {
    type: 'string',
    alias: 'o',
    describe: 'Write NAME.json, NAME.csv and NAME.svg; in a folder, ber.json and so on',
  },
  force: folderOptions.force,
} as const;

/** How each file of an earlier curve shows itself. */
const MARKS = {
  json: /^\{\s*"format": "ldpc-sched ber"/,
  csv: /^ebn0,frames,frameErrors,/,
  svg: /^<svg [^>]*class="ldpc-sched-ber"/,
};

/** Checks at once that the files can be written and would replace only a curve, and returns a function that writes them. */
export async function curveWriter({
  out,
  force,
}: Arguments<typeof curveOutputOptions>): Promise<(curve: Curve) => void> {
  if (out === undefined) return () => undefined;
  let stem = out.replace(/\.(json|csv|svg)$/i, '');
  try {
    if (/[\\/]$/.test(out) || statSync(out, { throwIfNoEntry: false })?.isDirectory()) stem = join(out, 'ber');
    ensureFolder(dirname(stem));
    accessSync(dirname(stem), constants.W_OK);
    for (const [extension, mark] of Object.entries(MARKS)) {
      const path = `${stem}.${extension}`;
      const earlier = existsSync(path) ? readFileSync(path, 'latin1') : '';
      if (earlier !== '' && !mark.test(earlier) && !force) {
        throw new Error(`${path} is in the way, and is no earlier curve; choose another name, or pass --force`);
      }
    }
  } catch (error) {
    throw new InputError(`cannot write ${out}: ${causeOf(error)}`);
  }
  const { curveSvg } = await import('../report/curve-plot.js');
  return (curve) => {
    writeFileWhole(`${stem}.json`, `${JSON.stringify(curve, null, 2)}\n`);
    writeFileWhole(`${stem}.csv`, curveCsv(curve));
    writeFileWhole(`${stem}.svg`, curveSvg(curve));
  };
}
