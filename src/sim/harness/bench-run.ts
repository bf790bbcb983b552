import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { WorkError } from '../../support/errors.js';
import { type Logged, parseLog } from './bench-script.js';

export type SimulatorName = 'icarus' | 'verilator';

/** The percentage of cycles in which the bench holds each stream back. */
export interface Pauses {
  input?: number;
  output?: number;
}

/** The text of rtl/tb/ldpc_tb.v as it is fitted to a design, and the width of that design's output. */
export interface Bench {
  source: string;
  outputBytes: number;
}

/** An output folder's Verilog, built once in a real simulator. Nothing is written to the folder. */
export class BenchRun {
  private constructor(
    private readonly folder: string,
    private readonly outputBytes: number,
    private readonly scratch: string,
    private readonly command: string[],
  ) {}

  /** `sources` are the simulator's arguments for the design: a netlist can stand in for the folder's own files. */
  static async build(
    simulator: SimulatorName,
    folder: string,
    { source, outputBytes }: Bench,
    sources = ['-f', 'files.f'],
  ): Promise<BenchRun> {
    const scratch = mkdtempSync(join(tmpdir(), 'ldpc-sched-'));
    const bench = join(scratch, 'ldpc_tb.v');
    const built = join(scratch, 'bench');
    const design = [...sources, bench];
    try {
      writeFileSync(bench, source);
      if (simulator === 'icarus') {
        await runTool(['iverilog', '-g2005', '-s', 'ldpc_tb', '-o', built, ...design], folder);
        return new BenchRun(folder, outputBytes, scratch, ['vvp', '-n', built]);
      }
      const quickBuild = ['-j', '0', '-MAKEFLAGS', 'OPT_FAST=-O1 OPT_GLOBAL=-O0'];
      const options = ['--binary', '-Wno-fatal', '--top-module', 'ldpc_tb', '--Mdir', scratch, '-o', 'bench'];
      await runTool(['verilator', ...options, ...quickBuild, ...design], folder);
      // Memories and registers start with random contents, as they would after another frame.
      return new BenchRun(folder, outputBytes, scratch, [built, '+verilator+rand+reset+2', '+verilator+seed+1']);
    } catch (error) {
      rmSync(scratch, { recursive: true, force: true });
      throw error;
    }
  }

  /** Plays a script, with the images that are in the folder now, and returns the frames that came out. */
  async run(script: readonly string[], pauses: Pauses = {}): Promise<Logged[]> {
    const [scriptFile, logFile] = [join(this.scratch, 'script.txt'), join(this.scratch, 'log.txt')];

    writeFileSync(scriptFile, `${script.join('\n')}\n`);
    const printed = await runTool(
      [
        ...this.command,
        `+script=${scriptFile}`,
        `+log=${logFile}`,
        '+progress=0',
        `+input_pauses=${pauses.input ?? 0}`,
        `+output_pauses=${pauses.output ?? 0}`,
      ],
      this.folder,
    );
    const complaint = /^.*(ERROR|FAIL|[Ww]arning|WARNING).*$/m.exec(printed)?.[0];
    if (complaint || !/^PASS/m.test(printed))
      throw new WorkError(`the simulation failed: ${complaint ?? 'it ended early'}`);
    return parseLog(readFileSync(logFile, 'latin1'), this.outputBytes);
  }

  close(): void {
    rmSync(this.scratch, { recursive: true, force: true });
  }
}

/** Runs a program without a shell, and returns what it printed. */
function runTool([tool, ...args]: string[], cwd: string): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(tool, args, { cwd, maxBuffer: 1 << 28 }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout + stderr);
      if (error.code === 'ENOENT') {
        return reject(new WorkError(`${tool} is not on the PATH; install it, or use --engine model`));
      }
      const lines = `${stderr}\n${stdout}`.trim().split('\n');
      reject(new WorkError(`${tool} failed: ${lines.find((line) => /error|^FAIL/i.test(line)) ?? lines[0]}`));
    });
  });
}
