import { columnDegrees } from '../../code/matrix.js';
import { largestMagnitude, MOST_BOOST, plainQuantiser, usualBoost } from '../../core/arithmetic.js';
import { CORE_OPTIONS } from '../../core/options.js';
import type { Architecture } from '../../core/parameters.js';
import { mappingOf } from '../../mapping/mappings.js';
import type { CompiledCode } from '../../program/program.js';
import { indices } from '../../support/integers.js';
import { count } from '../../support/wording.js';
import type { CheckRule } from './rules/rule.js';
import { RULES } from './rules/rules.js';

/** Arithmetic in which some columns keep a wrong bit for ever, because their answers cannot outweigh the channel value. */
export interface Weakness {
  /** What is wrong, and what cures it. */
  warning: string;
  /** Channel values of up to this many steps can be outweighed in every column. */
  safeValue: number;
}

/** The part of a program that decides this. */
interface Decoder {
  core: Architecture;
  codes: CompiledCode[];
  llrStep: number;
}

/** A column, and the most that its answers add up to. */
type WeakColumn = { column: number; answers: number };

const [FEWEST_BITS, MOST_BITS] = CORE_OPTIONS.channelBits.whole;
const MOST_ITERATIONS = 255;
const range = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, i) => from + i);

/** Returns nothing if every column's answers can outweigh full scale. Each cure that is named has passed the same test. */
export function weaknessOf(decoder: Decoder): Weakness | undefined {
  const { core, codes, llrStep } = decoder;
  const most = largestMagnitude(core.channelBits);
  const weak = codes.map((code) => weakColumns(code, core, llrStep));
  const first = weak.findIndex(({ length }) => length > 0);
  if (first < 0) return undefined;
  const safeValue = safeValueOf(decoder, weakestOf(weak.flat()).answers - 1);
  const flags = curingFlags(decoder);
  const cures = [
    ...(flags.length > 0 ? [`compile with ${flags.join(' or with ')}`] : []),
    ...(safeValue > 0 ? [`limit the input to ±${safeValue} steps, an LLR of ${safeValue * llrStep}`] : []),
  ];
  const { column, answers } = weakestOf(weak[first]);
  const others = weak.filter(({ length }) => length > 0).length - 1;
  const where = `${count(weak[first].length, 'column')} of ${codes[first].name}${others > 0 ? `, and in ${count(others, 'more code')}` : ''}`;
  const fault = `a wrong bit at full scale can stay wrong in ${where}: the answers to column ${column} add up to at most ${answers}, which cannot outweigh a channel value of ${most}`;
  return { warning: `${fault}; ${cures.join(', or ') || 'the messages are weakened too much'}`, safeValue };
}

function weakestOf(columns: WeakColumn[]): WeakColumn {
  return columns.reduce((weakest, one) => (one.answers < weakest.answers ? one : weakest));
}

/** The largest value up to `from` that leaves no column weak. A lower limit lowers the answers too, so it takes a search. */
function safeValueOf(decoder: Decoder, from: number): number {
  if (from <= 0) return 0;
  const weak = decoder.codes.flatMap((code) => weakColumns(code, decoder.core, decoder.llrStep, from));
  return weak.length === 0 ? from : safeValueOf(decoder, weakestOf(weak).answers - 1);
}

