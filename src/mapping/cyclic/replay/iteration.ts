import { rowDegrees, rowOfEdges } from '../../../code/matrix.js';
import { indices, largest } from '../../../support/integers.js';
import type { CompiledCode } from '../../mapping.js';
import { NOTHING, named } from '../../replay/expected-slots.js';
import { ReplayFault } from '../../replay/fault.js';
import { requireAll } from '../../replay/replayer.js';
import type { Word } from './replayer.js';

/** Runs a code's words as rtl/cyclic/ldpc_cyclic_program.v and the shifters do, against the schedule in program.pb. */
export class IterationReplay {
  /** For each slot of the whole code, `cycle * lanes + lane`. */
  private readonly edgeOfSlot: Int32Array;
  private readonly rowOfEdge: Int32Array;

  constructor(
    private readonly code: CompiledCode,
    private readonly entry: Word,
    private readonly words: Word[],
  ) {
    const { matrix, cycleOfEdge, laneOfEdge } = code;
    const lanes = entry.parts * entry.lanes;
    this.edgeOfSlot = new Int32Array(words.length * (entry.lastStep + 1) * lanes).fill(NOTHING);
    this.rowOfEdge = rowOfEdges(matrix);
    for (let edge = 0; edge < cycleOfEdge.length; edge++) {
      const slot = cycleOfEdge[edge] * lanes + laneOfEdge[edge];
      if (laneOfEdge[edge] >= lanes || this.edgeOfSlot[slot] !== NOTHING)
        throw new ReplayFault(`check ${this.rowOfEdge[edge]} does not have its slots to itself`);
      this.edgeOfSlot[slot] = edge;
    }
  }

  /**
   * Proves that the first `count` words give each of the first `m` rows one check, which reads exactly its own columns. A rotation
   * gives the lanes different banks, and each answer goes back the way that its question came, so nothing else can go wrong.
   */
  run(count: number, m: number, columnOfPlace: Int32Array): void {
    const { edgeOfSlot, rowOfEdge, words } = this;
    const { matrix, bankOfEdge } = this.code;
    const { rowStart, columnOfEdge } = matrix;
    // Lanes and banks are numbered as in program.pb: one part after another, and only those in use.
    const { lanes: groups, parts, stride, lastStep } = this.entry;
    const lanes = parts * groups;
    const groupOfLane = indices(lanes).map((lane) => lane % groups);
    const longest = largest(rowDegrees({ ...matrix, m }));
    // Of the check that each lane is in.
    const [rows, gathered] = [new Int32Array(lanes), new Int32Array(lanes)];
    let [length, edges] = [0, 0];
    for (let cycle = 0; cycle < count * (lastStep + 1); cycle++) {
      const repetition = Math.floor(cycle / count);
      const { block, step, rotation, ends, masked, part = 0 } = words[cycle % count];
      const fault = (bank: number, cause: string): ReplayFault =>
        new ReplayFault(cause, { pass: 'cycle', cycle, bank });
      if (rotation >= groups || step > lastStep || part % stride !== 0 || part >= parts * stride)
        throw fault(rotation, 'the word points outside its block column');
      if (++length > longest) throw fault(rotation, 'a check is longer than the lane delay');
      const firstPart = part / stride;
      const firstSlot = (repetition * words.length + (cycle % count)) * lanes;
      for (let lane = 0; lane < lanes; lane++) {
        const moved = groupOfLane[lane] + rotation;
        const isFar = Number(moved >= groups);
        const isRound = Number(step + repetition + isFar > lastStep);
        const beat = block + step + repetition + isFar - isRound * (lastStep + 1);
        const twisted = lane + rotation + (firstPart + isRound - isFar) * groups;
        const bank = twisted < lanes ? twisted : twisted - lanes;
        const rests = masked === 1 && repetition === 0 && bank === lanes - 1;
        const got = rests ? NOTHING : columnOfPlace[beat * lanes + bank];
        const edge = edgeOfSlot[firstSlot + lane];
        const needed = edge === NOTHING ? NOTHING : columnOfEdge[edge];
        if (got === undefined) throw fault(bank, 'its address is past the end of the frame');
        if (got !== needed) throw fault(bank, `lane ${lane} needs ${named(needed)} and gets ${named(got)}`);
        if (edge !== NOTHING) {
          if (bankOfEdge[edge] !== bank) throw fault(bank, `program.pb has this edge in bank ${bankOfEdge[edge]}`);
          if (gathered[lane]++ === 0) rows[lane] = rowOfEdge[edge];
          if (rowOfEdge[edge] !== rows[lane] || rows[lane] >= m)
            throw fault(bank, `lane ${lane} has an edge of another check`);
        }
        if (ends === 0) continue;
        if (gathered[lane] !== rowStart[rows[lane] + 1] - rowStart[rows[lane]] || gathered[lane] === 0)
          throw fault(bank, `lane ${lane} ends its check on the wrong edge`);
        edges += gathered[lane];
        gathered[lane] = 0;
      }
      if (ends === 1) length = 0;
    }
    requireAll([[length === 0 && edges === rowStart[m], 'the iteration does not hold every check whole']]);
  }
}
