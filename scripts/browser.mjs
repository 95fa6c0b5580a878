// Makes dist/browser.js. A page downloads all that it imports, so what a user's minifier cannot know is done here: the
// help texts, which only the command and the manual show, are left out, and properties that no program can name get short names.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { transform } from 'esbuild';
import { build } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';

const read = (path) => readFileSync(path, 'utf8');
const wordsOf = (text) => text.match(/[A-Za-z_$][\w$]*/g) ?? [];
const isCompound = (name) => /^[a-z]+[A-Z][A-Za-z]*$/.test(name);

function* nodesOf(node) {
  if (node.type) yield node;
  for (const child of Object.values(node)) if (child && typeof child === 'object') yield* nodesOf(child);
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

/** A key of one word may be an option, or an entry in a table. Those are kept, and so are names in texts. */
function innerProperties(code) {
  const [candidates, kept] = [new Set(), new Set(outerNames())];
  for (const { type, key, value, computed } of nodesOf(parseAst(code))) {
    const text = type === 'TemplateElement' ? value.cooked : type === 'Literal' ? value : undefined;
    if (typeof text === 'string') [text, ...wordsOf(text).filter(isCompound)].forEach((name) => kept.add(name));
    if (key?.type === 'Identifier' && !computed)
      (type !== 'Property' || isCompound(key.name) ? candidates : kept).add(key.name);
  }
  return [...candidates].filter((name) => !kept.has(name));
}

export async function buildForBrowsers(settings, installed) {
  const { output } = await build({
    ...settings,
    input: 'packages/library/dist/browser.js',
    platform: 'browser',
    external: (id) => installed.test(id),
    plugins: [withoutHelp],
    write: false,
    output: { paths: { yaml: './browser-yaml.js' }, minify: { compress: true, mangle: false, codegen: false } },
  });
  const [{ code }] = output;
  const mangleProps = new RegExp(`^(${innerProperties(code).join('|')})$`);
  writeFileSync('dist/browser.js', (await transform(code, { mangleProps, charset: 'utf8' })).code);
  // As one expression without side effects, a user's bundler can leave all of the library out.
  writeFileSync(
    'dist/browser-yaml.js',
    `export default /* @__PURE__ */ (() => { const exports = {};\n${read('dist/yaml.cjs')}\nreturn exports; })();\n`,
  );
}
