import { columnDegrees, rowDegrees } from '../code/matrix.js';
import { MOST_BOOST, sumBitsFor } from '../core/arithmetic.js';
import { type Roms, syndromeLayouts } from '../core/layout.js';
import type { CoreParameters } from '../core/parameters.js';
import { phiTables } from '../core/phi-tables.js';
import { mappingOf } from '../mapping/mappings.js';
import { type Fault, ReplayFault } from '../mapping/replay/fault.js';
import { readFields, requireAll } from '../mapping/replay/replayer.js';
import type { CompiledCode, Program } from '../program/program.js';
import { largest } from '../support/integers.js';

/** Proves that ROM contents make the core decode the program's codes. Returns the first fault of each code. */
export function replay(program: Program, roms: Roms): Fault[] {
  const { core, codes, llrStep } = program;
  const mapping = mappingOf(core);
  const [codeLayout] = mapping.romLayouts(core);
  const faults: Fault[] = [];
  if (codes.length > core.codes) return [{ message: `the core has room for ${core.codes} codes, not ${codes.length}` }];
  const tables = phiTables(core.messageBits, llrStep);
  for (const name of ['phi', 'inverse'] as const) {
    const rom = roms[name];
    const word = rom ? tables[name].findIndex((value, at) => rom.get(at, 0, rom.width) !== value) : -1;
    if (word >= 0) faults.push({ message: `every cycle and bank: word ${word} of the ${name} table is wrong` });
  }
  for (let index = 0; index < core.codes; index++) {
    const code = codes[index];
    const entry = readFields(roms.code, codeLayout, index);
    try {
      if (entry.known !== (code ? 1 : 0)) throw new ReplayFault('the code ROM is wrong about whether it exists');
      if (!code) continue;
      checkCapacity(code, core);
      if (core.syndrome) checkSyndromeOf(code, index, core, roms);
      mapping.replay(roms, core, code, entry, index);
    } catch (error) {
      if (!(error instanceof ReplayFault)) throw error;
      faults.push({
        message: `code ${index}, ${error.message}`,
        code: index,
        cycle: error.place?.cycle,
        bank: error.place?.bank,
      });
    }
  }
  return faults;
}

/** Each row has one of the last M columns to itself, just those are made certain, and just the others are sent. */
function checkSyndromeOf({ matrix, information }: CompiledCode, index: number, core: CoreParameters, roms: Roms): void {
  const { m, rowStart, columnOfEdge } = matrix;
  const n = matrix.n - m;
  const { beatValues } = mappingOf(core).verilog(core);
  const { beats, rest } = readFields(roms.syndrome, syndromeLayouts(core, beatValues)[0], index);
  const own = columnOfEdge.filter((column) => column >= n);
  requireAll([
    [
      own.length === m &&
        own.every((column, row) => column === n + row && column === columnOfEdge[rowStart[row + 1] - 1]),
      'a row lacks its bit of the syndrome',
    ],
    [information?.length === n && information.every((column, i) => column === i), 'the N bits are not what is sent'],
    [beats === Math.floor(n / beatValues) && rest === n % beatValues, 'the syndrome ROM has another N'],
  ]);
}

function checkCapacity({ matrix, cyclesPerIteration, boost }: CompiledCode, core: CoreParameters): void {
  requireAll([
    [cyclesPerIteration <= core.bankDepth, 'the iteration is longer than the banks'],
    [largest(rowDegrees(matrix)) <= core.checkDegree, 'a check is longer than the lanes allow'],
    [boost <= MOST_BOOST && sumBitsFor(core, largest(columnDegrees(matrix))) <= core.sumBits, 'a sum could overflow'],
  ]);
}
