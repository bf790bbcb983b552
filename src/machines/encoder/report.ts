import { wordWidth } from '../../core/layout.js';
import type { HardwareEncoder } from './compile.js';
import { cyclesPerFrame, ENCODER_LANES, encoderLayout } from './layout.js';

/** What the report.json of an encoder's folder holds. */
export interface EncoderReport
  extends Record<'n' | 'm' | 'k' | 'edges' | 'denseRows' | 'words' | 'romBits' | 'ramBits', number> {
  name: string;
  /** From one frame to the next, when neither stream waits. */
  cyclesPerFrame: number;
  informationPositions: number[];
}

export function reportOfEncoder(encoder: HardwareEncoder): EncoderReport {
  const { code, informationPositions, denseRows, words, bankDepth } = encoder;
  const { n, m, columnOfEdge } = code.matrix;
  return {
    ...{ name: code.name, n, m, k: informationPositions.length, edges: columnOfEdge.length, denseRows, words },
    cyclesPerFrame: cyclesPerFrame(n, encoder),
    romBits: words * wordWidth(encoderLayout(encoder)),
    ramBits: ENCODER_LANES * (bankDepth + Math.max(2, Math.ceil(n / ENCODER_LANES))),
    informationPositions: [...informationPositions],
  };
}
