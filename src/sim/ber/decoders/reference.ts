import { isCodeword, type ParityCheckMatrix } from '../../../code/matrix.js';
import type { Outcome } from '../../model/frame.js';
import type { CheckRule } from '../../model/rules/rule.js';

export type ReferenceSchedule = 'layered' | 'flooding';

/**
 * Ideal belief propagation in floating point. Layered takes the rows in the file's order, and each
 * sees all updates before it. Flooding lets every row see only the iteration before.
 * Both test all checks after each iteration.
 */
export class ReferenceDecoder {
  readonly sums: Float64Array;
  private readonly nextSums: Float64Array;
  private readonly questions: Float64Array;
  private readonly answers: Float64Array;

  constructor(
    private readonly matrix: ParityCheckMatrix,
    private readonly schedule: ReferenceSchedule,
    private readonly rule: CheckRule,
  ) {
    this.sums = new Float64Array(matrix.n);
    this.nextSums = schedule === 'layered' ? this.sums : new Float64Array(matrix.n);
    this.questions = new Float64Array(matrix.columnOfEdge.length);
    this.answers = new Float64Array(this.questions.length);
  }

  decode(llrs: Float64Array, iterationLimit: number): Outcome {
    const { sums } = this;
    const bits = new Uint8Array(sums.length);
    sums.set(llrs);
    this.answers.fill(0);
    let iterations = 0;
    let codeword = false;
    while (iterations < iterationLimit && !codeword) {
      if (this.schedule === 'flooding') this.nextSums.set(llrs);
      this.updateChecks();
      if (this.schedule === 'flooding') sums.set(this.nextSums);
      for (let column = 0; column < sums.length; column++) bits[column] = Number(sums[column] < 0);
      codeword = isCodeword(this.matrix, bits);
      iterations++;
    }
    return { bits, iterations, codeword };
  }

  private updateChecks(): void {
    const { sums, nextSums, questions, answers, rule } = this;
    const { m, rowStart, columnOfEdge } = this.matrix;
    const layered = this.schedule === 'layered';
    for (let row = 0; row < m; row++) {
      const from = rowStart[row];
      const to = rowStart[row + 1];
      for (let edge = from; edge < to; edge++) questions[edge] = sums[columnOfEdge[edge]] - answers[edge];
      rule(questions, answers, from, to);
      for (let edge = from; edge < to; edge++) {
        const column = columnOfEdge[edge];
        nextSums[column] = (layered ? questions[edge] : nextSums[column]) + answers[edge];
      }
    }
  }
}
