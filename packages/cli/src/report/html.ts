import type { Table } from '../sweep/pivot.js';
import { VERSION } from '@symgrid/library/command';
import type { Page } from './page.js';

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: white; max-width: 1300px; margin: 2rem auto; padding: 0 1rem }
table { border-collapse: collapse; margin: 0 2rem 1.5rem 0; font-variant-numeric: tabular-nums }
caption { text-align: left; font-weight: bold; padding: 0.3rem 0 }
th, td { padding: 0.15rem 0.7rem; border-bottom: 1px solid #ddd; text-align: right }
th:first-child, td:first-child, .facts td { text-align: left }
.row { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 1rem; overflow-x: auto }
figure { margin: 0 }
.note { background: #fff4d6; padding: 0.4rem 0.8rem }
pre { background: #f5f5f5; padding: 1rem; white-space: pre-wrap; font-size: 13px }
footer { color: #666; font-size: 13px }`;

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function tableHtml({ title, head, rows }: Table): string {
  const row = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escape(cell)}</${tag}>`).join('')}</tr>`;
  const caption = title ? `<caption>${escape(title)}</caption>` : '';
  return `<table${head.length > 0 ? '' : ' class="facts"'}>${caption}${head.length > 0 ? row('th', head) : ''}${rows.map((cells) => row('td', cells)).join('\n')}</table>`;
}

/** One page that loads nothing and runs no script. */
export function html({ title, notes = [], tables, details }: Page, drawings: readonly string[]): string {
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
${notes.map((note) => `<p class="note">${escape(note)}</p>`).join('\n')}
<div class="row">${tables.map(tableHtml).join('\n')}</div>
<div class="row">${drawings.map((svg) => `<figure>${svg}</figure>`).join('\n')}</div>
${details ? `<pre>${escape(details)}</pre>` : ''}
<footer>symgrid ${escape(VERSION)}</footer>
</body>
</html>
`;
}
