// V8's code cache takes a script, not a module. So the library's chunk becomes a function in a CommonJS file, and a small
// module with the same exports calls it. It is handed its `require`, so that any bundler can take it as it is.
import { writeFileSync } from 'node:fs';
import { build } from 'rolldown';

/** The script's name stands apart from `import.meta.url`, or a bundler would copy it as an asset. */
export async function makeCacheable({ fileName, exports }) {
  const [chunk, script] = [`dist/${fileName}`, fileName.replace(/js$/, 'cjs')];
  const { output } = await build({
    input: chunk,
    platform: 'node',
    external: ['./packages.cjs'],
    makeAbsoluteExternalsRelative: false,
    transform: { define: { 'import.meta.url': 'moduleUrl' } },
    write: false,
    output: { format: 'cjs', strict: true },
  });
  writeFileSync(
    `dist/${script}`,
    `module.exports = (function (exports, require, moduleUrl) {\n${output[0].code}\nreturn exports;\n});\n`,
  );
  writeFileSync('dist/plain.cjs', `module.exports = () => require('./${script}');\n`);
  writeFileSync(
    chunk,
    `import { loadWithCodeCache } from '../packages/host/dist/node/code-cache.js';
import { load } from '../packages/host/dist/node/load.js';
import packages from './packages.cjs';
import plain from './plain.cjs';

const moduleUrl = import.meta.url ?? __filename;

const make = loadWithCodeCache(() => new URL(${JSON.stringify(script)}, moduleUrl)) ?? plain();
const library = make({}, (id) => (id === './packages.cjs' ? packages : load(id)), moduleUrl);
${exports.map((name, k) => `const _${k} = library.${name};`).join('\n')}
export { ${exports.map((name, k) => `_${k} as ${name}`).join(', ')} };
`,
  );
  await build({
    input: chunk,
    platform: 'node',
    external: ['./packages.cjs', './plain.cjs'],
    makeAbsoluteExternalsRelative: false,
    output: { file: chunk },
  });
}
