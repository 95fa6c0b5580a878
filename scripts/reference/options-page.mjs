// Prints docs/options.md from the declarations.
import { readdirSync } from 'node:fs';
import { COMMON_OPTIONS } from '../../packages/cli/dist/command.js';
import { synopsis } from '../../packages/cli/dist/help.js';
import { openWorkbench, Options } from '../../packages/library/dist/command.js';

const cell = (text) => String(text ?? '').replaceAll('|', '\\|');
const listed = new Set();

function rangeOf({ min, max, positive }) {
  if (min !== undefined && max !== undefined) return `${min} to ${max}`;
  return [positive && '> 0', min !== undefined && `≥ ${min}`, max !== undefined && `≤ ${max}`]
    .filter(Boolean)
    .join(', ');
}

function table(declarations) {
  const rows = declarations.map(([name, declaration]) => {
    listed.add(name);
    return `| \`${cell(synopsis(name, declaration))}\` | ${cell(declaration.default)} | ${rangeOf(declaration)} | ${cell(declaration.help)} |`;
  });
  return rows.length > 0
    ? ['| Option | Default | Range | Meaning |', '| --- | --- | --- | --- |', ...rows].join('\n')
    : [];
}

const shared = Options.from([]);
shared.read(COMMON_OPTIONS);
const workbench = openWorkbench(shared);
const common = ['## Every command', table([...shared.declared()])];

const components = workbench
  .catalogue()
  .flatMap(({ kind, selector, components: all }) => [
    `## ${kind[0].toUpperCase()}${kind.slice(1)}s`,
    ...all.flatMap(({ name, help, options, prefix }) => [
      selector ? `### \`-${selector} ${name}\`` : `### ${name}`,
      `${help}.`,
      table(Object.entries(options).map(([own, declaration]) => [prefix + own, declaration])),
    ]),
  ]);
const general = new Set(listed);

const commands = [];
const folder = new URL('../../packages/cli/dist/commands/', import.meta.url);
const files = readdirSync(folder).filter((file) => file.endsWith('.js'));
for (const file of ['solve.js', ...files.filter((name) => name !== 'solve.js')]) {
  const options = Options.from([]);
  (await import(new URL(file, folder))).command.declare({ options, workbench: workbench.with(options) });
  const own = [...options.declared()].filter(([name]) => !general.has(name));
  if (own.length > 0) commands.push(`## \`symgrid ${file.replace('.js', '')}\``, table(own));
  for (const [name] of own) if (/^(ksp|pc|mg|problem|seed)/.test(name)) general.add(name);
}

const introduction = `This page is made from the declarations by \`npm run snapshots\`. In code, the names have no dash. \`analyze\`, \`sweep\` and
\`export\` take the options of \`solve\` that concern them, and [each level's options](composing.md#by-options) have more prefixes.`;
console.log(['# Options', introduction, ...common, ...commands, ...components].flat().join('\n\n'));
