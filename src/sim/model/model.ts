import { rowOfEdges } from '../../code/matrix.js';
import { largestMagnitude } from '../../core/arithmetic.js';
import type { Architecture } from '../../core/parameters.js';
import { mappingOf } from '../../mapping/mappings.js';
import type { CompiledCode, Program } from '../../program/program.js';
import { sum as total } from '../../support/integers.js';
import { type DecodePlan, planDecoding } from './decode-plan.js';
import { codeOfFrame, type Decoded, type Frame, limitOf, type Outcome } from './frame.js';
import { GiveUp } from './give-up.js';
import { inputBytes } from './input-bytes.js';
import type { CheckRule } from './rules/rule.js';
import { RULES } from './rules/rules.js';

/** The bit-true model of the core for one code: the same bits, flags and iteration counts as the Verilog. */
export class CoreModel {
  private readonly plan: DecodePlan;
  private readonly rowOfEdge: Int32Array;
  private readonly rule: CheckRule<Int32Array>;
  /** S: each variable's channel value plus all its answers. */
  readonly sums: Int32Array;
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
    const { n, m, columnOfEdge } = this.code.matrix;
    const most = largestMagnitude(this.architecture.channelBits);
    for (let column = 0; column < sums.length; column++)
      sums[column] = Math.max(-most, Math.min(most, llrs[column] ?? 0));
    if (this.architecture.syndrome)
      for (let column = n - m; column < n; column++) sums[column] = sums[column] < 0 ? -most : most;
    for (let edge = 0; edge < columnOfEdge.length; edge++) questions[edge] = sums[columnOfEdge[edge]];
    this.counted.fill(0);

    let iterations = 0;
    let codeword = false;
    const giveUp = new GiveUp(this.architecture.giveUp);
    for (let ended = false; iterations < iterationLimit && (neverStopEarly || !ended); ) {
      codeword = this.iterate();
      ended = giveUp.after(total(this.parities)) || codeword;
      iterations++;
    }
    const bits = new Uint8Array(sums.length);
    for (let column = 0; column < sums.length; column++) bits[column] = sums[column] >>> 31;
    return { bits, iterations, codeword };
  }

  /** The sums of the last frame, saturated to bytes. */
  softOutput(): Int8Array {
    return Int8Array.from(this.sums, (sum) => Math.max(-128, Math.min(127, sum)));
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
export function decodeWithModel(program: Program, frames: readonly Frame[]): Decoded[] {
  const { core, llrStep } = program;
  // Without the stream adapters, a frame's length is known only to the beat.
  const lengthOf = (values: number): number => (core.streamBytes ? values : Math.ceil(values / core.lanes));
  // Frames are taken a code at a time, so that only one model is in memory.
  const kinds = new Map<string, number[]>();
  for (const [index, { code = 0, blockRows = 0 }] of frames.entries()) {
    const kind = `${code} ${blockRows}`;
    kinds
      .set(kind, kinds.get(kind) ?? [])
      .get(kind)
      ?.push(index);
  }
  const decoded = new Array<Decoded>(frames.length);
  for (const indexes of kinds.values()) {
    const [compiled, known] = codeOfFrame(program, frames[indexes[0]]);
    const { matrix, information } = compiled;
    let model: CoreModel | undefined;
    for (const index of indexes) {
      const frame = frames[index];
      const [llrs, limit] = [inputBytes(frame), limitOf(frame, core) || (core.defaultIterations ?? 0)];
      const badFrame = !known || limit === 0 || lengthOf(llrs.length) !== lengthOf(matrix.n);
      if (!badFrame) model ??= new CoreModel(compiled, core, llrStep);
      const running = badFrame ? undefined : model;
      const { bits, iterations, codeword } = running?.decode(llrs, limit, frame.neverStopEarly) ?? {
        bits: new Uint8Array(matrix.n),
        iterations: 0,
        codeword: false,
      };
      decoded[index] = {
        bits: information ? Uint8Array.from(information, (column) => bits[column]) : bits,
        ...(core.output === 'llrs' && { llrs: running?.softOutput() ?? new Int8Array(matrix.n) }),
        ...{ code: frame.code ?? 0, iterations, codeword, badFrame },
      };
    }
  }
  return decoded;
}
