import type { Code } from '../../code/matrix.js';
import { formatRanges } from '../../formats/puncture.js';
import { writeFileWhole } from '../../output/write-file.js';
import { printable } from '../../support/wording.js';
import { defineCommand, jsonOption } from '../command.js';
import { codeArgument, codeOptions, loadCode } from '../options/code-options.js';
import { notice, print, printJson } from '../terminal.js';

export const convertCommand = defineCommand({
  usage: 'convert <code> <out>',
  describe: 'Write a matrix as .alist, .mtx, .csv, .qc or .gexf',
  options: {
    ...codeArgument,
    out: { type: 'string', demandOption: true, describe: 'The file to write; its extension chooses the format' },
    ...codeOptions,
    ...jsonOption,
  },
  examples: [['convert H.mat code.alist', 'Turn a MATLAB matrix into an alist']],
  run: (args) => saveCode(args.out, () => loadCode(args.code, args), args.json),
});

/** Checks the name before the code is made, writes the file, and says what it cannot hold. */
export async function saveCode(file: string, makeCode: () => Code, json?: boolean): Promise<void> {
  const { formatMatrix, formatOfPath } = await import('../../formats/write-code.js');
  const format = formatOfPath(file);
  const { matrix, punctured = [], shortened = [] } = makeCode();
  const { n, m } = matrix;
  const edges = matrix.columnOfEdge.length;
  writeFileWhole(file, formatMatrix(matrix, format));
  if (punctured.length > 0)
    notice(`${file} cannot hold the puncturing; read it with --puncture ${formatRanges(punctured)}`);
  if (shortened.length > 0)
    notice(`${file} cannot hold the shortening; read it with --shorten ${formatRanges(shortened)}`);
  if (format === 'alist' && m > n)
    notice(`${file} has more rows than columns; read it with --orientation columns-first`);
  if (json) printJson({ file, n, m, edges });
  else print(`Wrote ${printable(file)}: N ${n}, M ${m}, ${edges} edges`);
}
