import type { Member } from '../containers/members.js';
import type { Flaw, Source } from '../source.js';
import { newlinesIn } from '../text/lines.js';
import { NumberTable, type Row, rowOfCells, widthOf } from '../text/number-table.js';
import { termsOf } from '../text/scan-table.js';
import { quoted } from '../text/text.js';

const LATEX_LIMIT = 16 * 2 ** 20;
const BEGIN = /\\begin\{((?:[pbBvV]|small)?matrix\*?|array|tabular)\}/g;
/** The place and the columns that an environment takes, as in `[t]{cc|c}` or `{*{24}{r}}`. */
const ARGUMENTS = /^(\[\w\])?(\s*\{(?=[^{}]*[a-z*|@])([^{}]|\{([^{}]|\{[^{}]*\})*\}){0,500}\})?/;
/** Rows that were pasted without their environment. */
const BARE_ROWS = /^[\s\d$-]*&[\s\d&$-]*\\\\/;
const RULES = /\\(hline|hdashline|(top|mid|bottom)rule|c(dash)?line\{[^{}]*\})|^\[[\d.]+\w\w\]/g;
const STYLES = /\\((math|text)(bf|rm|tt|it|sf)?|bm|bf|boldsymbol)\b|\\phantom\{[^{}]*\}|\\[,;:! ]|[${}~]/g;
/** LaTeX in the comments or strings of a program is not the program's data. */
const IN_A_PROGRAM = /^[ \t]*(#|\/\/|\/?\*|--).*\\begin\{|"""|'''/m;

/** The matrices of a LaTeX document, or nothing if it has none. */
export function latexMembers(text: string, source: Source): Member[] | undefined {
  const document = BARE_ROWS.test(text.slice(0, 4096)) ? `\\begin{matrix}${text}\n\\end{matrix}` : text;
  if (!document.includes('\\begin{') || IN_A_PROGRAM.test(document)) return undefined;
  if (document.length > LATEX_LIMIT) throw source.error(`a LaTeX file is limited to ${LATEX_LIMIT / 2 ** 20} MB`);
  const parts = document.replace(/(?<!\\)%.*/g, '').split(BEGIN);
  const members: Member[] = [];
  for (let at = 1, line = 1; at < parts.length; at += 2) {
    line += newlinesIn(parts[at - 1]);
    const [body, after] = parts[at + 1].split(`\\end{${parts[at]}}`);
    const lead = parts[at - 1].slice(-200).replace(STYLES, '');
    const name = /([A-Za-z]\w*)[\s&]*=[^=]{0,40}$/.exec(lead)?.[1] ?? 'matrix';
    let { rows, numbers, flaw } = rowsIn(body, line, source);
    const width = widthOf(rows);
    if (after === undefined) flaw = { cause: `this ${parts[at]} has no end, or holds another`, line };
    else if (/^\s*(\\right\s*\\?.\s*)?\^/.test(after))
      flaw ??= { cause: 'it is transposed or raised to a power, and nothing is evaluated; write it out', line };
    const table = (): NumberTable => {
      source.refuse(flaw);
      return NumberTable.ofRows(rows, source);
    };
    const lesser = 2 * numbers < rows.length * width;
    if (numbers > 0) members.push({ name, shape: [rows.length, width], table, flaw: flaw?.cause, lesser });
  }
  return members.length > 0 ? members : undefined;
}

function rowsIn(text: string, firstLine: number, source: Source): { rows: Row[]; numbers: number; flaw?: Flaw } {
  const rows: Row[] = [];
  let flaw: Flaw | undefined;
  let numbers = 0;
  let next = firstLine;
  for (const [index, part] of text.split(/\\\\|\\cr\b|\\tabularnewline/).entries()) {
    const content = (index === 0 ? part.replace(ARGUMENTS, '') : part).replace(RULES, '').replace(STYLES, '');
    const line = next + newlinesIn(content.slice(0, content.search(/\S|$/)));
    next += newlinesIn(part);
    if (content.trim() === '') continue;
    const cells = content.split('&').map((padded) => {
      const cell = padded.trim().replace(/ *([-+]) */g, '$1');
      const terms = /^-*$/.test(cell) ? [-1] : termsOf(cell);
      if (cell === '' && source.hints.z === undefined)
        flaw ??= { cause: 'it has blank cells; write 0 in each, or if they are empty blocks give --z', line };
      else if (terms.every((term) => term === (term | 0))) numbers++;
      else flaw ??= { cause: `${quoted(cell)} is not a whole number; write the values out`, line };
      return terms;
    });
    rows.push(rowOfCells(cells, line));
  }
  return { rows, numbers, flaw };
}
