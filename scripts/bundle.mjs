// Makes `dist`, the package that users install, from the compiled workspace. As a few files it starts in half the time
// that its modules take one by one, and it needs no workspace to find its parts.
import { readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'rolldown';
import { buildForBrowsers } from './browser.mjs';
import { makeCacheable } from './cached-library.mjs';
import { buildPlayground } from './playground.mjs';

const { dependencies, optionalDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const installed = new RegExp(`^(${Object.keys({ ...dependencies, ...optionalDependencies }).join('|')})($|/)`);
const LIBRARY = 'packages/library/dist/entry.js';
// The optimiser uses three functions of a large package, so it is bundled from its modules, of which the rest fall away.
const withOptimiser = {
  resolve: { mainFields: ['module', 'main'] },
  treeshake: { moduleSideEffects: (id) => !/node_modules.(ml-|is-any-array|fft\.js|binary-search)/.test(id) },
};
const forNode = {
  ...withOptimiser,
  platform: 'node',
  external: [installed, './packages.cjs'],
  makeAbsoluteExternalsRelative: false,
};

// eventemitter3's module only wraps its CommonJS, and takes 3 ms more to load.
const emitterByRequire = {
  name: 'emitter-by-require',
  resolveId: (id) => (id === 'eventemitter3' ? '\0emitter' : null),
  load: (id) => (id === '\0emitter' ? "import all from './packages.cjs'; export const { EventEmitter } = all;" : null),
};

/** Its code is copied into `dist`, so its licences go there too. */
function optimiserLicences() {
  const direct = realpathSync('packages/library/node_modules/ml-direct');
  return [direct, join(direct, '..', 'ml-spectra-processing')]
    .map((folder) => `${basename(folder)}\n\n${readFileSync(join(folder, 'LICENSE'), 'utf8')}`)
    .join('\n');
}

rmSync('dist', { recursive: true, force: true });
const [{ output: chunks }] = await Promise.all([
  build({
    ...forNode,
    input: { index: LIBRARY, main: 'packages/cli/dist/main.js' },
    external: (id) => id === './packages.cjs' || (id !== 'eventemitter3' && installed.test(id)),
    plugins: [emitterByRequire],
    preserveEntrySignatures: 'allow-extension',
    output: {
      dir: 'dist',
      format: 'esm',
      // Each file costs a millisecond at start-up.
      codeSplitting: {
        groups: [
          { name: 'library', test: (id) => !/packages.cli/.test(id) },
          { name: 'shared', test: /packages.cli.dist.(command|terminal|file-system|plugin-loader|report.writer)\.js/ },
        ],
        includeDependenciesRecursively: false,
      },
    },
  }),
  // For `require`, on a Node that cannot yet require a module.
  build({ ...forNode, input: LIBRARY, output: { file: 'dist/index.cjs', format: 'cjs' } }),
  build({
    ...forNode,
    input: 'packages/host/dist/node/packages.cjs',
    output: { file: 'dist/packages.cjs', format: 'cjs', paths: { yaml: './yaml.cjs' } },
  }),
  // yaml's build for Node requires Node's own modules, which fails in a user's ESM bundle. Its other build does not.
  build({
    input: 'yaml',
    platform: 'browser',
    output: {
      file: 'dist/yaml.cjs',
      format: 'cjs',
      exports: 'named',
      banner: `/*! yaml\n${readFileSync('node_modules/yaml/LICENSE', 'utf8')}*/`,
    },
  }),
]);

writeFileSync('dist/licences.txt', optimiserLicences());
await makeCacheable(chunks.find(({ name }) => name === 'library'));

await buildForBrowsers(withOptimiser, installed);
await buildPlayground();
