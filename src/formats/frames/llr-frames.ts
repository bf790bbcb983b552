import type { Code } from '../../code/matrix.js';
import { gunzipped, numbersOf } from '../containers/binary-arrays.js';
import { matlabMembers } from '../containers/matlab.js';
import { chooseMember, type Member, type Numbers } from '../containers/members.js';
import { npyMembers } from '../containers/npy.js';
import { npzMembers } from '../containers/npz.js';
import { recogniseBinary } from '../recognise.js';
import type { Source } from '../source.js';
import { decodeText } from '../text/text.js';
import { type LlrGrid, scanHexBytes, scanLlrText } from './llr-text.js';

/** `int8` and `hex` are the bytes of `s_axis_tdata`. NumPy and MATLAB files are known by their content. */
export const LLR_FORMATS = ['text', 'float32', 'int8', 'hex'] as const;
export type LlrFormat = (typeof LLR_FORMATS)[number];

const CONTAINERS: Record<string, (bytes: Buffer, source: Source) => Member[]> = {
  mat: matlabMembers,
  npy: npyMembers,
  npz: npzMembers,
};

/** Reads frames of N values. A frame may leave out the columns that are not sent, which then count as 0. */
export function parseLlrFrames(
  file: Buffer,
  format: LlrFormat,
  code: Code,
  lanes: number,
  source: Source,
): Float64Array[] {
  const { n } = code.matrix;
  const unsent = new Set([...(code.punctured ?? []), ...(code.shortened ?? [])]);
  // A capture of the stream has whole beats.
  const padded = format === 'int8' || format === 'hex' ? lanes * Math.ceil(n / lanes) : n;
  const lengths = [...new Set([n, n - unsent.size, padded])];
  const grid = gridOf(file, format, lengths, lanes, source);
  const frames = framesOf(grid, lengths, source);
  source.noticeUnusedHints();
  return frames.map(({ length, at }, index) => {
    let next = 0;
    const frame = Float64Array.from({ length: n }, (_, column) => (length < n && unsent.has(column) ? 0 : at(next++)));
    const wrong = frame.findIndex(Number.isNaN);
    if (wrong >= 0) throw source.error(`value ${wrong + 1} of frame ${index + 1} is not a number`);
    return frame;
  });
}

function gridOf(file: Buffer, format: LlrFormat, lengths: number[], lanes: number, source: Source): LlrGrid {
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
    return [{ numbers: numbersOf(bytes, format === 'int8' ? 'i1' : 'f4', true) }];
  }
  const text = decodeText(bytes);
  if (/[^\P{Cc}\t\n]/u.test(text.slice(0, 4096)))
    throw source.error('it is not text, .npy or .mat; for raw values give --llr-format float32 or int8');
  return format === 'hex' ? scanHexBytes(text, lanes, source) : scanLlrText(text, source);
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
  if (rows === 1 || columns === 1) return [{ numbers: all }];
  return Array.from({ length: rows }, (_, row) => ({
    numbers: { length: columns, at: (i) => all.at(columnsFirst ? i * rows + row : row * columns + i) },
  }));
}

/** A frame is a row; or else a column; or, where the values are one long row or column, a run of them. */
function framesOf(grid: LlrGrid, lengths: number[], source: Source): Numbers[] {
  if (!grid.some(({ numbers }) => numbers.length > 0)) throw source.error('there is no frame in it');
  const width = grid[0].numbers.length;
  const wanted = lengths.join(' or ');
  const misfit = grid.find(({ numbers }) => !lengths.includes(numbers.length));
  if (!misfit) return grid.map(({ numbers }) => numbers);
  const rectangular = grid.every(({ numbers }) => numbers.length === width);
  if (rectangular && width > 1 && lengths.includes(grid.length)) {
    source.notice(`it has ${grid.length} rows of ${width} values, so each column is taken for a frame`);
    return Array.from({ length: width }, (_, column) => ({
      length: grid.length,
      at: (i) => grid[i].numbers.at(column),
    }));
  }
  if (!rectangular || (width > 1 && misfit.line !== undefined) || (width > 1 && grid.length > 1)) {
    const where = misfit.line === undefined ? 'a row' : 'this line';
    throw source.error(`${where} has ${misfit.numbers.length} LLRs, but a frame has ${wanted}`, misfit.line);
  }
  const all: Numbers = width > 1 ? grid[0].numbers : { length: grid.length, at: (i) => grid[i].numbers.at(0) };
  const [length, other] = lengths.filter((one) => all.length % one === 0);
  if (length === undefined)
    throw source.error(`it has ${all.length} LLRs, which is no whole number of frames of ${wanted}`);
  if (other)
    source.notice(`its ${all.length} values could be frames of ${length} or of ${other}; they are taken as ${length}`);
  return Array.from({ length: all.length / length }, (_, frame) => ({ length, at: (i) => all.at(frame * length + i) }));
}
