// Prints docs/options.md from the declarations.
import { readdirSync } from 'node:fs';
import { LEVEL_PREFIXES, synopsis } from '../../packages/cli/dist/help.js';
import { createRegistry } from '../../packages/library/dist/library.js';
import { COMMON_OPTIONS } from '../../packages/cli/dist/command.js';
import { KINDS, Options, SPELLINGS } from '../../packages/core/dist/internal.js';

const cell = (text) => String(text ?? '').replaceAll('|', '\\|');
const listed = new Set();

function table(declarations) {
  const rows = declarations.map(([name, declaration]) => {
    listed.add(name);
    return `| \`${cell(synopsis(name, declaration))}\` | ${cell(declaration.default)} | ${cell(declaration.help)} |`;
  });
  return rows.length > 0 ? ['| Option | Default | Meaning |', '| --- | --- | --- |', ...rows].join('\n') : [];
}

const shared = Options.from([]);
shared.read(COMMON_OPTIONS);
const registry = createRegistry(shared);
const common = ['## Every command', table([...shared.declared()])];
const general = new Set(listed);

const components = KINDS.flatMap((kind) => [
  `## ${kind[0].toUpperCase()}${kind.slice(1)}s`,
  ...registry.list(kind).flatMap(({ component: { name, help, options = {}, optionPrefix } }) => {
    const prefix = (LEVEL_PREFIXES[kind] ?? '') + (optionPrefix ?? SPELLINGS[kind].prefix(name));
    const heading = `### \`-${LEVEL_PREFIXES[kind] ?? ''}${SPELLINGS[kind].selector} ${name}\``;
    return [
      heading,
      `${help}.`,
      table(Object.entries(options).map(([own, declaration]) => [prefix + own, declaration])),
    ];
  }),
]);
for (const name of listed) general.add(name);

const commands = [];
const files = readdirSync(new URL('../../packages/cli/dist/commands', import.meta.url)).filter((file) =>
  file.endsWith('.js'),
);
for (const file of ['solve.js', ...files.filter((name) => name !== 'solve.js')]) {
  const options = Options.from([]);
  (await import(`../../packages/cli/dist/commands/${file}`)).command.declare({ options, registry });
  const own = [...options.declared()].filter(([name]) => !general.has(name));
  if (own.length > 0) commands.push(`## \`symgrid ${file.replace('.js', '')}\``, table(own));
  for (const [name] of own) if (/^(ksp|pc|mg|problem|seed)/.test(name)) general.add(name);
}

const introduction = `This page is made from the declarations by \`npm run snapshots\`. In code, the names have no dash. \`analyze\`, \`sweep\` and
\`export\` take the options of \`solve\` that concern them, and [each level's options](composing.md#by-options) have more prefixes.`;
console.log(['# Options', introduction, ...common, ...commands, ...components].flat().join('\n\n'));
