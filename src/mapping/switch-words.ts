import { switchBits } from '../core/layout.js';
import type { WordArray } from '../core/word-array.js';
import { WaksmanRouter } from '../network/waksman.js';

/** Collects one cycle's connections through a network, and writes them as a word of switches and flags. */
export class SwitchWords {
  private readonly router: WaksmanRouter;
  private readonly crossed: Uint8Array;
  /** -1 where there is no connection yet. */
  private readonly outputOfInput: Int32Array;
  private readonly taken: Uint8Array;

  constructor(ports: number) {
    this.router = new WaksmanRouter(ports);
    this.crossed = new Uint8Array(switchBits(ports));
    this.outputOfInput = new Int32Array(ports).fill(-1);
    this.taken = new Uint8Array(ports);
  }

  connect(input: number, output: number): void {
    this.outputOfInput[input] = output;
    this.taken[output] = 1;
  }

  /** Pairs the idle inputs with the idle outputs, writes the word, and clears the connections. */
  write(rom: WordArray, word: number, flags: Uint8Array): void {
    const { outputOfInput, taken, crossed } = this;
    for (let input = 0, output = 0; input < taken.length; input++) {
      if (outputOfInput[input] >= 0) continue;
      while (taken[output] === 1) output++;
      outputOfInput[input] = output++;
    }
    this.router.route(outputOfInput, crossed);
    rom.putAll(word, 0, 1, crossed);
    rom.putAll(word, crossed.length, 1, flags);
    outputOfInput.fill(-1);
    taken.fill(0);
  }
}
