import { type Code, columnDegrees } from '../code/matrix.js';
import { type RomLayout, slicesOf, switchField } from '../core/layout.js';
import { InputError } from '../support/errors.js';
import { sum } from '../support/integers.js';

/** The limit on slots keeps every code that has no empty column under this. */
const MOST_BYTES = 100e9;
/** Empty columns need words but bring no edges, so the limit shrinks with their share, though never below this. */
const ALWAYS_ALLOWED = 100e6;
/** An image's number has three digits. */
const MOST_IMAGES = 1000;
/** What the four formats spend on a word beside its digits: addresses, checksums and punctuation. */
const WORD_OVERHEAD = 26;

const shown = (bytes: number): string =>
  bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;

/** Refuses a program whose images would be out of all proportion, before any is made. */
export function checkOutputSize(codes: readonly Code[], layouts: RomLayout[]): void {
  const images = layouts.map(slicesOf);
  const bytes = sum(images.flat().map(({ width, depth }) => depth * (WORD_OVERHEAD + 4 * Math.ceil(width / 4))));
  const columns = sum(codes.map(({ matrix }) => matrix.n));
  const used = sum(codes.map(({ matrix }) => sum(columnDegrees(matrix).map(Math.sign))));
  const limit = Math.max(ALWAYS_ALLOWED, (MOST_BYTES * used) / columns);
  if (bytes > limit) {
    const why =
      used < columns ? `, since ${columns - used} of the ${columns} columns are empty; check the matrix's size` : '';
    throw new InputError(`the ROM images would take at least ${shown(bytes)}, over the limit of ${shown(limit)}${why}`);
  }
  if (images.some(({ length }) => length > MOST_IMAGES))
    throw new InputError(`a ROM would need over the limit of ${MOST_IMAGES} image files; use fewer lanes`);
}

/** The same before any time is spent on compiling, from the switch word that each beat of a frame needs at the least. */
export function checkFrameSize(codes: readonly Code[], lanes: number): void {
  const depth = sum(codes.map(({ matrix }) => Math.ceil(matrix.n / lanes)));
  checkOutputSize(codes, [{ name: 'lane', depth, fields: [switchField(lanes, 'from banks to lanes')] }]);
}
