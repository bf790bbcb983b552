import { type Code, columnDegrees, rowDegrees } from '../../code/matrix.js';
import { sumBitsFor } from '../../core/arithmetic.js';
import type { Architecture } from '../../core/parameters.js';
import { blocksOf, isInBlocks, lutsOf } from '../../core/places.js';
import { indices, largest, sum } from '../../support/integers.js';
import { asCyclic, cyclicRams, groupOf } from './layout.js';
import { cyclicLuts } from './luts.js';
import { preparedBlocks } from './place.js';
import { lanesFor } from './sizes.js';

/** An Artix-7 has about this many LUTs for each RAMB18. */
const LUTS_FOR_A_BLOCK = 200;

/**
 * The bank group with which a core for these codes is smallest, among those that slow nothing: every code keeps its lanes, and the
 * largest passes the streams in no more steps. Schedules do not enter, since no memory's depth then depends on the choice.
 */
export function bestBankGroup(codes: Code[], architecture: Architecture): number {
  const shapes = codes
    .map(({ matrix }) => ({ matrix, ...preparedBlocks(matrix).circulants }))
    .map((shape) => ({ ...shape, lanes: lanesFor(shape.size, architecture).lanes }))
    .sort((a, b) => b.matrix.columnOfEdge.length - a.matrix.columnOfEdge.length);
  const most = (measure: (shape: (typeof shapes)[0]) => number): number => largest(shapes.map(measure));
  const sketch = asCyclic({
    ...architecture,
    // The ROMs and R are as large with any bank group.
    ...{ codes: codes.length, bankDepth: 2, programWords: 2, transferWords: 2 },
    sumBits: most(({ matrix }) => sumBitsFor(architecture, largest(columnDegrees(matrix)))),
    checkDegree: most(({ matrix }) => largest(rowDegrees(matrix))),
    frameBeats: most(({ matrix, lanes }) => Math.max(2, matrix.n / lanes)),
    spareLanes: most(({ lanes }) => architecture.lanes - lanes),
    parityBlocks: most(({ parityBlocks }) => parityBlocks),
  });
  const stepsOf = (core: Architecture): number => {
    const { lanes, parts } = lanesFor(shapes[0].size, core);
    return parts * Math.ceil(lanes / parts / groupOf(core));
  };
  const sizeOf = (core: typeof sketch): number =>
    cyclicLuts(core) +
    sum(cyclicRams(core).map((ram) => (isInBlocks(ram) ? LUTS_FOR_A_BLOCK * blocksOf(ram).blocks : lutsOf(ram))));
  const [best] = Array.from(indices(architecture.lanes), (less) => ({ ...sketch, bankGroup: less + 1 }))
    .filter((core) => core.lanes % core.bankGroup === 0 && groupOf(core) === groupOf(sketch))
    .filter((core) => shapes.every(({ size, lanes }) => lanesFor(size, core).lanes === lanes))
    .filter((core) => stepsOf(core) <= stepsOf(sketch))
    .sort((a, b) => sizeOf(a) - sizeOf(b));
  return best.bankGroup;
}
