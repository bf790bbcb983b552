import { type Code, checksOf, type ParityCheckMatrix, rowDegrees } from '../code/matrix.js';
import { LLR_STEP_OPTION, largestMagnitude } from '../core/arithmetic.js';
import { formatRanges } from '../formats/puncture.js';
import { stepFor } from '../program/message-table.js';
import type { Asked, CompileOptions } from '../program/options.js';
import type { Program } from '../program/program.js';
import type { Tuning } from '../sim/tune/options.js';
import { sum } from '../support/integers.js';
import { count } from '../support/wording.js';
import { notice } from './terminal.js';

/** Says where the core cannot do exactly what was asked. */
export function noticeRounding(
  codes: Record<'scale' | 'offset', number>[],
  options: Pick<CompileOptions, 'scale' | 'offset'>,
): void {
  const messages = codes.flatMap((code, index) =>
    (['scale', 'offset'] as const).flatMap((name) => {
      const given = [options[name]].flat();
      const asked = given[given.length > 1 ? index : 0];
      const used = code[name];
      return asked === undefined || Math.abs(asked - used) < 1e-9 ? [] : `the core rounds ${name} ${asked} to ${used}`;
    }),
  );
  for (const message of new Set(messages)) notice(message);
}

/** The default step suits six bits. It is part of the ports, so narrower values do not change it. */
export function noticeNarrowRange(options: Tuning): void {
  const { channelBits, messageBits, llrStep, messageTable, core, tuneStep, channelLoss } = options;
  if (tuneStep || channelLoss !== undefined) return;
  const bits = Math.min(channelBits ?? Infinity, messageBits ?? Infinity);
  const usual = LLR_STEP_OPTION.default;
  if (llrStep !== undefined || messageTable || core || stepFor(bits) === usual) return;
  notice(
    `at the default LLR step of ${usual}, ${bits}-bit values end at an LLR of ${largestMagnitude(bits) * usual}, which may lose many frames; try --llr-step ${stepFor(bits)}`,
  );
}

/** Values of a few bits are taken in the core's steps, and may then be lost under its offset. */
export function noticeFaintValues(bits: number, { llrStep }: Program): void {
  if (2 * llrStep < stepFor(bits))
    notice(
      `in this core's steps, ${bits}-bit values end at an LLR of ${largestMagnitude(bits) * llrStep}; if they stand for more, map with their step, such as --llr-step ${stepFor(bits)}`,
    );
}

/** Both are part of the ports. */
export function noticeChosenValues(before: Program, { core, llrStep }: Program): void {
  if (llrStep !== before.llrStep || core.channelBits !== before.core.channelBits)
    notice(
      `tuning chose --channel-bits ${core.channelBits} and --llr-step ${llrStep}; whatever feeds the core must use that step`,
    );
}

export function noticeWiderChannel({ channelBits }: Asked, { core }: Program): void {
  if (core.syndrome && core.channelBits !== channelBits)
    notice(
      `with --syndrome, channel values have ${core.channelBits} bits, so that no message can overrule the syndrome`,
    );
}

/** `sources` are the codes as they were read. */
export function noticeDroppedChecks(sources: Code[], { codes }: Program): void {
  const checks = (matrix: ParityCheckMatrix): number => rowDegrees(matrix).filter((degree) => degree > 0).length;
  const dropped = sum(codes.map(({ matrix }, index) => checks(checksOf(sources[index])) - checks(matrix)));
  if (dropped > 0)
    notice(
      `dropped ${count(dropped, 'check')} that only punctured columns depend on; a word that is flagged as a codeword may fail H in those rows. --no-drop-checks keeps them`,
    );
}

export function noticePorts({ core, llrStep, streamBytes, defaultIterations, settingsHeader }: Asked): void {
  if (core && llrStep !== undefined && llrStep !== core.llrStep)
    notice(`the core was built for LLRs in steps of ${core.llrStep}; whatever feeds it must now use ${llrStep}`);
  if (streamBytes !== undefined && defaultIterations === undefined && !core && !settingsHeader)
    notice(
      'a frame whose tuser is 0 has no iteration limit, and comes out as zeros; for a DMA engine give --default-iterations or --settings-header',
    );
}

/** A notice shows no more of a list of columns than this. */
const MOST_CHARACTERS = 60;

/** The beginning of a list of columns. */
export function someColumns(columns: ArrayLike<number>): string {
  const text = formatRanges(columns) || 'none';
  if (text.length <= MOST_CHARACTERS) return text;
  return `${text.slice(0, text.lastIndexOf(',', MOST_CHARACTERS))} and so on, in ${text.split(',').length} runs`;
}

/**
 * Says where the information is not in the first K columns, as other equipment expects, and returns whether it did.
 * `listing` is where the user finds them all.
 */
export function noticeScattered(codes: Code[], positions: (ArrayLike<number> | null)[], listing: string): boolean {
  const scattered = codes.flatMap((code, index) => {
    const [columns, { shortened = [], informationColumns }] = [positions[index], code];
    if (!columns || informationColumns) return [];
    const last = columns[columns.length - 1] ?? -1;
    return last + 1 > columns.length + shortened.filter((column) => column < last).length ? { ...code, columns } : [];
  });
  if (scattered.length === 0) return false;
  const [{ name, columns, hasEasiestParity }, ...more] = scattered;
  const others = more.length > 0 ? ` (and ${count(more.length, 'more code')})` : '';
  const cause = hasEasiestParity ? 'this folder does not have the information' : 'the information cannot be';
  notice(
    `${name}${others}: ${cause} in the first K columns. K is ${columns.length}, and the information bits are in columns ${someColumns(columns)}; ${listing} lists them, and --information-columns names others`,
  );
  return true;
}
