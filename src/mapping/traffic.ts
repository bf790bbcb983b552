import type { Architecture } from '../core/parameters.js';
import { deepOf } from '../core/pipeline.js';
import { valueBits } from '../core/streams.js';
import { sum } from '../support/integers.js';

/** How long a code's frames take between the ports and the frame buffers, through the modules of rtl/stream/. */

export interface Traffic {
  /** From the end of a transfer until the input buffer holds the next frame, and until the output buffer is free again. */
  refillCycles: number;
  releaseCycles: number;
  /** Cycles that a frame takes on the slower of the two streams. */
  streamCycles: number;
}

/** What a mapping's own buffers do with a frame. */
export interface Buffers {
  /** Values in the frame, and in a beat of the streams. */
  values: number;
  beatValues: number;
  /** Cycles for which the input buffer, and the output buffer, would take or give a beat if nothing held them up. */
  steps: [input: number, output: number];
  /** Cycles before the first beat is taken, after the last is, and before the first is given. Each mapping's are measured on its Verilog. */
  delays: Record<'lookUp' | 'judging' | 'leaving', number>;
  /** The cycles that rtl/stream/ldpc_select.v spends on each beat, if it is there. */
  selection?: number[];
}

/** An adapter rests this long between two frames. */
const GAP = 2;

/** The cycles for a beat that keeps the lanes of this mask. It `isNew` if it needs another word of the select ROM. */
export function selectionCycles(mask: Uint8Array | number[], isNew: boolean, architecture: Architecture): number {
  return (mask.includes(1, sum(mask)) ? mask.length : 1) + (isNew ? deepOf(architecture) : 0);
}

export function trafficOf(buffers: Buffers, architecture: Architecture): Traffic {
  const { values, beatValues, steps, selection = [] } = buffers;
  const { lookUp, judging, leaving } = buffers.delays;
  const { streamBytes, settingsHeader, statusTrailer, syndrome } = architecture;
  const selecting = sum(selection) + 1;
  // The buffer is free once its last beat has been taken, and the first was taken while the selection was still empty.
  const selected = sum(selection.slice(0, -1)) - 2;
  const filling = lookUp + steps[0] + judging;
  const emptying = leaving + Math.max(steps[1], selected);
  if (streamBytes === undefined)
    return { refillCycles: filling, releaseCycles: emptying, streamCycles: Math.max(steps[0], selecting) };

  const beats = (bytes: number): number => Math.ceil(bytes / streamBytes);
  // While a buffer is busy, the adapter beside it goes on until its own registers are full. The syndrome's module holds two beats more.
  const queued = streamBytes === beatValues ? streamBytes : beatValues + Math.min(streamBytes, beatValues);
  // Bits leave eight times as fast as their LLRs came, and so never set the pace.
  const sent = valueBits(architecture) === 8 ? values : 0;
  const [input, output] = [values + (settingsHeader ? 4 : 0), sent + (statusTrailer ? 4 : 0)];
  return {
    refillCycles: Math.max(filling, lookUp + beats(values - queued - (syndrome ? 2 * beatValues : 0)) + 1 + judging),
    releaseCycles: Math.max(emptying, leaving + beats(sent - queued - beatValues)),
    streamCycles: Math.max(beats(input) + GAP, beats(output) + GAP, selecting),
  };
}
