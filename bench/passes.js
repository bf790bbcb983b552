// The edge colouring against the textbook method, and the switch router.
import { colourEdges, switchCount } from '../dist/index.js';
import { WaksmanRouter } from '../dist/network/waksman.js';
import { Random } from '../dist/support/random.js';
import { table, time } from './tools.js';

/** König's proof as an algorithm: free a colour for each new edge by flipping an alternating path. */
function colourByAlternatingPaths({ left, right }, nodes, degree) {
  const edgeAt = [0, 1].map(() => new Int32Array(nodes * degree).fill(-1));
  const ends = [left, right];
  const colours = new Int32Array(left.length);
  const file = (edge, value) => {
    edgeAt[0][left[edge] * degree + colours[edge]] = value;
    edgeAt[1][right[edge] * degree + colours[edge]] = value;
  };
  const path = new Int32Array(2 * nodes);
  for (let edge = 0; edge < left.length; edge++) {
    const a = edgeAt[0].indexOf(-1, left[edge] * degree) % degree;
    const b = edgeAt[1].indexOf(-1, right[edge] * degree) % degree;
    let length = 0;
    for (
      let side = 1, node = right[edge], colour = a;
      edgeAt[side][node * degree + colour] >= 0;
      colour = a + b - colour
    ) {
      path[length] = edgeAt[side][node * degree + colour];
      side = 1 - side;
      node = ends[side][path[length++]];
    }
    for (let i = 0; i < length; i++) file(path[i], -1);
    for (let i = 0; i < length; i++) {
      colours[path[i]] = a + b - colours[path[i]];
      file(path[i], path[i]);
    }
    colours[edge] = a;
    file(edge, edge);
  }
  return colours;
}

function checkColouring({ left, right }, colours, degree) {
  for (const nodes of [left, right]) {
    const pairs = new Set(nodes.map((node, edge) => node * degree + colours[edge]));
    if (pairs.size !== nodes.length || colours.some((colour) => colour >= degree))
      throw new Error('not a proper colouring');
  }
}

export default function passes() {
  const random = new Random(1);
  const colouringRow = table('Colouring', ['Degree'], ['Our colouring, ms', 'Alternating paths, ms', 'Ratio']);
  for (const degree of [45, 63, 64]) {
    const nodes = Math.round(226_800 / degree);
    const right = random.permutation(nodes * degree).map((slot) => slot % nodes);
    const graph = { left: right.map((_, edge) => edge / degree), right };
    const [ours, textbook] = [colourEdges, colourByAlternatingPaths].map((colour) => {
      checkColouring(graph, colour(graph, nodes, degree), degree);
      return time(colour === colourEdges ? 9 : 3, () => colour(graph, nodes, degree));
    });
    colouringRow([degree, ours.toFixed(1), textbook.toFixed(0), (textbook / ours).toFixed(1)]);
  }

  const routingRow = table('Routing', ['Ports'], ['Microseconds per permutation']);
  for (const ports of [32, 45, 64, 512]) {
    const router = new WaksmanRouter(ports);
    const crossed = new Uint8Array(switchCount(ports));
    const permutations = Array.from({ length: 5000 }, () => random.permutation(ports));
    const milliseconds = time(9, () => {
      for (const permutation of permutations) router.route(permutation, crossed);
    });
    routingRow([ports, ((1000 * milliseconds) / permutations.length).toFixed(2)]);
  }
}
