/** On Xilinx 7 a block RAM's word comes about 2.3 ns after the clock, a LUT and its wire take about 0.55, and four bits of carry 0.12. */
export const WITH_DELAYS = { blockRam: 4, carry: 0.25 };
const LUTS_ALONE = { blockRam: 0, carry: 0 };

/** The inputs on which an output of a Xilinx cell depends within one cycle, and the LUT levels that it adds. */
function through({ type, connections, port_directions: directions }, port, costs) {
  const inputs = (pattern) =>
    Object.keys(connections)
      .filter((name) => directions[name] === 'input' && pattern.test(name))
      .flatMap((name) => connections[name]);
  if (/^(LUT\d|INV|MUXF\d)$/.test(type)) return [inputs(/./), 1];
  if (type === 'CARRY4') return [inputs(/./), costs.carry];
  if (/^RAM\d+M$/.test(type)) return [connections[`ADDR${port.at(-1)}`], 1];
  if (/^(RAM\d+X|SRL)/.test(type)) return [inputs(/^(A|DPRA)\d*$/), 1];
  return [[], /^RAMB/.test(type) ? costs.blockRam : 0];
}

/** The most LUTs on any path between registers or ports of a Yosys netlist. Reading a LUT RAM counts as one. */
export function logicDepth(cells, costs = LUTS_ALONE) {
  const drivers = new Map();
  for (const cell of cells) {
    for (const [port, bits] of Object.entries(cell.connections)) {
      if (cell.port_directions[port] === 'output') for (const bit of bits) drivers.set(bit, through(cell, port, costs));
    }
  }
  const depths = new Map();
  const depthOf = (bit) => {
    const [inputs, levels] = drivers.get(bit) ?? [[], 0];
    if (!depths.has(bit)) depths.set(bit, levels + Math.max(0, ...inputs.map(depthOf)));
    return depths.get(bit);
  };
  return [...drivers.keys()].reduce((most, bit) => Math.max(most, depthOf(bit)), 0);
}
