import { bitsFor, pieces } from '../support/integers.js';
import { MOST_ARRAY_BITS, pagesOf, type RomLayout, slicesOf, switchBits } from './layout.js';
import type { CoreParameters } from './parameters.js';
import { phiFormat } from './phi-tables.js';

/** Memories of one shape that the Verilog declares. */
export interface Memory {
  name: string;
  /** A `table` is a ROM so small that it is made of LUTs; a `rom` is in block RAM. */
  kind: 'ram' | 'rom' | 'table';
  /** Only for a RAM whose place does not follow from its size: see places.ts. */
  inBlocks?: boolean;
  width: number;
  depth: number;
  copies: number;
}

export function ram(name: string, width: number, depth: number, copies = 1): Memory {
  return { name, kind: 'ram', width, depth, copies };
}

/** The arrays into which rtl/common/ldpc_ram.v cuts a RAM: slices of bits where it is very wide, and pages of words. */
export function arraysOf(memory: Memory): Memory[] {
  const { kind, width, depth } = memory;
  if (kind !== 'ram') return [memory];
  const fittingBits = Math.floor(MOST_ARRAY_BITS / Math.min(depth, 4096));
  const sliceBits = width <= fittingBits ? width : fittingBits - (fittingBits % 180);
  const fittingWords = Math.floor(MOST_ARRAY_BITS / sliceBits);
  const pageWords = depth <= fittingWords ? depth : 2 ** Math.floor(Math.log2(fittingWords));
  return pieces(width, sliceBits).flatMap((width) =>
    pieces(depth, pageWords).map((depth) => ({ ...memory, width, depth })),
  );
}

/** The RAMs of rtl/common/ldpc_check_lanes.v, for messages of this width. */
export function laneRams(
  { lanes, checkDegree, rule }: CoreParameters,
  messageBits: number,
  switches = switchBits(lanes),
): Memory[] {
  const tagBits = bitsFor(checkDegree + 1);
  const phiBits = rule === 'sum-product' ? phiFormat(messageBits).bits : undefined;
  return [
    ram('check results', (phiBits ?? 2 * (messageBits - 1)) + tagBits + 1, 2 ** tagBits, lanes),
    ram('waiting words', switches + 2 * lanes, 2 ** tagBits),
    ...(phiBits ? [ram('waiting phi', lanes * phiBits, 2 ** tagBits)] : []),
  ];
}

/** The memories that hold a ROM. */
export function romMemories(layout: RomLayout, lanes: number): Memory[] {
  const { name, perLane, small } = layout;
  return slicesOf(layout)
    .flatMap(pagesOf)
    .map(({ width, depth }) => ({
      name,
      kind: perLane || small ? 'table' : 'rom',
      width,
      depth,
      copies: perLane ? lanes : 1,
    }));
}
