import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { filesUnder, root } from '../../scripts/files.js';
import { textOf } from '../docs/markdown.js';
import { folderWith } from '../project/folders.js';

const manifest = JSON.parse(textOf('package.json'));

describe('the package', () => {
  let files;
  beforeAll(() => {
    const args = ['pack', '--dry-run', '--ignore-scripts', '--json'];
    const [packed] = JSON.parse(execFileSync('npm', args, { cwd: root, stdio: 'pipe' }));
    files = packed.files.map(({ path }) => path);
  });

  test('holds no test, benchmark, TypeScript source, tool or product of this computer', () => {
    const needless =
      /^(test|bench|editors|build|cli|panel|\.)|^dist\/(bench|panel|cli\/.*\/)|(?<!\.d)\.ts$|(stamp|\.(bytecode|tsbuildinfo|map|tgz|node|lock|bak))$|node_modules|lint|generate/;
    expect(files.filter((path) => needless.test(path))).toEqual([]);
  });

  test('holds the addon, the libraries, the entry points and all that those import', () => {
    const entries = Object.values(manifest.exports).flatMap(Object.values);
    const needed = [
      ...[manifest.bin.sinker, ...entries].map((path) => join(path)),
      ...filesUnder(['runtime'], /\.(cc|h|gypi)$/),
      ...filesUnder(['stdlib', 'templates', 'lessons'], /\.(st|nc|toml|csv|json|md)$/),
      ...files
        .filter((path) => /^(dist\/(?!bundle|page)|scripts).*\.js$/.test(path))
        .flatMap((path) =>
          [...textOf(path).matchAll(/(?:from |import\()'(\.[^']+\.js)'/g)].map(([, name]) =>
            join(dirname(path), name),
          ),
        ),
    ];
    expect(needed.filter((path) => !files.includes(path))).toEqual([]);
  });

  test('has types that a strict program for Node, with no DOM, can use', () => {
    const flags = '--ignoreConfig --noEmit --strict --module nodenext --lib es2022 --types node';
    const args = ['tsc', 'test/install/consumer/consumer.ts', ...flags.split(' ')];
    expect(spawnSync('npx', args, { cwd: root, encoding: 'utf8' })).toMatchObject({
      stdout: '',
      status: 0,
    });
  });

  test('depends on just the packages that it loads', () => {
    const loading =
      /(?:^(?:import|export) .*from |\bimport\(|\brequire\(|(?:import\.meta\.url|bundleUrl)\)\()["']((?:@[\w-]+\/)?[\w:-]+)[\w/.-]*["']/gm;
    const loaded = files
      .filter((path) => /^(dist\/(?!page).*\.(js|ts)|binding\.gyp)$/.test(path))
      .flatMap((path) => [...textOf(path).matchAll(loading)].map(([, name]) => name))
      .filter((name) => !isBuiltin(name));
    expect([...new Set(loaded)].sort()).toEqual(Object.keys(manifest.dependencies).sort());
  });
});

describe('an install', () => {
  /** Runs the install script with these stand-ins as the only programs on the PATH. */
  function installWith(programs) {
    const texts = Object.entries(programs).map(([name, body]) => [name, `#!/bin/sh\n${body}\n`]);
    const PATH = folderWith(Object.fromEntries(texts));
    for (const [name] of texts) chmodSync(join(PATH, name), 0o755);
    const cwd = folderWith({ 'package.json': '{ "type": "module" }', 'binding.gyp': '' });
    cpSync(join(root, 'scripts'), join(cwd, 'scripts'), { recursive: true });
    const args = ['scripts/build.js', 'addon'];
    return spawnSync(process.execPath, args, { cwd, env: { PATH }, encoding: 'utf8' });
  }
  const all = { 'g++': 'exit 0', 'c++': 'exit 0', make: 'exit 0', python3: 'exit 0' };
  const old = '[ "$1" = --version ]';

  test.each([
    [{ make: 'exit 0', python3: 'exit 0' }, [/a C\+\+ compiler/]],
    [{ ...all, 'g++': old, 'c++': old }, [/C\+\+20/]],
    [{ ...all, make: 'exit 127' }, [/make/]],
    [{ ...all, python3: 'exit 1' }, [/Python 3/]],
    [{}, [/compiler/, /make/, /Python/]],
  ])('with %j says what to install', (programs, missing) => {
    const { status, stderr } = installWith(programs);
    expect(status).toBe(1);
    expect(stderr.match(/^ {2}- .*/gm)).toEqual(missing.map((each) => expect.stringMatching(each)));
    expect(stderr).toContain('apt install g++ make python3');
    expect(stderr).not.toMatch(/gyp ERR|^ +at /m);
  });
});

test('the README names the Node that the package asks for, and the systems that were tried', () => {
  const readme = textOf('README.md').replace(/\s+/g, ' ');
  expect(readme).toContain(`Node ${manifest.engines.node.replace('>=', '')} or later`);
  expect(readme).toMatch(/tried on Linux alone: Debian/);
});
