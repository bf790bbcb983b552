import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, program, root, scratch, tool } from '../helpers/files.js';

const read = (path) => readFileSync(join(root, path), 'utf8');
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

test.each([
  'README.md',
  'docs/walk-through.md',
  'docs/standards.md',
  'docs/reconciliation.md',
  'docs/error-rates.md',
  'docs/tuning.md',
])('the commands of %s run, and print what it shows', { tags: 'slow' }, (page) => {
  const cwd = scratch();
  for (const name of ['Makefile', 'dist', 'fixtures', 'scripts']) symlinkSync(join(root, name), join(cwd, name));
  const blocks = [...read(page).matchAll(/```console\n([\s\S]*?)```/g)].map(([, block]) => block);
  const steps = blocks.flatMap((block) => block.split(/^\$ /m).slice(1));
  expect(steps.length).toBeGreaterThan(0);
  // The project is built already, and `make test` is what runs this.
  const definitions = `ldpc_sched() { "${process.execPath}" "${program}" "$@"; }; make() { command make -s -o build "$@"; }`;
  for (const [command, ...shown] of steps.map((step) => step.split('\n'))) {
    const { status, stdout } = tool('sh', ['-c', `${definitions}; ${command.replace(/^ldpc-sched/, 'ldpc_sched')}`], {
      cwd,
    });
    expect(status, command).toBe(0);
    for (const part of shown
      .join('\n')
      .trimEnd()
      .split(/\n *\.\.\.\n/))
      expect(stdout).toContain(part);
  }
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const links = [...read(page).matchAll(/\]\(([^):#]+)[)#]/g)].map(([, link]) => join(root, dirname(page), link));
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
  if (page !== 'README.md') expect(read('README.md')).toContain(`(${page})`);
});

test.each(pages)('the links of %s to sections find their headings', (page) => {
  const anchorsOf = (path) =>
    read(path)
      .match(/(?<=^#+ ).*/gm)
      .map((title) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const lost = [...read(page).matchAll(/\]\(([^):#]*)#([^)]*)\)/g)].filter(
    ([, file, anchor]) => !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor),
  );
  expect(lost.map(([link]) => link)).toEqual([]);
});

test.each(pages)('%s reads as plain text', (page) => {
  expect(read(page).match(/^.{161,}$/gm)).toBeNull();
});

test('every Verilog parameter has a comment', () => {
  const sources = ['rtl', 'examples'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((path) => join(folder, path)),
  );
  const declared = sources.flatMap((path) => (path.endsWith('.v') && read(path).match(/^ *parameter .*/gm)) || []);
  expect([declared.length > 100, declared.filter((line) => !line.includes('//'))]).toEqual([true, []]);
});

test('every command has an example, in the overview and in its own help', () => {
  const { stdout } = cli('--help');
  const [commands, examples] = stdout
    .split('Examples:')
    .map((part) => [...part.matchAll(/^ {2}ldpc-sched (\w+)/gm)].map(([, name]) => name));
  expect([commands.length, examples]).toEqual([13, commands]);
  for (const command of commands) expect(cli(command, '--help').stdout).toContain(`Examples:\n  ldpc-sched ${command}`);
});

// The type of a mapping's name is the one exception, so that the mappings have a single list.
test('imports point one way, in the order that the architecture page gives', () => {
  const order = /Imports run one way:([^.]*)\./.exec(read('docs/architecture.md'))[1].match(/\w+/g);
  const files = readdirSync(join(root, 'src'), { recursive: true }).filter((path) => /\/.*\.ts$/.test(path));
  const backwards = files.flatMap((path) =>
    [
      ...read(`src/${path}`)
        .replace("import type { MappingName } from '../mapping/mappings.js'", '')
        .matchAll(/(?:from |import\()'(\.\.[^']*)'/g),
    ]
      .map(([, target]) => [path, join(dirname(path), target)])
      .filter((pair) => {
        const [from, to] = pair.map((file) => order.indexOf(file.split('/')[0]));
        return to < 0 || to > from;
      }),
  );
  expect(backwards).toEqual([]);
});

test("a mapping's replay takes from its compiler only the layouts and the timing", () => {
  const files = readdirSync(join(root, 'src/mapping'), { recursive: true }).filter((path) =>
    /\/replay\/.*\.ts$/.test(path),
  );
  const borrowed = files.flatMap((path) =>
    [...read(`src/mapping/${path}`).matchAll(/from '\.\.\/([\w-]+)\.js'/g)].map(([, name]) => name),
  );
  expect([...new Set(borrowed)].sort()).toEqual(['layout', 'pipeline']);
});
