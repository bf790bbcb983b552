import type { InputError } from '../support/errors.js';
import { NPY_MAGIC, PICKLE_REFUSAL } from './containers/npy.js';
import { OCTAVE_HEADER } from './containers/octave.js';
import { CSCMAT_HEADER } from './matrices/cscmat.js';
import { MATRIX_MARKET_BANNER } from './matrices/matrix-market.js';
import { PCHK_MAGIC } from './matrices/pchk.js';
import { FORMATS, type Format, type Source } from './source.js';

/** File names mislead, so formats are told apart by content alone. */

const HDF5_REFUSAL = "it is HDF5, as MATLAB's version 7.3 is; save it again with save('H.mat', 'H', '-v7')";

const FOREIGN_TEXT: [RegExp, string][] = [
  [
    /^\s*(<\?xml[^>]*>\s*)?(<!--[\s\S]*?-->\s*)*<(!doctype html|html|head|body|meta|title|div)/i,
    'it is an HTML page, not a matrix; download the raw file',
  ],
  [/^\s*<[?a-z]/i, 'it is XML, which is not a format that can be read'],
  [/^version https:\/\/git-lfs/, 'it is a Git LFS pointer; fetch the real file with "git lfs pull"'],
  [
    /^(\(l?[dl]?p\d+\n|c(numpy|scipy|copy_reg|__builtin__|builtins|posix|os|nt|subprocess)[\w.]*\n\w+\n)/,
    PICKLE_REFUSAL,
  ],
  [
    /^\s*(error(\[.*\])?\([\d.e+-]+\) +[DL]\d|detector(\(.*\))? +D\d)/m,
    'it is a detector error model of stim (.dem), which is not read; save its check matrix with scipy.sparse.save_npz',
  ],
];

export function unknownFormat(source: Source, detail = ''): InputError {
  return source.error(`unknown format${detail}; --format takes ${FORMATS.join(', ')}`);
}

export function recogniseBinary(bytes: Buffer, source: Source): Format | undefined {
  const start = bytes.toString('latin1', 0, 128);
  if (start.startsWith('MATLAB 7.3') || start.startsWith('\x89HDF')) throw source.error(HDF5_REFUSAL);
  if (start.startsWith('MATLAB 5.0') || start.endsWith('\0\x01IM') || start.endsWith('\x01\0MI')) return 'mat';
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) return 'npz';
  if (start.startsWith(NPY_MAGIC)) return 'npy';
  if (start.startsWith(PCHK_MAGIC)) return 'pchk';
  if (bytes[0] === 0x80 && bytes[1] >= 2 && bytes[1] <= 5) throw source.error(PICKLE_REFUSAL);
  return undefined;
}

export function refuseForeignText(text: string, source: Source): void {
  if (!/\S/.test(text)) throw source.error('the file is empty');
  const start = text.slice(0, 4096);
  for (const [pattern, cause] of FOREIGN_TEXT) if (pattern.test(start)) throw source.error(cause);
  if (start.includes('\0')) throw unknownFormat(source, ' of binary data');
}

/** The formats that have a mark of their own. */
export function recogniseText(text: string): Format | undefined {
  if (MATRIX_MARKET_BANNER.test(text.slice(0, 1 << 16))) return 'mtx';
  if (text.includes('sm_array')) return 'sdfec';
  if (/[#%] *(type|columns):/.test(text) && OCTAVE_HEADER.test(text)) return 'octave';
  return CSCMAT_HEADER.test(text.slice(0, 4096)) ? 'cscmat' : undefined;
}
