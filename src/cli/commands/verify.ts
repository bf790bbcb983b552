import { count, printable } from '../../support/wording.js';
import { defineCommand, jsonOption } from '../command.js';
import { print, printJson, tell } from '../terminal.js';

const MOST_FAULTS_SHOWN = 12;

export const verifyCommand = defineCommand({
  usage: 'verify <folder>',
  describe: 'Prove the images of an output folder correct, from the files alone',
  options: {
    folder: { type: 'string', demandOption: true, describe: 'A folder that map, encoder or interleave wrote' },
    ...jsonOption,
  },
  examples: [['verify rom/', 'Exit with status 1 if any bit of any image is wrong']],
  async run(args) {
    const { machineIn, verifyFolder } = await import('../../machines/folders.js');
    const { faults, program } = verifyFolder(args.folder);
    if (faults.length > 0) process.exitCode = 1;
    for (const fault of faults.slice(0, MOST_FAULTS_SHOWN)) tell('fault', fault.message);
    if (faults.length > MOST_FAULTS_SHOWN) tell('fault', `and ${faults.length - MOST_FAULTS_SHOWN} more`);
    if (args.json) return printJson({ ok: faults.length === 0, faults });
    const what = program ? ` (${count(program.codes.length, 'code')} on ${count(program.core.lanes, 'lane')})` : '';
    if (faults.length === 0) print(`${printable(args.folder)} is correct${what}: ${machineIn(args.folder)?.proven}`);
  },
});
