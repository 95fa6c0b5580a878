// Imports run one way: between packages, and between the folders of core.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { fromRoot } from './support/command.js';

/** A folder of core may import only from those before it. */
const FOLDERS = Object.entries({
  algebra: 'arrays errors memory dense symbols sparse stencils varying spectra toeplitz',
  framework: 'host communicator interfaces norm options plugins',
  engine: 'kernels wasm x64 runtime fft direct passes operators levels',
  input: 'files documents matrices toeplitz recognition files-of-command',
  methods: 'krylov multigrid preconditioners fieldsplit solver core-plugin',
})
  .flatMap(([layer, folders]) => folders.split(' ').map((folder) => `${layer}/${folder}`))
  .concat('analysis', 'workbench', 'analysis-tasks', 'internal', 'index');

const imports = readdirSync(fromRoot('packages')).flatMap((name) =>
  readdirSync(fromRoot(`packages/${name}/src`), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => {
      const text = readFileSync(fromRoot(`packages/${name}/src/${file}`), 'utf8');
      return Array.from(text.matchAll(/(?:from |import\()'([^']+)'/g), ([, target]) => ({
        name,
        file,
        target: target.startsWith('.') ? `./${posix.join(posix.dirname(file), target)}` : target,
      }));
    }),
);

it("lets no package reach into another's insides", () => {
  const ALLOWED = {
    core: /^$/,
    library: /^@symgrid\/(\w+|core\/internal)$/,
    cli: /^@symgrid\/(mpi|library(\/command)?)$/,
  };
  const allowed = ({ name, target }) => (ALLOWED[name] ?? /^@symgrid\/core$/).test(target);
  expect(imports.length).toBeGreaterThan(100);
  expect(
    imports.filter(
      (entry) => entry.target.startsWith('./..') || (entry.target.startsWith('@symgrid') && !allowed(entry)),
    ),
  ).toEqual([]);
});

it('keeps the folders of core in layers', () => {
  const layer = (path) => FOLDERS.findIndex((folder) => new RegExp(`^(\\./)?${folder}[/.]`).test(path));
  const inside = imports.filter(({ name, target }) => name === 'core' && target.startsWith('./'));
  expect(inside.filter(({ file, target }) => layer(target) < 0 || layer(target) > layer(file))).toEqual([]);
});

it('leaves the platform to the host, the command and MPI', () => {
  const outside = imports.filter(
    ({ name, file }) => !['cli', 'mpi'].includes(name) && !file.startsWith('framework/host/node/'),
  );
  expect(outside.filter(({ target }) => target.startsWith('node:'))).toEqual([]);
  const sources = new Set(outside.map(({ name, file }) => `packages/${name}/src/${file}`));
  const usesGlobals = (path) =>
    /(?<![\w.])(process|Buffer)\.\w|setImmediate|import\.meta/.test(readFileSync(fromRoot(path), 'utf8'));
  expect([...sources].filter(usesGlobals)).toEqual([]);
});

it('declares the dependencies of the packages in the root too, since that is what users install', () => {
  const declared = (path) => {
    const { dependencies, optionalDependencies } = JSON.parse(readFileSync(fromRoot(`${path}package.json`), 'utf8'));
    return Object.entries({ ...dependencies, ...optionalDependencies }).filter(
      ([name]) => !name.startsWith('@symgrid/'),
    );
  };
  expect(
    Object.fromEntries(readdirSync(fromRoot('packages')).flatMap((name) => declared(`packages/${name}/`))),
  ).toEqual(Object.fromEntries(declared('')));
});
