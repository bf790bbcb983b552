import { InputError } from '../support/errors.js';
import { bitsFor, switchCount } from '../support/integers.js';

/** A column of switches. Each joins two ports that are `span` apart. */
export interface SwitchColumn {
  span: number;
  /** The number of its first switch in the whole network. */
  first: number;
  count: number;
}

/** The network's columns from input to output, as drawn in rtl/common/ldpc_network.v. */
export function switchColumns(ports: number): SwitchColumn[] {
  const levels = bitsFor(ports);
  const columns: SwitchColumn[] = [];
  for (let column = 0, first = 0; column < 2 * levels - 1; column++) {
    const span = 1 << (column < levels ? column : 2 * levels - 2 - column);
    const limit = ports - (column < levels ? span : 2 * span);
    const count = Math.floor(limit / (2 * span)) * span + Math.min(limit % (2 * span), span);
    columns.push({ span, first, count });
    first += count;
  }
  return columns;
}

/**
 * Sets the switches of a Waksman network of any size, by the looping algorithm of A. Waksman, "A permutation network",
 * Journal of the ACM 15 (1968).
 * One router serves many permutations without allocating.
 *
 * At the level of span s, the ports that are equal modulo s form a network of their own. Its outer
 * columns send each word through the half with bit s clear or the half with it set, and two words
 * that share a switch, at either end, must take different halves.
 */
export class WaksmanRouter {
  private readonly firstOfColumn: Int32Array;
  private readonly target: Int32Array;
  private readonly source: Int32Array;
  private readonly nextTarget: Int32Array;
  /** For each input: 0 or the span, or -1 while undecided. */
  private readonly half: Int32Array;

  constructor(readonly ports: number) {
    this.firstOfColumn = Int32Array.from(switchColumns(ports), (column) => column.first);
    this.target = new Int32Array(ports);
    this.source = new Int32Array(ports);
    this.nextTarget = new Int32Array(ports);
    this.half = new Int32Array(ports);
  }

  /** Fills `crossed`, one byte a switch, so that input i reaches `outputOfInput[i]`, which must be a permutation. */
  route(outputOfInput: ArrayLike<number>, crossed: Uint8Array): void {
    const { ports, source, half, firstOfColumn } = this;
    const middle = firstOfColumn.length >> 1;
    let { target, nextTarget } = this;
    for (let port = 0; port < ports; port++) target[port] = outputOfInput[port];

    for (let level = 0; level < middle; level++) {
      const span = 1 << level;
      const below = span - 1;
      for (let port = 0; port < ports; port++) {
        source[target[port]] = port;
        half[port] = -1;
      }
      // Outputs are taken from the top, where they have no switch and so no choice of half. In a
      // network of odd size that first walk ends at the input that has no switch either.
      for (let output = ports - 1; output >= 0; output--) {
        let input = source[output];
        if (half[input] >= 0) continue;
        const side = output & span;
        do {
          half[input] = side;
          const partner = input ^ span;
          if (partner >= ports) break;
          half[partner] = side ^ span;
          input = source[target[partner] ^ span];
        } while (half[input] < 0);
      }
      for (let port = 0; port < ports; port++) {
        nextTarget[(port & ~span) | half[port]] = (target[port] & ~span) | half[port];
      }
      const inputs = firstOfColumn[level];
      const inputCount = firstOfColumn[level + 1] - inputs;
      for (let k = 0; k < inputCount; k++) crossed[inputs + k] = half[k + (k & ~below)] >> level;
      const outputs = firstOfColumn[2 * middle - level];
      for (let k = 0, port = 0; port + 2 * span < ports; k++, port = k + (k & ~below)) {
        crossed[outputs + k] = half[source[port]] >> level;
      }
      const spare = target;
      target = nextTarget;
      nextTarget = spare;
    }
    for (let port = 0; port + (1 << middle) < ports; port++) {
      crossed[firstOfColumn[middle] + port] = target[port] >> middle;
    }
  }
}

/** Refuses anything but the numbers from 0 to `length - 1`, each once. */
export function checkPermutation(values: ArrayLike<number>): void {
  const seen = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = Number(values[i]);
    if (seen[value] === 1) throw new InputError(`not a permutation: ${values[i]} occurs twice`);
    if (seen[value] !== 0) {
      throw new InputError(`not a permutation: ${values[i]} is not one of 0 to ${values.length - 1}`);
    }
    seen[value] = 1;
  }
}

/** The switch settings, 1 for crossed, that send input i to output `outputOfInput[i]`. */
export function routePermutation(outputOfInput: ArrayLike<number>): Uint8Array {
  checkPermutation(outputOfInput);
  const crossed = new Uint8Array(switchCount(outputOfInput.length));
  new WaksmanRouter(outputOfInput.length).route(outputOfInput, crossed);
  return crossed;
}
