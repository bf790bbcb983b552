import { WRITE_OPTIONS } from '../../output/commit-folder.js';
import { writeFileWhole } from '../../output/write-file.js';
import { FIGURE_OPTIONS } from '../../report/curves/text.js';
import { InputError } from '../../support/errors.js';
import { count, printable } from '../../support/wording.js';
import { defineCommand, jsonOption } from '../command.js';
import { checkReplaceable, readCurves } from '../curve-files.js';
import { flagsOf, optionsFrom } from '../options/flags.js';
import { print, printJson } from '../terminal.js';

export const plotCommand = defineCommand({
  usage: 'plot <files..>',
  describe: 'Draw saved curves on one figure',
  options: {
    files: { type: 'string', array: true, demandOption: true, describe: 'JSON files that ber or merge wrote' },
    out: { type: 'string', alias: 'o', default: 'figure.svg', describe: 'The SVG file to write' },
    ...flagsOf(FIGURE_OPTIONS),
    ...flagsOf(WRITE_OPTIONS),
    ...jsonOption,
  },
  examples: [
    ['plot a.json b.json -o figure.svg', 'Compare two frame error rates'],
    ['plot a.json b.json --y iterations', 'Compare their mean iterations'],
  ],
  async run(args) {
    if (!/\.svg$/i.test(args.out)) throw new InputError(`${args.out}: the figure is SVG, so its name must end in .svg`);
    const { plotCurves } = await import('../../report/curves/plot.js');
    const { curves } = readCurves(args.files);
    const figure = plotCurves(curves, optionsFrom(FIGURE_OPTIONS, args));
    checkReplaceable(args.out, 'svg', optionsFrom(WRITE_OPTIONS, args).force);
    writeFileWhole(args.out, figure);
    if (args.json) printJson({ file: args.out, curves: curves.length });
    else print(`Wrote ${printable(args.out)} with ${count(curves.length, 'curve')}`);
  },
});
