#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import yargs from 'yargs';
import { causeOf, InputError } from '../support/errors.js';
import { packageFile } from '../support/package-files.js';
import { prepareArguments } from './arguments.js';
import { berCommand } from './commands/ber.js';
import { convertCommand } from './commands/convert.js';
import { decodeCommand } from './commands/decode.js';
import { encodeCommand } from './commands/encode.js';
import { encoderCommand } from './commands/encoder.js';
import { exploreCommand } from './commands/explore.js';
import { generateCommand } from './commands/generate.js';
import { infoCommand } from './commands/info.js';
import { interleaveCommand } from './commands/interleave.js';
import { mapCommand } from './commands/map.js';
import { mergeCommand } from './commands/merge.js';
import { plotCommand } from './commands/plot.js';
import { verifyCommand } from './commands/verify.js';
import { tell } from './terminal.js';

const COMMANDS = [
  mapCommand,
  verifyCommand,
  decodeCommand,
  infoCommand,
  convertCommand,
  generateCommand,
  encodeCommand,
  encoderCommand,
  berCommand,
  mergeCommand,
  plotCommand,
  exploreCommand,
  interleaveCommand,
];

// A reader that has seen enough, such as `head`, is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && stream === process.stdout)
      tell('error', `cannot write the output: ${causeOf(error)}`);
    process.exit(error.code === 'EPIPE' ? undefined : 1);
  });
}

const parser = yargs(prepareArguments(process.argv.slice(2), COMMANDS))
  .scriptName('ldpc-sched')
  .usage('$0 <command>\n\nCompiles any LDPC parity-check matrix into ROM images for one generic Verilog decoder.')
  .version(JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version)
  .alias('help', 'h')
  .locale('en')
  .parserConfiguration({ 'parse-positional-numbers': false, 'dot-notation': false })
  .demandCommand(1, 'name a command')
  .recommendCommands()
  .strict()
  .exitProcess(false)
  .wrap(Math.min(120, process.stdout.columns || 120))
  .fail((message, error) => {
    if (error && error.name !== 'YError') throw error;
    throw new InputError(`${(message ?? error.message).replace(/\s+/g, ' ')} (see --help)`);
  });
for (const command of COMMANDS) command.addTo(parser);

try {
  await parser.parseAsync();
} catch (error) {
  tell('error', causeOf(error));
  process.exitCode = error instanceof InputError ? 2 : 1;
}
