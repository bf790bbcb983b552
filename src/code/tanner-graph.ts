import graphology from 'graphology';
import type { AbstractGraph } from 'graphology-types';
import { InputError } from '../support/errors.js';
import { checkMatrix, matrixFromEntries, type ParityCheckMatrix, rowOfEdges } from './matrix.js';

/** A node of a Tanner graph: a variable is a column of H, and a check is a row. */
export type TannerNode = { kind: 'variable' | 'check'; index: number };
export type TannerGraph = AbstractGraph<TannerNode>;

// graphology's types describe its default export as a module, but at run time it is the class.
const Graph = graphology as unknown as typeof graphology.default;

/** The Tanner graph as an undirected graphology graph, with nodes `v0`, `v1`... and `c0`, `c1`... */
export function toTannerGraph(matrix: ParityCheckMatrix): TannerGraph {
  checkMatrix(matrix);
  const graph = new Graph<TannerNode>({ type: 'undirected', allowSelfLoops: false });
  for (let index = 0; index < matrix.n; index++) graph.addNode(`v${index}`, { kind: 'variable', index });
  for (let index = 0; index < matrix.m; index++) graph.addNode(`c${index}`, { kind: 'check', index });
  rowOfEdges(matrix).forEach((row, edge) => {
    graph.addEdgeWithKey(`e${edge}`, `c${row}`, `v${matrix.columnOfEdge[edge]}`);
  });
  return graph;
}

/** The matrix of a graph whose nodes have a `kind` and an `index`. Their keys do not matter. */
export function fromTannerGraph(graph: TannerGraph): ParityCheckMatrix {
  const seen = { variable: new Set<number>(), check: new Set<number>() };
  graph.forEachNode((key, { kind, index }) => {
    if ((kind !== 'variable' && kind !== 'check') || !Number.isInteger(index) || index < 0) {
      throw new InputError(`node ${key} needs a kind, "variable" or "check", and an index from 0`);
    }
    if (seen[kind].has(index)) throw new InputError(`node ${key} is the second ${kind} with index ${index}`);
    seen[kind].add(index);
  });
  graph.forEachNode((key, { kind, index }) => {
    const count = seen[kind].size;
    if (index >= count) throw new InputError(`node ${key} has index ${index}, but there are only ${count} ${kind}s`);
  });
  const rows: number[] = [];
  const columns: number[] = [];
  graph.forEachEdge((_edge, _attributes, from, to, source, target) => {
    if (source.kind === target.kind) throw new InputError(`an edge joins two ${source.kind}s, ${from} and ${to}`);
    rows.push((source.kind === 'check' ? source : target).index);
    columns.push((source.kind === 'check' ? target : source).index);
  });
  return matrixFromEntries(seen.variable.size, seen.check.size, rows, columns);
}
