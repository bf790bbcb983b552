import type { Table } from '../../support/options.js';
import type { Numbers } from '../containers/members.js';
import type { Source } from '../source.js';

// biome-ignore format: an option to a paragraph
export const WIDTH_OPTIONS = {
  llrBits: {
    whole: [2, 8], usual: '8',
    help: "The values are two's complement of this many bits, in the core's steps; implies --raw. With 6, 56 is -8",
  },
} as const satisfies Table;

/**
 * Gives values of `bits` bits their signs. A file may have the bare bits, or values that are signed already, as numbers or as
 * bytes. Both kinds in one file mean that its values are wider.
 */
export function signExtended(frames: Numbers[], bits: number, source: Source): Numbers[] {
  const half = 1 << (bits - 1);
  const placeOf = (frame: number, i: number): string => `value ${i + 1} of frame ${frame + 1}`;
  const signed = (value: number): number => (value >= 128 && value <= 255 ? value - 256 : value);
  const [bare, negative] = [0, 1].map(() => ({ count: 0, first: '' }));
  frames.forEach(({ length, at }, frame) => {
    for (let i = 0; i < length; i++) {
      const value = signed(at(i));
      if (!Number.isInteger(value) || value < -half || value >= 2 * half)
        throw source.error(`${placeOf(frame, i)} is ${shown(at(i))}, which does not fit --llr-bits ${bits}`);
      const kind = value < 0 ? negative : value >= half ? bare : undefined;
      if (kind && kind.count++ === 0) kind.first = `${placeOf(frame, i)} is ${shown(at(i))}`;
    }
  });
  if (bare.count > 0 && negative.count > 0) {
    const [odd, usual] = bare.count <= negative.count ? [bare, negative] : [negative, bare];
    throw source.error(`${odd.first}, which does not fit --llr-bits ${bits} in a file where ${usual.first}`);
  }
  return frames.map(({ length, at }) => ({ length, at: (i) => (at(i) << (32 - bits)) >> (32 - bits) }));
}

/** A byte is given in hexadecimal too, since its file may have it so. */
function shown(value: number): string {
  const isByte = Number.isInteger(value) && value >= -128 && value <= 255;
  return isByte ? `${value} (0x${(value & 255).toString(16).padStart(2, '0')})` : `${value}`;
}