/** For each option that can cure it alone, the least change. */
function curingFlags({ core, codes, llrStep }: Decoder): string[] {
  const cures = (widths: Partial<Architecture>, boostOf: (code: CompiledCode) => number): boolean =>
    codes.every((code) => weakColumns({ ...code, boost: boostOf(code) }, { ...core, ...widths }, llrStep).length === 0);
  // A core for syndromes keeps its channel values wider than its messages.
  const [leastChannel, mostMessage] = core.syndrome
    ? [core.messageBits + 1, core.channelBits - 1]
    : [FEWEST_BITS, MOST_BITS];
  const least = {
    '--channel-bits': range(leastChannel, core.channelBits - 1).findLast((channelBits) =>
      cures({ channelBits }, ({ boost }) => boost),
    ),
    // A table does not grow with the width. A wider core may get less boost by default, and an offset in place of its scale.
    '--message-bits': range(core.messageBits + 1, mostMessage).find(
      (messageBits) =>
        !codes.some(({ messageTable }) => messageTable) &&
        cures({ messageBits }, ({ boost, scale, offset }) =>
          Math.min(boost, 1, usualBoost({ ...core, messageBits }, scale, offset)),
        ),
    ),
    '--boost': range(1, MOST_BOOST).find((boost) => cures({}, () => boost)),
  };
  return Object.entries(least).flatMap(([flag, value]) => (value === undefined ? [] : `${flag} ${value}`));
}

/** The columns in which the core's arithmetic is to blame that a channel value of this size is not outweighed. */
function weakColumns(
  code: CompiledCode,
  core: Architecture,
  llrStep: number,
  value = largestMagnitude(core.channelBits),
): WeakColumn[] {
  const { n, m } = code.matrix;
  const degrees = columnDegrees(code.matrix);
  const framed = (size: number, certain: number): Int32Array => {
    const channel = new Int32Array(n).fill(size).fill(certain, core.syndrome ? n - m : n);
    for (const column of code.punctured ?? []) channel[column] = 0;
    return channel;
  };
  const channel = framed(value, largestMagnitude(core.channelBits));
  // A core for syndromes is built so that no single answer outweighs full scale.
  const sent = indices(n).filter((column) => channel[column] > 0 && degrees[column] > Number(Boolean(core.syndrome)));
  const rule = RULES[core.rule].fixed({ ...mappingOf(core).quantiser(code, core), llrStep });
  const weak = unbeaten(code, rule, channel, sent);
  if (weak.length === 0) return [];
  // What exact min-sum cannot correct is a fault of the code, such as two columns that have only the same check.
  const unlimited = Uint8Array.from(indices(1 << (MOST_BITS - 1)));
  const exact = RULES['min-sum'].fixed({ ...plainQuantiser(MOST_BITS, unlimited, 0), llrStep });
  const columns = Int32Array.from(weak, ({ column }) => column);
  const hopeless = new Set(
    unbeaten(code, exact, framed(1, largestMagnitude(MOST_BITS)), columns).map(({ column }) => column),
  );
  return weak.filter(({ column }) => !hopeless.has(column));
}

/**
 * Decodes a frame without an error, until the answers to these columns exceed their channel values or stop growing.
 * Answers only grow from one iteration to the next there, and no frame with values of that size gives larger ones.
 */
function unbeaten(
  { matrix: { m, rowStart, columnOfEdge } }: CompiledCode,
  rule: CheckRule<Int32Array>,
  channel: Int32Array,
  columns: Int32Array,
): WeakColumn[] {
  const [questions, answers] = [new Int32Array(columnOfEdge.length), new Int32Array(columnOfEdge.length)];
  const totals = new Int32Array(channel.length);
  let left = columns;
  for (let iteration = 0, grew = true; grew && left.length > 0 && iteration < MOST_ITERATIONS; iteration++) {
    const before = totals.slice();
    for (let edge = 0; edge < columnOfEdge.length; edge++)
      questions[edge] = channel[columnOfEdge[edge]] + totals[columnOfEdge[edge]] - answers[edge];
    for (let row = 0; row < m; row++) rule(questions, answers, rowStart[row], rowStart[row + 1]);
    totals.fill(0);
    for (let edge = 0; edge < columnOfEdge.length; edge++) totals[columnOfEdge[edge]] += answers[edge];
    grew = totals.some((total, column) => total > before[column]);
    left = left.filter((column) => totals[column] <= channel[column]);
  }
  return Array.from(left, (column) => ({ column, answers: totals[column] }));
}
