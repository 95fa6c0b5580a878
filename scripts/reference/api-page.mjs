// Prints docs/api.md from the rolled-up declarations, which have a blank line after each statement.
import { readFileSync } from 'node:fs';

const SECTIONS = { Functions: /function|const/, Classes: /class/, Types: /interface|type/ };
const STATEMENT =
  /^(?<comment>\/\*\*[^]*?\*\/\n)?(?<code>(?:export )?declare (?<kind>function|const|class|interface|type) (?<name>\w+)[^]*)/;
/** docs/options.md says the same more briefly. */
const OPTION_LISTS = /OptionTypes$/;

const text = readFileSync(new URL('../../dist/index.d.ts', import.meta.url), 'utf8').replace(/\b(\w+)_2\b/g, '$1');
const entries = new Map();
for (const statement of text.split(/\n\n(?=\S)/)) {
  const { comment = '', code, kind, name } = STATEMENT.exec(statement)?.groups ?? {};
  if (!code) continue;
  const entry = entries.get(name) ?? { kind, comments: [], codes: [] };
  entries.set(name, entry);
  entry.comments.push(comment.replace(/^\/\*\*|\*\/|\n \*(?!\/)/g, '').trim());
  entry.codes.push(
    (OPTION_LISTS.test(name) ? code.replace(/\{\n[^]*/, '{ /* see options.md */ }') : code)
      .replace(/^(export )?declare /, '')
      .replace(/^( +\/\*\*.*\*\/\n)? +(private .*|\/\* Excluded .*)\n/gm, '')
      .replaceAll('    ', '  ')
      .trim(),
  );
}

// Headings that differ only in case are numbered in their order on the page.
const sections = Object.entries(SECTIONS).map(([title, kinds]) => [
  title,
  [...entries].filter(([, { kind }]) => kinds.test(kind)),
]);
const order = sections.flatMap(([, own]) => own.map(([name]) => name));
function link(name) {
  const place = order.filter((other) => other.toLowerCase() === name.toLowerCase()).indexOf(name);
  return `[${name}](#${name.toLowerCase()}${place > 0 ? `-${place}` : ''})`;
}

function describe([name, { comments, codes }]) {
  const code = codes.join('\n');
  const used = new Set(code.replace(/\/\*[^]*?\*\//g, '').match(/\b[A-Z]\w+/g));
  const links = [...used].filter((other) => other !== name && entries.has(other)).map(link);
  const exported = new RegExp(`^export (declare \\w+ ${name}\\b|\\{ ${name} as)`, 'm').test(text);
  const words = [
    ...new Set(comments),
    exported ? '' : 'This name cannot be imported.',
    links.length > 0 ? `See ${links.join(', ')}.` : '',
  ];
  return [`### ${name}`, words.filter(Boolean).join(' '), `\`\`\`ts\n${code}\n\`\`\``].filter(Boolean);
}

const introduction = `Everything that \`symgrid\` exports, made from its type declarations by \`npm run snapshots\`. Most programs need only
${['solve', 'createSolver', 'BlockSymbol', 'toeplitz', 'denseToeplitz', 'sparseOperator', 'findStructure'].map(link).join(', ')} and the [options](options.md).`;
const body = sections.flatMap(([title, own]) => [
  `## ${title}`,
  own.map(([name]) => link(name)).join(' · '),
  ...own.flatMap(describe),
]);
console.log(['# API reference', introduction, ...body].join('\n\n'));
