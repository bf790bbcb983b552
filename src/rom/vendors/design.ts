import { pagesOf, type RomLayout, slicesOf } from '../../core/layout.js';
import type { OutputFile } from '../image-files.js';
import type { Wrapper } from '../wrapper.js';

/** What a tool has to be told of a folder. It holds only names that ldpc-sched made. */
export interface Design {
  top: Wrapper;
  /** The paths of the Verilog files, the top module's last. */
  sources: string[];
  layouts: RomLayout[];
  /** The test bench's path, and those of the files that it reads. */
  bench: string[];
}

/** Writes the files that add a design to one tool. Each finds the others from its own place. */
export type Vendor = (design: Design) => OutputFile[];

/** The clock that the constraints ask for, in nanoseconds. Every family that was tried reaches it. */
export const CLOCK_PERIOD = '10.000';

/** The images of this format that the Verilog reads. */
export function imageNames({ layouts }: Design, format: 'mem' | 'mif'): string[] {
  const slices = layouts.flatMap(slicesOf);
  return (format === 'mem' ? slices.flatMap(pagesOf) : slices).map(({ name }) => name);
}

export function lines(texts: string[]): string {
  return texts.map((text) => `${text}\n`).join('');
}
