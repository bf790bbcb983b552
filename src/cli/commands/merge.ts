import { describeFailures } from '../../report/curves/floors.js';
import { tableHead, tableRow } from '../../report/curves/text.js';
import { nameOfPoint } from '../../sim/ber/curve.js';
import { mergeCurves } from '../../sim/ber/merge.js';
import { defineCommand, jsonOption } from '../command.js';
import { curveOutputOptions, curveWriter, readCurves } from '../curve-files.js';
import { print, printJson, tell } from '../terminal.js';

export const mergeCommand = defineCommand({
  usage: 'merge <files..>',
  describe: 'Add up the JSON files of a sharded ber run',
  options: {
    files: { type: 'string', array: true, demandOption: true, describe: 'JSON files that ber wrote' },
    ...curveOutputOptions,
    ...jsonOption,
  },
  examples: [['merge shard-*.json -o curve', 'Write curve.json, .csv and .svg']],
  async run(args) {
    const { curves, names } = readCurves(args.files);
    const curve = mergeCurves(curves, names);
    for (const point of curve.points.filter(({ shards }) => shards.length < curve.shardCount)) {
      tell(
        'warning',
        `only ${point.shards.length} of the ${curve.shardCount} shards have a point at ${nameOfPoint(point)}`,
      );
    }
    (await curveWriter(args))([curve]);
    if (args.json) printJson(curve);
    else print([...tableHead(curve.setup), ...curve.points.map(tableRow), ...describeFailures(curve)]);
  },
});
