import { parseCode } from '../../src/index.js';
import { rowsOf } from '../helpers/codes.js';

export const read = (content, options = {}, file = 'file') => rowsOf(parseCode(content, file, options).matrix);

export function noticesOf(content, options = {}) {
  const notices = [];
  parseCode(content, 'file', { ...options, onNotice: (message) => notices.push(message) });
  return notices;
}
