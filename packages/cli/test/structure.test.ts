// Imports run one way, and core stays small and knows no kind of operator.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fromRoot } from '@symgrid/testing/command';
import { expect, it } from 'vitest';

/** A package may import only from those before it. */
const ORDER = `host algebra kernels core operators formats recognition preconditioners analysis sdk
  smoothers projectors problems mpi defaults library cli`.split(/\s+/);
/** These see nothing that an outsider's plugin does not. */
const PLUGINS = ['smoothers', 'projectors', 'problems', 'mpi'];

const filesIn = (folder) =>
  readdirSync(fromRoot('packages')).flatMap((name) =>
    readdirSync(fromRoot(`packages/${name}`), { recursive: false }).includes(folder)
      ? readdirSync(fromRoot(`packages/${name}/${folder}`), { recursive: true })
          .filter((file) => /\.c?ts$/.test(file))
          .map((file) => ({ name, file, text: readFileSync(fromRoot(`packages/${name}/${folder}/${file}`), 'utf8') }))
      : [],
  );
const importsOf = (files) =>
  files.flatMap(({ name, file, text }) =>
    Array.from(text.matchAll(/(?:from |import\()'([^']+)'/g), ([, target]) => ({
      name,
      file,
      target: target.startsWith('.') ? `./${posix.join(posix.dirname(file), target)}` : target,
    })),
  );
const sources = filesIn('src');
const imports = importsOf(sources);
const core = sources.filter(({ name }) => name === 'core');

it('imports only from the packages below', () => {
  expect(readdirSync(fromRoot('packages')).sort()).toEqual(ORDER.toSorted());
  const isAllowed = ({ name, target }) => {
    if (PLUGINS.includes(name)) return target === '@symgrid/sdk';
    if (name === 'cli') return /^@symgrid\/(mpi|library(\/command)?)$/.test(target);
    return ORDER.slice(0, ORDER.indexOf(name)).includes(target.split('/')[1]);
  };
  const across = imports.filter(({ target }) => target.startsWith('@symgrid') || target.startsWith('./..'));
  expect(across.length).toBeGreaterThan(100);
  expect(across.filter((entry) => !isAllowed(entry))).toEqual([]);
});

it('keeps core within 9,000 lines, none of which names a kind of operator', () => {
  expect(core.reduce((lines, { text }) => lines + text.split('\n').length, 0)).toBeLessThanOrEqual(9000);
  const kinds =
    /\b(Stencil|Varying|Dense|Sparse|Plain)(Operator|Level)\b|\b(stencil|varying|dense|matrix)Of\(|'(stencil|varying|dense)'|representedAs\('/;
  expect(sources.some(({ text }) => kinds.test(text))).toBe(true);
  expect(core.filter(({ text }) => kinds.test(text)).map(({ file }) => file)).toEqual([]);
});

it("lets no method ask for an operator's kind, or downcast a level", () => {
  const asks =
    /\b(varying|dense)Of\(|representationOf\(\w+\) ===|instanceof \w*(Operator|Level)\b|as (?!FineLevel)\w*Level(Storage)?\b/;
  const methods = sources.filter(({ name }) =>
    /core|preconditioners|analysis|defaults|smoothers|projectors/.test(name),
  );
  expect(methods.filter(({ text }) => asks.test(text)).map(({ file }) => file)).toEqual([]);
});

it("keeps each package's tests out of the others'", () => {
  expect(importsOf(filesIn('test')).filter(({ target }) => target.startsWith('./../..'))).toEqual([]);
});

it('leaves the platform to the host, the command and MPI', () => {
  const isOutside = ({ name, file }) =>
    !['cli', 'mpi'].includes(name) && !(name === 'host' && file.startsWith('node/'));
  expect(imports.filter((entry) => isOutside(entry) && entry.target.startsWith('node:'))).toEqual([]);
  const usesGlobals = ({ text }) => /(?<![\w.])(process|Buffer)\.\w|setImmediate|import\.meta/.test(text);
  expect(sources.filter((source) => isOutside(source) && usesGlobals(source)).map(({ file }) => file)).toEqual([]);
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
