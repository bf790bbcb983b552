import type { Code } from '../../code/matrix.js';
import { gunzipped, numbersOf } from '../containers/binary-arrays.js';
import { matlabMembers } from '../containers/matlab.js';
import { chooseMember, type Member, type Numbers } from '../containers/members.js';
import { npyMembers } from '../containers/npy.js';
import { npzMembers } from '../containers/npz.js';
import { recogniseBinary } from '../recognise.js';
import type { Source } from '../source.js';
import { decodeText } from '../text/text.js';
import { framesOf, type LlrGrid, oneRow } from './llr-grid.js';
import { scanHexBytes, scanLlrText } from './llr-text.js';
import { signExtended } from './llr-width.js';

/** `int8` and `hex` are the bytes of `s_axis_tdata`. NumPy and MATLAB files are known by their content. */
export const LLR_FORMATS = ['text', 'float32', 'int8', 'hex'] as const;
export type LlrFormat = (typeof LLR_FORMATS)[number];

const CONTAINERS: Record<string, (bytes: Buffer, source: Source) => Member[]> = {
  mat: matlabMembers,
  npy: npyMembers,
  npz: npzMembers,
};

/**
 * Reads frames of N values. A frame may leave out the columns that are not sent, which then count as 0.
 * `beatBytes` is the width of `s_axis_tdata`. With `bits`, the values are two's complement of that width.
 */
export function parseLlrFrames(
  file: Buffer,
  format: LlrFormat,
  code: Code,
  beatBytes: number,
  source: Source,
  bits?: number,
): Float64Array[] {
  const { n } = code.matrix;
  const unsent = new Set([...(code.punctured ?? []), ...(code.shortened ?? [])]);
  // A capture of the stream has whole beats.
  const padded = format === 'int8' || format === 'hex' ? beatBytes * Math.ceil(n / beatBytes) : n;
  const lengths = [...new Set([n, n - unsent.size, padded])];
  const grid = gridOf(file, format, lengths, beatBytes, source);
  const frames = framesOf(
    grid,
    showsPadding(grid.all, n, padded) ? [...new Set([padded, ...lengths])] : lengths,
    source,
  );
  source.noticeUnusedHints();
  return (bits ? signExtended(frames, bits, source) : frames).map(({ length, at }, index) => {
    let next = 0;
    const frame = Float64Array.from({ length: n }, (_, column) => (length < n && unsent.has(column) ? 0 : at(next++)));
    const wrong = frame.findIndex(Number.isNaN);
    if (wrong >= 0) throw source.error(`value ${wrong + 1} of frame ${index + 1} is not a number`);
    return frame;
  });
}

/** Whether the bytes past N are 0 in every padded frame, or all one other value that is rare in the frames. */
function showsPadding({ length, at }: Numbers, n: number, padded: number): boolean {
  if (padded === n || length === 0 || length % padded !== 0) return false;
  const filler = at(n);
  let inFrames = 0;
  for (let i = 0; i < length; i++) {
    if (i % padded < n) inFrames += Number(at(i) === filler);
    else if (at(i) !== filler) return false;
  }
  return filler === 0 || 4 * inFrames < length;
}

function gridOf(file: Buffer, format: LlrFormat, lengths: number[], beatBytes: number, source: Source): LlrGrid {
  const isRaw = format === 'float32' || format === 'int8';
  const bytes = isRaw ? file : gunzipped(file, source);
  // Raw bytes may begin like anything, so only the long marks of .npy and .mat count for them.
  const mayBeMarked = !isRaw || /^(.NUMPY|MATLAB 5)/s.test(bytes.toString('latin1', 0, 8));
  const container = CONTAINERS[(mayBeMarked && recogniseBinary(bytes, source)) || ''];
  if (container) return arrayGrid(container(bytes, source), lengths, source);
  if (format === 'float32' && bytes.length % 4 !== 0)
    throw source.error(`its ${bytes.length} bytes are no whole number of float32 values`);
  if (isRaw) {
    if (
      bytes.length > 16 &&
      /^[\d\s.,;eE+-]+$/.test(bytes.toString('latin1', 0, 4096)) &&
      /\d[\s,]+-?\d/.test(bytes.toString('latin1', 0, 4096))
    )
      source.notice(`it looks like text, but is read as raw ${format}`);
    return oneRow(numbersOf(bytes, format === 'int8' ? 'i1' : 'f4', true));
  }
  const text = decodeText(bytes);
  if (/[^\P{Cc}\t\n]/u.test(text.slice(0, 4096)))
    throw source.error('it is not text, .npy or .mat; for raw values give --llr-format float32 or int8');
  return format === 'hex' ? scanHexBytes(text, beatBytes, source) : scanLlrText(text, source);
}

function arrayGrid(members: Member[], lengths: number[], source: Source): LlrGrid {
  const arrays = members.filter(({ numbers, shape }) => numbers && shape.length > 0 && shape.length <= 2);
  const fitting = arrays.filter(({ shape: [rows, columns = 1] }) =>
    lengths.some(
      (length) =>
        rows === length || columns === length || (Math.min(rows, columns) === 1 && (rows * columns) % length === 0),
    ),
  );
  const noun: [string, string] = ['array of real numbers', 'arrays'];
  const { shape, numbers, columnsFirst } = chooseMember(arrays, fitting.length > 0 ? fitting : arrays, noun, source);
  const all = (numbers as () => Numbers)();
  const [rows, columns = 1] = shape;
  if (rows === 1 || columns === 1) return oneRow(all);
  const at = (i: number): number => all.at(columnsFirst ? (i % columns) * rows + Math.floor(i / columns) : i);
  return { all: { length: rows * columns, at }, widths: new Int32Array(all.length > 0 ? rows : 0).fill(columns) };
}
