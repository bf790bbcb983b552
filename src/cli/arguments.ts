import { existsSync } from 'node:fs';
import { type Command, hideDash } from './command.js';

const LIST_ITEM = /^(-?[\d.][-\d./:]*|(first|last):\d+z?)$/;

/** The arguments as yargs should see them. */
export function prepareArguments(given: string[], commands: Command[]): string[] {
  const args = given[0] === 'help' ? [...given.slice(1), '--help'] : given;
  const listFlags = commands.find(({ name }) => name === args[0])?.listFlags ?? [];
  const prepared: string[] = [];
  for (const argument of args) {
    // PowerShell may hand over `--p 8,16,32` as `--p 8 16 32`.
    const continuesList =
      listFlags.includes(prepared.at(-2) ?? '') && LIST_ITEM.test(argument) && !existsSync(argument);
    prepared.push(continuesList ? `${prepared.pop()},${argument}` : hideDash(argument));
  }
  return prepared;
}
