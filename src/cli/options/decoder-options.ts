import { DECODERS, type DecoderName, PUBLISHED, type PublishedOptions } from '../../sim/ber/decoders/decoders.js';
import { oneOf } from '../../support/errors.js';
import { flagOf } from '../../support/wording.js';
import { compileOptions } from './compile-options.js';
import { numberList, parts } from './number-lists.js';

const group = 'The published decoders, which are simulation only (y is the received value, 1 or -1 plus noise):';

const PARAMETERS = Object.entries(PUBLISHED).flatMap(([decoder, { parameters }]) =>
  Object.entries(parameters).flatMap(([name, parameter]) =>
    name in compileOptions ? [] : { ...parameter, decoder, name },
  ),
);

export const decoderOptions = {
  decoder: {
    type: 'string',
    list: true,
    default: 'core',
    describe: `One or more of ${DECODERS.join(', ')}. Only core, the bit-true model, is in the Verilog`,
  },
  ...(Object.fromEntries(
    PARAMETERS.map(({ decoder, name, describe, isList }) => [
      flagOf(name).slice(2),
      { group, type: 'string', list: isList, describe: `For ${decoder}: ${describe}` },
    ]),
  ) as object),
} as const;

export function decodersFrom(given: string | string[]): DecoderName[] {
  return [...new Set(parts(given))].map((name) => oneOf('--decoder', name, DECODERS));
}

export function publishedOptionsFrom(args: Record<string, unknown>): PublishedOptions {
  const numbersOf = (given: unknown): number[] | undefined =>
    given === 'none' ? [] : numberList(given as string | undefined);
  return Object.fromEntries(PARAMETERS.map(({ name }) => [name, numbersOf(args[name])]));
}
