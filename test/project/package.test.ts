// The product as it is installed. These tests need the npm registry, or its cache.
// @module-tag slow
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { fixture, root, scratch, tool } from '../helpers/files.js';

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = tool(command, args, { cwd });
  expect(status, stderr + stdout).toBe(0);
  return stdout;
}

/** The project's files without anything built, so that packing neither uses nor disturbs `dist`. */
function cleanCopy() {
  const copy = scratch();
  cpSync(root, copy, {
    recursive: true,
    filter: (path) => !/^(node_modules|dist|out|\.git)$/.test(relative(root, path)),
  });
  return copy;
}

function expectWorks(source) {
  const user = scratch();
  writeFileSync(join(user, 'package.json'), '{ "type": "module" }');
  run(user, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  // With no PATH there is no shell or other tool to lean on.
  const installed = (...args) => {
    const result = tool(process.execPath, ['node_modules/.bin/ldpc-sched', ...args], { cwd: user, env: { PATH: '' } });
    expect(result.status, result.stderr).toBe(0);
    return result.stdout;
  };
  const code = fixture('ieee-802.11n-1944');
  installed('map', `${code}.qc`, '--effort', '0.1', '-o', 'rom');
  expect(readFileSync(`${code}.bits`, 'utf8')).toContain(installed('decode', 'rom', `${code}.llr`));
  expect(installed('ber', 'rom', '--ebn0', '0', '-o', 'curve')).toContain('1.00e+0');
  expect(readdirSync(join(user, 'rom/rtl'))).toContain('ldpc_core.v');
  expect(run(user, 'npx', '--no-install', 'ldpc-sched', '--version')).toMatch(/^\d+\.\d+\.\d+\n$/);
  return user;
}

test('installed from npm pack, it maps and decodes, and the example of docs/api.md compiles and runs', () => {
  const copy = cleanCopy();
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'));
  const user = expectWorks(join(copy, run(copy, 'npm', 'pack', '--silent').trim().split('\n').at(-1)));
  const examples = [...readFileSync(join(root, 'docs/api.md'), 'utf8').matchAll(/```ts\n([\s\S]*?)```/g)];
  writeFileSync(join(user, 'example.ts'), examples.map(([, code]) => code).join(''));
  cpSync(fixture('hayes-8.alist'), join(user, 'code.alist'));
  const types = ['--typeRoots', join(root, 'node_modules/@types'), '--types', 'node', '--skipLibCheck'];
  run(
    user,
    join(root, 'node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    ...types,
    'example.ts',
  );
  const promised = examples.flatMap(([, code]) =>
    [...code.matchAll(/console\.log.*\/\/ (.*)/g)].map(([, line]) => line),
  );
  expect(run(user, process.execPath, 'example.js').trim().split('\n')).toEqual(promised);
});

test('installed from a git URL, it maps and decodes', () => {
  const copy = cleanCopy();
  run(copy, 'git', 'init', '--quiet');
  run(copy, 'git', 'add', '.');
  run(
    copy,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--quiet',
    '--no-gpg-sign',
    '-m',
    'test',
  );
  expectWorks(`git+${pathToFileURL(copy)}`);
});
