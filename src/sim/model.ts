import { rowOfEdges } from '../code/matrix.js';
import { largestMagnitude } from '../core/arithmetic.js';
import type { Architecture } from '../core/parameters.js';
import { mappingOf } from '../mapping/mappings.js';
import type { CompiledCode, Program } from '../program/program.js';
import { type DecodePlan, planDecoding } from './decode-plan.js';
import { DEFAULT_ITERATION_LIMIT, type Decoded, type Frame, type Outcome } from './frame.js';
import { frameBytes } from './input-bytes.js';
import type { CheckRule } from './rules/rule.js';
import { RULES } from './rules/rules.js';

/** The bit-true model of the core for one code: the same bits, flags and iteration counts as the Verilog. */
export class CoreModel {
  private readonly plan: DecodePlan;
  private readonly rowOfEdge: Int32Array;
  private readonly rule: CheckRule<Int32Array>;
  /** S: each variable's channel value plus all its answers. */
  private readonly sums: Int32Array;
  /** Q for each edge: what its check will be asked next. */
  private readonly questions: Int32Array;
  /** R for each edge: the newest, and the one that S holds. */
  private readonly answers: Int32Array;
  private readonly counted: Int32Array;
  private readonly parities: Uint8Array;

  constructor(
    private readonly code: CompiledCode,
    private readonly architecture: Architecture,
    llrStep: number,
  ) {
    const quantiser = mappingOf(architecture).quantiser(code, architecture);
    const { n, m, columnOfEdge } = code.matrix;
    this.plan = planDecoding(code, architecture);
    this.rowOfEdge = rowOfEdges(code.matrix);
    this.rule = RULES[architecture.rule].fixed({ ...quantiser, llrStep });
    this.sums = new Int32Array(n);
    this.questions = new Int32Array(columnOfEdge.length);
    this.answers = new Int32Array(columnOfEdge.length);
    this.counted = new Int32Array(columnOfEdge.length);
    this.parities = new Uint8Array(m);
  }

  decode(llrs: Int8Array, iterationLimit: number, neverStopEarly = false): Outcome {
    const { sums, questions } = this;
    const { columnOfEdge } = this.code.matrix;
    const most = largestMagnitude(this.architecture.channelBits);
    for (let column = 0; column < sums.length; column++)
      sums[column] = Math.max(-most, Math.min(most, llrs[column] ?? 0));
    for (let edge = 0; edge < columnOfEdge.length; edge++) questions[edge] = sums[columnOfEdge[edge]];
    this.counted.fill(0);

    let iterations = 0;
    let codeword = false;
    while (iterations < iterationLimit && (neverStopEarly || !codeword)) {
      codeword = this.iterate();
      iterations++;
    }
    const bits = new Uint8Array(sums.length);
    for (let column = 0; column < sums.length; column++) bits[column] = sums[column] >>> 31;
    return { bits, iterations, codeword };
  }

  /** Returns whether the iteration was clean, as rtl/common/ldpc_stop.v defines it. */
  private iterate(): boolean {
    const { sums, questions, answers, counted, parities, rowOfEdge } = this;
    const { steps, firstEdgeOfColumn, readers } = this.plan;
    const { rowStart, columnOfEdge } = this.code.matrix;
    parities.fill(0);
    let flipped = 0;
    for (let i = 0; i < steps.length; i++) {
      const edge = steps[i];
      if (edge < 0) {
        this.rule(questions, answers, rowStart[~edge], rowStart[~edge + 1]);
        continue;
      }
      const column = columnOfEdge[edge];
      const answer = answers[edge];
      const sum = sums[column] - counted[edge] + answer;
      if (firstEdgeOfColumn[column] !== edge) flipped |= (sum ^ sums[column]) >>> 31;
      parities[rowOfEdge[edge]] ^= sum >>> 31;
      sums[column] = sum;
      counted[edge] = answer;
      for (let at = readers.start[edge]; at < readers.start[edge + 1]; at++) {
        const reader = readers.items[at];
        questions[reader] = sum - counted[reader];
      }
    }
    return flipped === 0 && !parities.includes(1);
  }
}

/** Decodes frames as the core would, bad ones included. */
export function decodeWithModel({ core, codes, llrStep }: Program, frames: readonly Frame[]): Decoded[] {
  const models: CoreModel[] = [];
  const beats = (values: number): number => Math.ceil(values / core.lanes);
  return frames.map(({ llrs: given, code = 0, iterationLimit = DEFAULT_ITERATION_LIMIT, neverStopEarly }) => {
    const llrs = frameBytes(given);
    const { n } = (codes[code] ?? codes[0]).matrix;
    if (!codes[code] || iterationLimit === 0 || beats(llrs.length) !== beats(n)) {
      return { bits: new Uint8Array(n), code, iterations: 0, codeword: false, badFrame: true };
    }
    models[code] ??= new CoreModel(codes[code], core, llrStep);
    const { bits, iterations, codeword } = models[code].decode(llrs, iterationLimit, neverStopEarly);
    return { bits, code, iterations, codeword, badFrame: false };
  });
}
