import type { Table } from '../sweep/pivot.js';
import type { Page } from './page.js';
import { STYLE } from './style.js';

export function escape(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function tableHtml({ title, head, rows }: Table): string {
  const row = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escape(cell)}</${tag}>`).join('')}</tr>`;
  const caption = title ? `<caption>${escape(title)}</caption>` : '';
  return `<table${head.length > 0 ? '' : ' class="facts"'}>${caption}${head.length > 0 ? row('th', head) : ''}${rows.map((cells) => row('td', cells)).join('\n')}</table>`;
}

/** One page that loads nothing and runs no script. */
export function html(
  { title, facts = [], outcome, warnings = [], tables, details }: Page,
  drawings: readonly { readonly svg: string }[],
  version: string,
): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escape(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${escape(title)}</h1>
${outcome ? `<p class="${outcome.good ? 'good' : 'bad'}">${escape(outcome.text)}</p>` : ''}
${warnings.map((warning) => `<p class="warning">Warning: ${escape(warning)}</p>`).join('\n')}
${tableHtml({ head: [], rows: facts })}
<div class="row">${tables.map((table) => `<div>${tableHtml(table)}</div>`).join('\n')}</div>
<div class="row">${drawings.map(({ svg }) => `<figure>${svg}</figure>`).join('\n')}</div>
${details ? `<pre>${escape(details)}</pre>` : ''}
<footer>symgrid ${escape(version)}</footer>
</body>
</html>
`;
}
