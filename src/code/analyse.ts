import { createRequire } from 'node:module';
import { countFourCycles, girthOf } from './cycles.js';
import { MOST_DENSE_ROWS } from './dense-solver.js';
import { type Code, checkCode, columnDegrees, type ParityCheckMatrix, rateOf, rowDegrees } from './matrix.js';
import { dimensionOf, rankOf } from './rank.js';
import { circulantSizeOf, countComponents } from './structure.js';
import { toTannerGraph } from './tanner-graph.js';
import { warningsAbout } from './warnings.js';

/** The diameter takes a search from every node, on a graphology graph. */
const DIAMETER_EDGE_LIMIT = 1000;

/** What `info` reports. A figure that does not exist, or is too costly, is null. */
export interface CodeInfo {
  name: string;
  n: number;
  m: number;
  edges: number;
  rank: number | null;
  k: number | null;
  /** The number of punctured columns. */
  punctured: number;
  /** The number of shortened columns, if there are any. K leaves them out. */
  shortened?: number;
  /** K over the columns that are sent. */
  rate: number | null;
  /** How many columns have each degree. */
  columnDegrees: Record<number, number>;
  rowDegrees: Record<number, number>;
  /** The share of H that is ones. */
  density: number;
  components: number;
  girth: number | null;
  fourCycles: number;
  /** Of a small, connected Tanner graph. */
  diameter: number | null;
  circulantSize: number | null;
  warnings: string[];
}

export function analyse(code: Code): CodeInfo {
  const { name, punctured = [], shortened = [], wholeMatrix: matrix = code.matrix } = checkCode(code);
  const { n, m } = matrix;
  const edges = matrix.columnOfEdge.length;
  const rank = rankOf(matrix) ?? null;
  const k = rank === null ? null : shortened.length === 0 ? n - rank : (dimensionOf(code) ?? null);
  const fourCycles = countFourCycles(matrix);
  const components = countComponents(matrix);
  const info = {
    name,
    n,
    m,
    edges,
    rank,
    k,
    punctured: punctured.length,
    ...(shortened.length > 0 && { shortened: shortened.length }),
    rate: k === null ? null : rateOf(k, code),
    columnDegrees: histogram(columnDegrees(matrix)),
    rowDegrees: histogram(rowDegrees(matrix)),
    density: edges / (n * m),
    components,
    girth: fourCycles > 0 ? 4 : (girthOf(matrix, 6) ?? null),
    fourCycles,
    diameter: components === 1 && edges <= DIAMETER_EDGE_LIMIT ? diameterOf(matrix) : null,
    circulantSize: circulantSizeOf(matrix) ?? null,
  };
  return { ...info, warnings: [...warningsAbout(matrix, components), ...rankWarnings(info.k)] };
}

function diameterOf(matrix: ParityCheckMatrix): number {
  const metrics = createRequire(import.meta.url)(
    'graphology-metrics/graph',
  ) as typeof import('graphology-metrics/graph/index.js');
  return metrics.diameter(toTannerGraph(matrix));
}

function histogram(degrees: Int32Array): Record<number, number> {
  const counts: Record<number, number> = {};
  for (const degree of degrees) counts[degree] = (counts[degree] ?? 0) + 1;
  return counts;
}

function rankWarnings(k: number | null): string[] {
  if (k === null) return [`the rank is unknown: more than ${MOST_DENSE_ROWS} rows would have to be eliminated densely`];
  return k === 0 ? ['the only codeword is all zeros'] : [];
}
