import { writeFileWhole } from '../../output/write-file.js';
import type { Quantity } from '../../report/curves/text.js';
import { InputError } from '../../support/errors.js';
import { count, printable } from '../../support/wording.js';
import { defineCommand, jsonOption } from '../command.js';
import { checkReplaceable, readCurves } from '../curve-files.js';
import { folderOptions } from '../options/folder-options.js';
import { parts } from '../options/number-lists.js';
import { print, printJson } from '../terminal.js';

export const plotCommand = defineCommand({
  usage: 'plot <files..>',
  describe: 'Draw saved curves on one figure',
  options: {
    files: { type: 'string', array: true, demandOption: true, describe: 'JSON files that ber or merge wrote' },
    out: { type: 'string', alias: 'o', default: 'figure.svg', describe: 'The SVG file to write' },
    y: {
      type: 'string',
      list: true,
      default: 'fer',
      describe: 'What the vertical axis shows: fer, ber, both as fer,ber, or iterations',
    },
    title: { type: 'string', describe: 'The text above the figure', defaultDescription: 'what the curves share' },
    label: {
      type: 'string',
      array: true,
      nargs: 1,
      describe: "A curve's text in the legend; give one for each",
      defaultDescription: 'what differs',
    },
    force: folderOptions.force,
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
    const figure = plotCurves(curves, { y: parts(args.y) as Quantity[], title: args.title, labels: args.label });
    checkReplaceable(args.out, 'svg', args.force);
    writeFileWhole(args.out, figure);
    if (args.json) printJson({ file: args.out, curves: curves.length });
    else print(`Wrote ${printable(args.out)} with ${count(curves.length, 'curve')}`);
  },
});
