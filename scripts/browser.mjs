// Makes dist/browser.js. A page downloads all that it imports, so what a user's minifier cannot know is done here: the
// help texts, which only the command and the manual show, are left out, and properties that no program can name get short names.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { transform } from 'esbuild';
import { build } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';

const ENTRY = resolve('packages/library/dist/browser.js');
const LAYERS = ['host', 'algebra', 'kernels', 'core', 'operators'];

const read = (path) => readFileSync(path, 'utf8');
const wordsOf = (text) => text.match(/[A-Za-z_$][\w$]*/g) ?? [];
const isCompound = (name) => /^[a-z]+[A-Z][A-Za-z]*$/.test(name);

function* nodesOf(node, enters = () => true) {
  if (node.type) yield node;
  if (!enters(node)) return;
  for (const child of Object.values(node)) if (child && typeof child === 'object') yield* nodesOf(child, enters);
}

const withoutHelp = {
  name: 'without-help',
  transform(code, id) {
    if (/node_modules/.test(id) || !code.includes('help:')) return null;
    const isText = ({ type }) => /Literal$|^BinaryExpression$/.test(type);
    return [...nodesOf(parseAst(code))]
      .filter(({ type, key, value }) => type === 'Property' && /^(help|inCode)$/.test(key.name) && isText(value))
      .reduceRight((text, { start, end }) => text.slice(0, start) + text.slice(end).replace(/^\s*,/, ''), code);
  },
};

/** The names that cross the bundle's border: those of its interface, of the platform, and of the packages that it uses. */
function outerNames() {
  const typescript = createRequire(import.meta.resolve('@microsoft/api-extractor')).resolve('typescript');
  const platform = readdirSync(dirname(typescript)).filter((name) => /^lib\.(es|webworker).*\.d\.ts$/.test(name));
  return [
    'api/symgrid.public.api.md',
    'dist/yaml.cjs',
    'node_modules/eventemitter3/index.js',
    'node_modules/fflate/lib/browser.d.cts',
    'node_modules/tsyringe/dist/esm2015/dependency-container.js',
    ...platform.map((name) => join(dirname(typescript), name)),
  ].flatMap((path) => wordsOf(read(path).replace(/\/\*\*[^]*?\*\/|^\s*\/\/.*/gm, '')));
}

/** Names in texts are kept, and so are the keys of tables: objects outside functions, and those read by computed keys. */
function innerProperties(code) {
  const program = parseAst(code);
  const [candidates, kept] = [new Set(), new Set(outerNames())];
  const keepKeys = (object) => object?.properties?.forEach(({ key }) => kept.add(key?.name));
  for (const node of nodesOf(program, ({ type }) => !/Function|Class/.test(type))) keepKeys(node);
  for (const { type, key, value, computed, object, callee, arguments: given } of nodesOf(program)) {
    const text = type === 'TemplateElement' ? value.cooked : type === 'Literal' ? value : undefined;
    if (typeof text === 'string') [text, ...wordsOf(text).filter(isCompound)].forEach((name) => kept.add(name));
    if (computed) keepKeys(object);
    else if (key?.type === 'Identifier' && !key.name.includes('_')) candidates.add(key.name);
    if (callee?.object?.name === 'Object') keepKeys(given[0]);
    // An option's declaration.
    if (value?.properties?.some((member) => member.key?.name === 'type')) kept.add(key.name);
  }
  return [...candidates].filter((name) => !kept.has(name));
}

/** Like code compresses better side by side, so the modules are imported folder by folder, as far as their own imports allow. */
function byFolders(modules) {
  const placeOf = (id) => `${[...LAYERS, ''].findIndex((name) => id.includes(join('packages', name)))} ${dirname(id)}`;
  const imports = modules
    .filter((id) => /packages/.test(id) && !/node_modules/.test(id) && id !== ENTRY)
    .sort((a, b) => placeOf(a).localeCompare(placeOf(b), 'en'))
    .map((id) => `import ${JSON.stringify(id)};`);
  return { name: 'by-folders', transform: (code, id) => (id === ENTRY ? imports.join('') + code : null) };
}

export async function buildForBrowsers(settings, installed) {
  const bundled = async (...plugins) => {
    const { output } = await build({
      ...settings,
      input: ENTRY,
      platform: 'browser',
      external: (id) => installed.test(id),
      plugins,
      write: false,
      output: { paths: { yaml: './browser-yaml.js' }, minify: { compress: true, mangle: false, codegen: false } },
    });
    return output[0];
  };
  const { code } = await bundled(withoutHelp, byFolders((await bundled()).moduleIds));
  const mangleProps = new RegExp(`^(${innerProperties(code).join('|')})$`);
  writeFileSync('dist/browser.js', (await transform(code, { mangleProps, charset: 'utf8' })).code);
  // As one expression without side effects, a user's bundler can leave all of the library out.
  writeFileSync(
    'dist/browser-yaml.js',
    `export default /* @__PURE__ */ (() => { const exports = {};\n${read('dist/yaml.cjs')}\nreturn exports; })();\n`,
  );
}
