import type { Circulants } from '../code/circulants.js';
import type { Code, ParityCheckMatrix } from '../code/matrix.js';
import type { Correction, Quantiser } from '../core/arithmetic.js';
import type { RomLayout, Roms } from '../core/layout.js';
import type { Memory } from '../core/memories.js';
import type { Architecture, Capacity, CoreParameters } from '../core/parameters.js';
import type { Gaps, Pipeline } from '../core/pipeline.js';
import type { Replay } from './replay/replayer.js';
import type { Schedule } from './schedule.js';
import type { Traffic } from './traffic.js';

/** A lane, a cycle and a bank for each edge. */
export interface Placement extends Schedule {
  bankOfEdge: Uint16Array;
  /** If the program is a loop: how many times it repeats in an iteration. The arrays above are unrolled. */
  repetitions?: number;
  /** Only if the program has a word for each circulant: how the matrix is made of them. */
  circulants?: Circulants;
  /** Only if it is over 1: the equal parts of a block column that are decoded side by side, by banks that share RAMs. */
  parts?: number;
}

/** A code with a place for each of its edges, and its arithmetic. */
export interface CompiledCode extends Code, Placement, Correction {
  /** Only if the core sends nothing else: the columns of the information bits, rising. */
  information?: Int32Array;
  /** Only if it was tuned. */
  workingPoint?: WorkingPoint;
}

/** A simulation of a code near the frame error rate that it was tuned for. It has an `ebn0` in dB, or on a hard channel a `probability`. */
export interface WorkingPoint extends Record<'frames' | 'frameErrors' | 'meanIterations' | 'iterationLimit', number> {
  ebn0?: number;
  probability?: number;
  /** Only if it was tuned for fewer than all. */
  blockRows?: number;
}

export interface SearchOptions {
  seed: number;
  /** Multiplies the work that the search may do. */
  effort: number;
  /** The iteration is lengthened until no more than this share of the edges is stale. */
  maxStale: number;
  onProgress?: (fraction: number) => void;
}

/** With `syndrome`, the code is [H | I] already. */
export type Preparation = { dropChecks?: boolean; syndrome?: boolean } & Pick<SearchOptions, 'maxStale'>;

/** What one code takes of a core. */
export interface Footprint {
  programWords: number;
  transferWords: number;
  /** Cycles to load one frame and unload another. */
  transferCycles: number;
  bankDepth: number;
}

/** What the user asked of a new core, beyond holding the codes at hand. */
export interface Wishes {
  /** It is reloadable or has room reserved, and so is meant for codes that are not known yet. */
  takesOthers: boolean;
  loops?: boolean;
  /** The reserves, under the names of their options. */
  reserve: Partial<Record<`reserve${string}`, number>>;
}

/** How a wrapper instantiates rtl/ldpc_core.v. */
export interface CoreModule {
  /** Those beyond what every core has. */
  parameters: Record<string, number>;
  /** Values in a beat of its streams. */
  beatValues: number;
}

/**
 * A way to keep a decoder's state in P memory banks. It has a folder here, and one in rtl/.
 * Everything else is shared, and asks the mapping for whatever differs.
 */
export interface Mapping {
  // The options.
  /** What it is good for, in a few words that follow its name in the help. */
  summary: string;
  /** The oldest version of the stored files that has it. */
  formatVersion: number;
  /** What a new core has unless the user says otherwise. */
  defaults(chosen: Pick<Architecture, 'lanes' | 'pipeline'>): Partial<Architecture>;
  /** The reserves that it has beyond those of every core. */
  ownReserves?: `reserve${string}`[];
  /** Refuses what it cannot do. */
  check?(architecture: Architecture): void;
  /** Refuses a size that its Verilog would refuse. Returns the sizes that only it has. */
  checkCapacity(core: CoreParameters, values: Partial<Record<keyof Capacity, unknown>>): Partial<Capacity>;
  /** What tells its cores apart, beyond the parameters that all have. Cores in the field hold its hash, so it may never change. */
  signature(core: CoreParameters): unknown[];

  // The Verilog.
  gaps(pipeline: Pipeline, largestCheckDegree: number): Gaps;
  /** The cycles that a frame costs beyond its iterations and its transfer. */
  drainCycles(core: CoreParameters, largestCheckDegree: number): number;
  traffic(code: CompiledCode, architecture: Architecture): Traffic;
  verilog(core: CoreParameters): CoreModule;
  /** In the order in which they are loaded. */
  romLayouts(core: CoreParameters): RomLayout[];
  /** Delay lines are registers, and are not counted. */
  rams(core: CoreParameters): Memory[];
  /** About how many logic LUTs its lanes, banks and networks take on Xilinx 7, with min-sum: see report/luts.ts. */
  luts(core: CoreParameters): number;
  /** Only for a mapping that has message tables: the width to which one with few values narrows the core, if it does. */
  narrowedBits?(messageTable: readonly number[], architecture: Architecture): number | undefined;

  // The compiler.
  /** The code as it will be decoded, if that is not the pruned one. Refuses a code that it cannot take. */
  prepare?(code: Code, options: Preparation): Code;
  /** Only for a mapping with a word for each circulant: their size. It runs on a divisor of that, and is quick to compile. */
  circulantSize?(matrix: ParityCheckMatrix): number;
  /** What a new core for just these prepared codes is best given, of the options that the user has left open. */
  suit?(codes: Code[], architecture: Architecture, asked: Partial<Architecture>): Partial<Architecture>;
  place(matrix: ParityCheckMatrix, architecture: Architecture, options: SearchOptions): Placement;
  footprint(code: CompiledCode, architecture: Architecture): Footprint;
  /** What these codes need together, where that does not follow from their footprints. */
  capacity?(codes: CompiledCode[], architecture: Architecture): Partial<Capacity>;
  /** What else a new core needs, once it holds the codes at hand and the common reserves. */
  finish?(core: CoreParameters, codes: CompiledCode[], wishes: Wishes): Partial<CoreParameters>;
  /** Only for a mapping that has loops: the words and repetitions of a matrix's loop, if it has one on these lanes. */
  loopOf?(matrix: ParityCheckMatrix, architecture: Architecture): { words: number; repetitions: number } | undefined;
  /** Enough transfer words for a code that is not known yet. */
  likelyTransferWords(frameBeats: number, cycles: number): number;
  /** Fills all its ROMs but the check rule's, which are zero until then. */
  writeRoms(roms: Roms, core: CoreParameters, codes: CompiledCode[]): void;

  // The proof.
  /** Throws a ReplayFault unless the ROMs make the core decode this code. It shares no code with the compiler. */
  replay: Replay;

  // The model and the report.
  /** Only where a frame can choose its block rows: the code that it then has, or nothing if that number is not allowed. */
  withBlockRows?(code: CompiledCode, rows: number, pipeline: Pipeline): CompiledCode | undefined;
  /** For each edge, the edge of the same variable whose update is the last that its check sees. */
  lastSeenEdges(code: CompiledCode, pipeline: Pipeline): Int32Array;
  quantiser(correction: Correction, architecture: Architecture): Quantiser;
  /** For each memory port of a bank, the bank that each edge uses there in its cycle. */
  bankUses(code: CompiledCode): ArrayLike<number>[];
}
