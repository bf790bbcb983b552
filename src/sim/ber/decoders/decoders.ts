import { bitFlipping } from './bit-flipping.js';
import type { DecoderSettings, PublishedDecoder } from './decoder.js';
import { halfStochastic } from './half-stochastic.js';
import { splitRow } from './split-row.js';
import { twoBit } from './two-bit.js';

const BY_NAME = {
  'split-row': splitRow,
  'half-stochastic': halfStochastic,
  'two-bit': twoBit,
  'bit-flipping': bitFlipping,
};

export type PublishedName = keyof typeof BY_NAME;
/** The published decoders, by the names that `--decoder` takes. */
export const PUBLISHED: Record<PublishedName, PublishedDecoder<DecoderSettings>> = BY_NAME;

export const DECODERS = ['core', 'layered', 'flooding', ...(Object.keys(PUBLISHED) as PublishedName[])] as const;
export type DecoderName = (typeof DECODERS)[number];

export function isPublished(name: string): name is PublishedName {
  return Object.hasOwn(PUBLISHED, name);
}

type OwnSettings = {
  [Name in PublishedName]: (typeof BY_NAME)[Name] extends PublishedDecoder<infer Own> ? Own : never;
};
type Every<Union> = (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
/** The parameters of all of them, as options of `simulateErrors`. */
export type PublishedOptions = Partial<Omit<Every<OwnSettings[PublishedName]>, 'scale' | 'offset'>>;
