// Prints packages/library/src/option-types.ts from the declarations.
import { format, resolveConfig } from 'prettier';
import { openWorkbench, Options } from '../../packages/library/dist/command.js';

const TYPES = {
  number: ['number'],
  integer: ['number'],
  numbers: ['number', 'readonly number[]'],
  integers: ['number', 'readonly number[]'],
  boolean: ['boolean'],
  string: ['string'],
  choice: [],
};
const quoted = (word) => (word === 'true' ? word : `'${word}'`);

const options = Options.from([]);
const workbench = openWorkbench(options);
workbench.declare('solve');
const catalogue = workbench.catalogue();

/** For each name, the types that it takes, and who gives it each meaning. */
const known = new Map([
  ['options_file', entryFor(['string'], 'a file with more options, which those given here override')],
]);

function entryFor(types, help) {
  return { types: new Set(types), meanings: new Map([[help, []]]) };
}

function add(name, { type, choices = [], help, default: value, viewer, inCode }, owner) {
  if (type === 'any' && !inCode) throw new Error(`the option ${name} needs its type, as inCode`);
  const meaning = value === undefined || value === false ? help : `${help}; default ${value}`;
  if (!known.has(name)) known.set(name, entryFor([], meaning));
  const { types, meanings } = known.get(name);
  for (const one of [...(TYPES[type] ?? [inCode]), ...choices.map(quoted), ...(viewer ? ['string'] : [])])
    types.add(one);
  meanings.set(meaning, [...(meanings.get(meaning) ?? []), ...(owner ? [owner] : [])]);
}

for (const { components } of catalogue) {
  for (const { name, prefix, options: own } of components)
    for (const [option, declaration] of Object.entries(own)) add(prefix + option, declaration, name);
}
// The vector files are the command's, and the coarsest level's options follow from the others.
for (const [name, declaration] of options.declared())
  if (!known.has(name) && !/^(rhs$|x0$|mg_coarse_)/.test(name)) add(name, declaration);

// A plugin may add components, so any text is allowed, in a form that still lets an editor complete the known ones.
const lines = new Map();
for (const { selector, components } of catalogue.filter((section) => section.selector)) {
  known.get(selector).types = new Set([...components.map(({ name }) => quoted(name)), '(string & {})']);
  const [[help]] = known.get(selector).meanings;
  lines.set(selector, [help.replace(/: [^;]*/, ''), ...components.map((one) => `- \`${one.name}\`: ${one.help}`)]);
}

function comment(name, meanings) {
  const each = [...meanings].map(([help, owners]) => (meanings.size > 1 ? `- ${owners.join(', ')}: ${help}` : help));
  const text = (lines.get(name) ?? each).map((line) => line.replaceAll('>', '\\>'));
  return text.length === 1 ? `/** ${text[0]} */` : ['/**', ...text.map((line) => ` * ${line}`), ' */'].join('\n');
}

// Under this name it gets the spellings of single levels.
known.set('mg_levels_restriction', known.get('pc_mg_restriction'));

const members = [...known.keys()].sort().map((name) => {
  const { types, meanings } = known.get(name);
  return `${comment(name, meanings)}\nreadonly ${name}?: ${[...types].join(' | ')};`;
});
const source = `// Made from the declarations by \`npm run snapshots\`.
import type { BlockSymbol, FileInput, SymbolFunction } from '@symgrid/sdk';

/** The options by their most general names. A plugin adds its own: \`declare module 'symgrid' { interface OptionTypes … }\`. */
export interface OptionTypes {
${members.join('\n')}
}`;
process.stdout.write(
  await format(source, { ...(await resolveConfig(new URL(import.meta.url))), parser: 'typescript' }),
);
