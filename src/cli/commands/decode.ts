import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Encoder } from '../../code/encoder.js';
import type { Code } from '../../code/matrix.js';
import { withoutSyndrome } from '../../code/syndrome.js';
import { CERTAIN_ZERO, quantise } from '../../core/arithmetic.js';
import { streamWidths } from '../../core/streams.js';
import { LLR_FORMATS, parseLlrFrames } from '../../formats/frames/llr-frames.js';
import { WIDTH_OPTIONS } from '../../formats/frames/llr-width.js';
import { Source } from '../../formats/source.js';
import { readBytes } from '../../formats/text/text.js';
import { DECODE_OPTIONS, withFrameDefaults } from '../../output/decode-options.js';
import { writeFileWhole } from '../../output/write-file.js';
import { codeAskedFor, DEFAULT_ITERATION_LIMIT, type Decoded, ENGINES } from '../../sim/model/frame.js';
import { doubtsAbout, inSteps } from '../../sim/model/input-bytes.js';
import { decodeWithModel } from '../../sim/model/model.js';
import { InputError, WorkError } from '../../support/errors.js';
import { withDefaults } from '../../support/options.js';
import { count } from '../../support/wording.js';
import { readBitFrames } from '../bit-files.js';
import { defineCommand, jsonOption } from '../command.js';
import { decodingHints } from '../decode-hints.js';
import { flagsOf, optionsFrom } from '../options/flags.js';
import { noticeFaintValues } from '../surprises.js';
import { notice, print, printJson, tell } from '../terminal.js';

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
    syndromes: {
      type: 'string',
      describe: 'For a core built with --syndrome: a line of M bits for each frame, as encode --syndrome prints them',
    },
    name: { type: 'string', describe: 'One of several arrays in a .mat, .npz or C file' },
    engine: {
      choices: ENGINES,
      default: 'model' as const,
      describe: 'The bit-true model, the Verilog in a simulator, or a board on a serial line',
    },
    ...flagsOf(DECODE_OPTIONS),
    compare: { type: 'boolean', describe: "Exit with status 1 if any frame differs from the model's" },
    vectors: {
      type: 'string',
      describe: "Also write script.txt and expected.txt to this folder, for the output folder's test bench",
    },
    information: { type: 'boolean', describe: 'Print only the K bits that encode was given' },
    raw: { type: 'boolean', describe: 'The values are the bytes of s_axis_tdata, not real LLRs; 244 is -12' },
    ...flagsOf(WIDTH_OPTIONS),
    ...jsonOption,
  },
  examples: [
    ['decode rom/ frames.txt', 'Decode with the model'],
    ['decode rom/ frames.txt --engine icarus --json', 'Decode with the Verilog; show iterations and flags'],
  ],
  async run(args) {
    const { readProgram } = await import('../../output/open-folder.js');
    const { decodeFolder } = await import('../../output/decode-folder.js');
    const program = readProgram(args.folder);
    const options = withDefaults(DECODE_OPTIONS, optionsFrom(DECODE_OPTIONS, args));
    const code = codeAskedFor(program, options.code, options.blockRows);
    const { llrBits } = optionsFrom(WIDTH_OPTIONS, args);
    const areBytes = args.raw || llrBits || args.llrFormat === 'int8' || args.llrFormat === 'hex';
    const encoder = args.information && !code.information ? Encoder.of(program.codes[options.code]) : undefined;
    if (encoder?.informationPositions.some((column) => column >= code.matrix.n))
      throw new InputError(
        `--information cannot be used: a frame of ${options.blockRows} block rows lacks information bits`,
      );
    const step = areBytes ? undefined : program.llrStep;
    const source = new Source(args.llrs, { name: args.name, onNotice: notice });
    if (args.syndromes !== undefined && !program.core.syndrome)
      throw new InputError(`--syndromes cannot be used: ${args.folder} was not mapped with --syndrome`);
    const syndromes = args.syndromes === undefined ? undefined : readBitFrames(args.syndromes, code.matrix.m);
    if (program.core.syndrome && !syndromes)
      notice(`without --syndromes, each frame must end in the ${code.matrix.m} values of its syndrome`);
    const sent = syndromes ? withoutSyndrome(code) : code;
    const [beatBytes] = streamWidths(program.core);
    const values = parseLlrFrames(readBytes(args.llrs), args.llrFormat, sent, beatBytes, source, llrBits);
    if (syndromes && syndromes.length !== values.length)
      throw new InputError(
        `${args.llrs} has ${count(values.length, 'frame')}, and ${args.syndromes} ${count(syndromes.length, 'syndrome')}`,
      );
    for (const doubt of doubtsAbout(values, step, llrBits)) tell('warning', `${args.llrs}: ${doubt}`);
    const frames = withFrameDefaults(
      values.map((llrs, i) => ({ llrs: bytesOf(llrs, code, step), syndrome: syndromes?.[i] })),
      options,
    );
    const decoded = await decodeFolder(args.folder, frames, args.engine, { ...options, onNotice: notice });
    const needsModel = args.engine !== 'model' && (args.compare || args.vectors !== undefined);
    const modelled = needsModel ? decodeWithModel(program, frames) : decoded;
    if (args.vectors !== undefined) {
      const { benchVectors } = await import('../../sim/harness/bench-files.js');
      for (const { path, content } of benchVectors(program, frames, modelled))
        writeFileWhole(join(args.vectors, path), content);
    }
    const results = shown(decoded, encoder, step);
    if (args.json) printJson({ frames: results });
    else print(results.map(({ bits, llrs }) => llrs?.join(' ') ?? bits));
    const attempts = frames.map((frame, i) => ({ frame, values: values[i], decoded: decoded[i] }));
    for (const hint of decodingHints(program, code, attempts, step)) tell('warning', `${args.llrs}: ${hint}`);
    if (args.compare) compare(decoded, modelled);
    const failed = results.filter(({ codeword }) => !codeword).length;
    const limit = count(
      options.iterationLimit ?? program.core.defaultIterations ?? DEFAULT_ITERATION_LIMIT,
      'iteration',
    );
    if (failed > 0 && llrBits) noticeFaintValues(llrBits, program);
    if (failed > 0)
      notice(
        `${failed} of ${count(results.length, 'frame')} not proven ${program.core.syndrome ? 'to have the syndrome' : 'a codeword'} ${program.core.giveUp ? 'within' : 'after'} ${limit}`,
      );
  },
});

