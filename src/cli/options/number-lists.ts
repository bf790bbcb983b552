import { InputError } from '../../support/errors.js';

const MOST_VALUES = 1000;

/** PowerShell turns the commas of a list into spaces. */
export function parts(given: string | string[]): string[] {
  return [given].flat().flatMap((text) => text.trim().split(/\s*,\s*|\s+/));
}

function numberOf(text: string): number {
  return text.trim() === '' ? Number.NaN : Number(text);
}

/** Numbers given with commas between, or by repeating the option. Fractions such as 13/16 are welcome. */
export function numberList(given: string | string[]): number[] {
  return parts(given).map((text) => {
    const [above, below = 1, more] = text.split('/').map(numberOf);
    return more === undefined ? above / below : Number.NaN;
  });
}

/** The same, where each item may be a range `first:last` or `first:last:step`. */
export function rangeList(option: string, given: string | string[], usualStep: number): number[] {
  return parts(given).flatMap((text) => {
    const refuse = (cause: string): InputError => new InputError(`${option} ${JSON.stringify(text)}: ${cause}`);
    const numbers = text.split(':').map(numberOf);
    if (numbers.length > 3 || !numbers.every(Number.isFinite)) throw refuse('write a number, or first:last:step');
    const [first, last = first, step = usualStep] = numbers;
    if (step <= 0) throw refuse('the step must be positive');
    if (last < first) throw refuse('the range runs backwards; write first:last:step');
    const length = 1 + Math.floor((last - first) / step + 1e-9);
    if (length > MOST_VALUES) throw refuse(`${length} values are over the limit of ${MOST_VALUES}`);
    // MATLAB has the step in the middle, and such a range would quietly be its first value alone.
    if (length === 1 && last > first && numbers.length === 3)
      throw refuse('the step is longer than the range; write first:last:step');
    return Array.from({ length }, (_, i) => Number((first + i * step).toFixed(6)));
  });
}
