import type { ParityCheckMatrix } from '../../../code/matrix.js';
import { DEFAULT_OFFSET } from '../../../program/settings.js';
import { CERTAIN, type CheckRule } from '../../model/rules/rule.js';
import type { PublishedDecoder } from './decoder.js';
import { ReferenceDecoder } from './reference.js';

type SplitSettings = Record<'parts' | 'threshold' | 'scale' | 'offset', number>;

/** For 2, 4, 8, and 16 or more parts. Without a threshold the first three are the paper's; the rest did best on 10GBASE-T near 4 dB. */
const USUAL_SCALES = { plain: [0.3, 0.19, 0.15, 0.1], withThreshold: [0.42, 0.32, 0.25, 0.18] };

/**
 * Split-Row: flooding min-sum in which a check takes its sign over the whole row, but its minimum only within each part of the columns.
 * T. Mohsenin and B. Baas, "A split-decoding message passing algorithm for low density parity check decoders", Journal of Signal
 * Processing Systems 61 (2010). The threshold is from chapter 4 of Mohsenin's dissertation (University of California, Davis, 2010).
 */
export const splitRow: PublishedDecoder<SplitSettings> = {
  title: 'Split-Row',
  parameters: {
    parts: {
      help: 'equal runs of columns into which each row is cut (2 by default)',
      whole: [1, 1024],
    },
    threshold: {
      help: 'a part with a message at most this, on the scale of y, limits the others to it (none by default)',
      real: [0, 100],
    },
    scale: { help: 'as for min-sum', real: [1 / 16, 1] },
    offset: { help: 'as for min-sum', real: [0, 100] },
  },
  withDefaults({ parts = 2, threshold = 0, scale, offset }) {
    const scales = threshold > 0 ? USUAL_SCALES.withThreshold : USUAL_SCALES.plain;
    const usualScale = parts === 1 ? 1 : scales[Math.min(scales.length, Math.round(Math.log2(parts))) - 1];
    return {
      parts,
      threshold,
      scale: scale ?? usualScale,
      offset: offset ?? (parts === 1 && !scale ? DEFAULT_OFFSET : 0),
    };
  },
  make(matrix, settings) {
    const inLlrs = { ...settings };
    const decoder = new ReferenceDecoder(matrix, 'flooding', splitRule(matrix, inLlrs));
    return ({ llrs, llrOfOne }, limit) => {
      inLlrs.threshold = settings.threshold * llrOfOne;
      return decoder.decode(llrs, limit);
    };
  },
};

/** The paper has two edges or more in each part. Here an edge that is alone in its part gets the answer of min-sum. */
export function splitRule({ n, columnOfEdge }: ParityCheckMatrix, settings: SplitSettings): CheckRule {
  const { parts, scale, offset } = settings;
  const partOfEdge = columnOfEdge.map((column) => Math.floor((column * parts) / n));
  const [least, second] = [new Float64Array(parts), new Float64Array(parts)];
  return (questions, answers, from, to) => {
    const { threshold } = settings;
    least.fill(CERTAIN);
    second.fill(CERTAIN);
    let sign = 1;
    for (let edge = from; edge < to; edge++) {
      const part = partOfEdge[edge];
      const magnitude = Math.abs(questions[edge]);
      second[part] = Math.min(second[part], Math.max(least[part], magnitude));
      least[part] = Math.min(least[part], magnitude);
      sign *= 1 - 2 * Number(questions[edge] < 0);
    }
    let lowParts = 0;
    for (let part = 0; part < parts; part++) lowParts += Number(threshold > 0 && least[part] <= threshold);
    for (let edge = from; edge < to; edge++) {
      const part = partOfEdge[edge];
      let magnitude = Math.abs(questions[edge]) === least[part] ? second[part] : least[part];
      if (magnitude === CERTAIN)
        for (let other = 0; other < parts; other++) if (other !== part) magnitude = Math.min(magnitude, least[other]);
      if (lowParts > Number(least[part] <= threshold)) magnitude = Math.min(magnitude, threshold);
      answers[edge] = sign * (1 - 2 * Number(questions[edge] < 0)) * Math.max(0, magnitude * scale - offset);
    }
  };
}
