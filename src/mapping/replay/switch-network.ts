import type { WordArray } from '../../core/word-array.js';

/** The network of rtl/common/ldpc_network.v, carrying labels. It knows nothing of how the switches were set. */
export class LabelNetwork {
  private readonly lower: Int32Array;
  private readonly upper: Int32Array;

  constructor(private readonly ports: number) {
    const spans: number[] = [];
    for (let span = 1; span < ports; span *= 2) spans.push(span);
    const columns = [
      ...spans.map((span) => ({ span, reach: span })),
      ...spans
        .slice(0, -1)
        .reverse()
        .map((span) => ({ span, reach: 2 * span })),
    ];
    const pairs = columns.flatMap(({ span, reach }) =>
      Array.from({ length: ports - reach }, (_, port) => [port, port + span]).filter(([port]) => (port & span) === 0),
    );
    this.lower = Int32Array.from(pairs, (pair) => pair[0]);
    this.upper = Int32Array.from(pairs, (pair) => pair[1]);
  }

  /** Finds which input reaches each output, with the switches in a word's lowest bits. */
  trace({ chunks, stride }: WordArray, word: number, inputOfOutput: Int32Array): void {
    const { lower, upper } = this;
    for (let port = 0; port < this.ports; port++) inputOfOutput[port] = port;
    for (let k = 0; k < lower.length; k++) {
      const crossed = (chunks[word * stride + (k >> 5)] >>> (k & 31)) & 1;
      const difference = (inputOfOutput[lower[k]] ^ inputOfOutput[upper[k]]) & -crossed;
      inputOfOutput[lower[k]] ^= difference;
      inputOfOutput[upper[k]] ^= difference;
    }
  }
}
