import type { ChannelKind } from './channel.js';

/** BPSK over white Gaussian noise. */
export const gaussian: ChannelKind = {
  title: 'Gaussian noise',
  parameter: 'ebn0',
  axis: 'E_b/N_0 (dB)',
  pointOfQuality: (quality) => quality,
  at(ebn0, rate) {
    const deviation = Math.sqrt(1 / (2 * rate * 10 ** (ebn0 / 10)));
    return { mean: 2 / deviation ** 2, spread: 2 / deviation, share: 0, others: [0, 0] };
  },
};
