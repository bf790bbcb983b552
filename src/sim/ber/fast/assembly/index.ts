// The WebAssembly kernel, in AssemblyScript. It owns no memory: src/sim/ber/fast lays everything out and passes addresses.
export { countErrors, fillRandom, receive, solvePivots, transmit } from './channel';
export { configure, countInto, exchange, iterate } from './decoder';
export { configureFloat, exchangeFloat, iterateFloat } from './floating';
