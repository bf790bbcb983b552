// The WebAssembly kernel, in AssemblyScript. It owns no memory: src/sim/fast lays everything out and passes addresses.
export { countErrors, fillRandom, transmit } from './channel';
export { configure, exchange, iterate } from './decoder';