/** `step` is the LLR of one unit, and is missing if the values are bytes already. */
function bytesOf(llrs: Float64Array, { shortened = [] }: Code, step?: number): Int8Array {
  const bytes = quantise(inSteps(llrs, step), 1);
  for (const column of shortened) bytes[column] = CERTAIN_ZERO;
  return bytes;
}

type Shown = Omit<Decoded, 'bits' | 'llrs'> & { bits: string; llrs?: number[] };

/** With an encoder, only its information bits are shown. LLRs come out in the units in which they went in. */
function shown(decoded: Decoded[], encoder?: Encoder, step = 1): Shown[] {
  const kept = (values: ArrayLike<number>): number[] =>
    encoder ? Array.from(encoder.informationPositions, (column) => values[column]) : Array.from(values);
  return decoded.map(({ bits, llrs, ...status }) => ({
    bits: kept(bits).join(''),
    ...(llrs && { llrs: kept(llrs).map((value) => value * step) }),
    ...status,
  }));
}

function compare(decoded: Decoded[], modelled: Decoded[]): void {
  const wrong = modelled.flatMap((frame, i) => (isDeepStrictEqual(frame, decoded[i]) ? [] : i + 1));
  const all = count(decoded.length, 'frame');
  if (wrong.length > 0)
    throw new WorkError(`${wrong.length} of ${all} differ from the model's; the first is frame ${wrong[0]}`);
  notice(`the bits, flags and iterations of ${all} are those of the model`);
}
