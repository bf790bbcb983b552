/**
 * The cheapest perfect matching of a bipartite graph, by shortest augmenting paths (the Hungarian method).
 * `prices[left * size + right]` is Infinity where there is no edge. Returns each left node's partner, or nothing if there is no such matching.
 */
export function assign(prices: Float32Array, size: number): Int32Array | undefined {
  const rightOfLeft = new Int32Array(size).fill(-1);
  const leftOfRight = new Int32Array(size).fill(-1);
  const potentials = new Float64Array(size);
  const distances = new Float64Array(size);
  const reachedFrom = new Int32Array(size);
  const settled = new Uint8Array(size);
  for (let root = 0; root < size; root++) {
    distances.fill(Infinity);
    settled.fill(0);
    let [left, base, nearest] = [root, 0, -1];
    while (left >= 0) {
      let least = Infinity;
      for (let right = 0; right < size; right++) {
        if (settled[right] === 1) continue;
        const distance = base + prices[left * size + right] - potentials[right];
        if (distance < distances[right]) {
          distances[right] = distance;
          reachedFrom[right] = left;
        }
        if (distances[right] < least) {
          least = distances[right];
          nearest = right;
        }
      }
      if (least === Infinity) return undefined;
      settled[nearest] = 1;
      left = leftOfRight[nearest];
      if (left >= 0) base = least - (prices[left * size + nearest] - potentials[nearest]);
    }
    for (let right = 0; right < size; right++)
      if (settled[right] === 1) potentials[right] += distances[right] - distances[nearest];
    for (let right = nearest; right >= 0; ) {
      const from = reachedFrom[right];
      leftOfRight[right] = from;
      [rightOfLeft[from], right] = [right, rightOfLeft[from]];
    }
  }
  return rightOfLeft;
}
