import type { ArgumentsCamelCase, Argv, InferredOptionTypes, Options } from 'yargs';
import { InputError } from '../support/errors.js';

/** A `list` takes values with commas between, and may be repeated. */
type OptionSet = Record<string, Options & { list?: boolean }>;

export type Arguments<O extends OptionSet> = ArgumentsCamelCase<InferredOptionTypes<O>>;

interface CommandSpec<O extends OptionSet> {
  /** The name and positional arguments, in the notation of yargs. */
  usage: string;
  describe: string;
  /** Those that `usage` names are positional. */
  options: O;
  examples: [command: string, effect: string][];
  /** Imports what only this command needs, so that no command pays to load another's libraries. */
  run: (args: Arguments<O>) => Promise<void> | void;
}

export interface Command {
  name: string;
  /** The flags that take lists, with their aliases. */
  listFlags: string[];
  addTo: (parser: Argv) => void;
}

/** yargs loses a lone "-", which names standard input, so it travels as something that no argument can be. */
const HIDDEN_DASH = '\0';
export const hideDash = (argument: string): string => (argument === '-' ? HIDDEN_DASH : argument);
const showDash = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(showDash) : value === HIDDEN_DASH ? '-' : value;

export function defineCommand<const O extends OptionSet>(spec: CommandSpec<O>): Command {
  const build = (parser: Argv): Argv => {
    for (const [name, option] of Object.entries(spec.options)) {
      const positional = new RegExp(`[<[]${name}\\b`).test(spec.usage);
      if (positional) parser.positional(name, { type: 'string', describe: option.describe });
      else parser.option(name, { requiresArg: option.type !== 'boolean', ...option });
    }
    for (const [command, effect] of spec.examples) parser.example(`$0 ${command}`, effect);
    return parser;
  };
  const run = async (args: Record<string, unknown>): Promise<void> => {
    for (const [name, { array, list }] of Object.entries(spec.options)) {
      if (Array.isArray(args[name]) && !array && !list) throw new InputError(`give --${name} once`);
      args[name] = showDash(args[name]);
    }
    await spec.run(args as Arguments<O>);
  };
  return {
    name: spec.usage.split(' ')[0],
    listFlags: Object.entries(spec.options).flatMap(([name, { list, alias = [] }]) =>
      list ? [name, alias].flat().map((flag) => `--${flag}`) : [],
    ),
    addTo(parser) {
      parser.command(spec.usage, spec.describe, build, (args) => {
        // As a command begins, yargs lays out its help in case of a failure. We never show that, and wrapping it takes 0.1 s.
        parser.wrap(null);
        return run(args);
      });
      parser.example(`$0 ${spec.examples[0][0]}`, '');
    },
  };
}

export const jsonOption = { json: { type: 'boolean', describe: 'Print one JSON value on standard output' } } as const;
