import { renamed, streamWidths } from '../../core/streams.js';
import type { Program } from '../../program/program.js';
import type { Decoded } from '../model/frame.js';
import { benchSource } from './bench-files.js';
import { BenchRun, type Pauses, type SimulatorName } from './bench-run.js';
import { blockRowsOf, type Timed } from './bench-script.js';
import { decodedOf } from './packets.js';

/** A decoder's folder in a real simulator. */
export class Simulation {
  private constructor(
    private readonly bench: BenchRun,
    private readonly program: Program,
  ) {}

  /** `sources` are the simulator's arguments for the design: a netlist can stand in for the folder's own files. */
  static async build(
    simulator: SimulatorName,
    folder: string,
    program: Program,
    sources?: string[],
  ): Promise<Simulation> {
    const { core } = program;
    const source = benchSource(core).replace('ldpc_top', renamed('ldpc_top', core));
    return new Simulation(
      await BenchRun.build(simulator, folder, { source, outputBytes: streamWidths(core)[1] }, sources),
      program,
    );
  }

  /** `programOfFrame` is needed where the folder's images have changed, or the script loads others. */
  async run(
    script: readonly string[],
    pauses?: Pauses,
    programOfFrame = (_frame: number): Program => this.program,
  ): Promise<Timed<Decoded>[]> {
    const packets = await this.bench.run(script, pauses);
    const blockRows = blockRowsOf(script, packets);
    return packets.map((packet, frame) => ({
      ...decodedOf(packet, programOfFrame(frame), blockRows[frame]),
      cycle: packet.cycle,
    }));
  }

  close(): void {
    this.bench.close();
  }
}
