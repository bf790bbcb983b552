import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Encoder } from '../../code/encoder.js';
import { quantise } from '../../core/arithmetic.js';
import { LLR_FORMATS, parseLlrFrames } from '../../formats/frames/llr-frames.js';
import { Source } from '../../formats/source.js';
import { readBytes } from '../../formats/text/text.js';
import { writeFileWhole } from '../../output/write-file.js';
import { DEFAULT_ITERATION_LIMIT, ENGINES } from '../../sim/model/frame.js';
import { doubtsAbout, rawBytes } from '../../sim/model/input-bytes.js';
import { WorkError, wholeNumber } from '../../support/errors.js';
import { count } from '../../support/wording.js';
import { defineCommand, jsonOption } from '../command.js';
import { notice, print, printJson, tell } from '../terminal.js';

/** The byte for a shortened column. */
const CERTAIN_ZERO = 127;

export const decodeCommand = defineCommand({
  usage: 'decode <folder> <llrs>',
  describe: 'Decode frames of LLRs to lines of 0 and 1',
  options: {
    folder: { type: 'string', demandOption: true, describe: 'A folder that map wrote' },
    llrs: {
      type: 'string',
      demandOption: true,
      describe: 'A text, .npy or .mat file of LLRs, positive for bit 0, or - for standard input',
    },
    'llr-format': {
      choices: LLR_FORMATS,
      default: 'text' as const,
      describe: 'float32 is raw and little-endian; int8 and hex are the bytes of s_axis_tdata',
    },
    name: { type: 'string', describe: 'One of several arrays in a .mat or .npz file' },
    engine: {
      choices: ENGINES,
      default: 'model' as const,
      describe: 'The bit-true model, the Verilog in a simulator, or a board on a serial line',
    },
    port: { type: 'string', describe: "The board's serial device, such as /dev/ttyUSB1 or COM4" },
    baud: { type: 'number', describe: 'The speed of that line', defaultDescription: '115200' },
    compare: { type: 'boolean', describe: "Exit with status 1 if any frame differs from the model's" },
    vectors: {
      type: 'string',
      describe: "Also write script.txt and expected.txt to this folder, for the output folder's test bench",
    },
    code: { type: 'number', default: 0, describe: "Which of the folder's codes, from 0" },
    iterations: {
      type: 'number',
      describe: 'The iteration limit, 1 to 255',
      defaultDescription: "the core's default, or 50",
    },
    'early-stop': { type: 'boolean', default: true, describe: 'Stop at a codeword; --no-early-stop runs to the limit' },
    information: { type: 'boolean', describe: 'Print only the K bits that encode was given' },
    raw: { type: 'boolean', describe: 'The values are the bytes of s_axis_tdata, not real LLRs; 244 is -12' },
    ...jsonOption,
  },
  examples: [
    ['decode rom/ frames.txt', 'Decode with the model'],
    ['decode rom/ frames.txt --engine icarus --json', 'Decode with the Verilog; show iterations and flags'],
  ],
  async run(args) {
    const { readProgram } = await import('../../output/open-folder.js');
    const { decodeFolder } = await import('../../output/decode-folder.js');
    const { benchVectors } = await import('../../sim/harness/bench-files.js');
    const { decodeWithModel } = await import('../../sim/model/model.js');
    const program = readProgram(args.folder);
    const code = wholeNumber('--code', args.code, 0, program.codes.length - 1);
    const iterationLimit = wholeNumber(
      '--iterations',
      args.iterations ?? program.core.defaultIterations ?? DEFAULT_ITERATION_LIMIT,
      1,
      255,
    );
    const source = new Source(args.llrs, { name: args.name, onNotice: notice });
    const values = parseLlrFrames(
      readBytes(args.llrs),
      args.llrFormat,
      program.codes[code],
      program.core.lanes,
      source,
    );
    const step = args.raw || args.llrFormat === 'int8' || args.llrFormat === 'hex' ? undefined : program.llrStep;
    for (const doubt of doubtsAbout(values, step)) tell('warning', `${args.llrs}: ${doubt}`);
    const frames = values.map((llrs) => ({
      llrs: step === undefined ? rawBytes(llrs) : quantise(llrs, step),
      code,
      iterationLimit: args.iterations,
      neverStopEarly: !args.earlyStop,
    }));
    const compiled = program.codes[code];
    for (const { llrs } of frames) for (const column of compiled.shortened ?? []) llrs[column] = CERTAIN_ZERO;
    const decoded = await decodeFolder(args.folder, frames, args.engine, {
      onNotice: notice,
      port: args.port,
      baud: args.baud,
    });
    const { vectors } = args;
    if (vectors !== undefined)
      for (const { path, content } of benchVectors(program, frames)) writeFileWhole(join(vectors, path), content);
    const positions = args.information && !compiled.information ? Encoder.of(compiled).informationPositions : undefined;
    const shown = (values: ArrayLike<number>): number[] =>
      positions ? Array.from(positions, (column) => values[column]) : Array.from(values);
    // LLRs come out in the units in which they went in.
    const results = decoded.map(({ bits, llrs, ...status }) => ({
      bits: shown(bits).join(''),
      ...(llrs && { llrs: shown(llrs).map((value) => value * (step ?? 1)) }),
      ...status,
    }));
    if (args.json) printJson({ frames: results });
    else print(results.map(({ bits, llrs }) => llrs?.join(' ') ?? bits));
    if (args.compare) {
      const wrong = decodeWithModel(program, frames).flatMap((frame, i) =>
        isDeepStrictEqual(frame, decoded[i]) ? [] : i + 1,
      );
      if (wrong.length > 0)
        throw new WorkError(
          `${wrong.length} of ${count(frames.length, 'frame')} differ from the model's; the first is frame ${wrong[0]}`,
        );
      notice(`the bits, flags and iterations of ${count(frames.length, 'frame')} are those of the model`);
    }
    const failed = results.filter(({ codeword }) => !codeword).length;
    if (failed > 0)
      notice(
        `${failed} of ${count(results.length, 'frame')} not proven a codeword ${program.core.giveUp ? 'within' : 'after'} ${count(iterationLimit, 'iteration')}`,
      );
  },
});
