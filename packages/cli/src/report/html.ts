import type { Table } from '../sweep/pivot.js';
import { VERSION } from '@symgrid/library/command';
import type { Page } from './page.js';

export const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: white; max-width: 1500px; margin: 1.5rem auto; padding: 0 1rem }
h1 { font-size: 1.6rem; line-height: 1.2; overflow-wrap: anywhere }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
caption { text-align: left; font-weight: bold; padding: 0.3rem 0 }
th, td { padding: 0.15rem 0.7rem; border-bottom: 1px solid #ddd; text-align: right; vertical-align: top }
th:first-child, td:first-child, .facts td { text-align: left }
.facts td + td { overflow-wrap: anywhere }
.row { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 1.2rem 2rem; margin: 1.2rem 0 }
.row > div { max-width: min(100%, 44rem); overflow-x: auto }
figure { margin: 0; max-width: 100% }
.good, .bad, .warning { padding: 0.4rem 0.8rem; border-left: 4px solid; overflow-wrap: anywhere }
.good { background: #e7f5ea; border-color: #1a7f37 }
.bad { background: #fdeaea; border-color: #b42318 }
.warning { background: #fff4d6; border-color: #b8860b }
pre { background: #f5f5f5; padding: 1rem; white-space: pre-wrap; overflow-wrap: anywhere; font-size: 13px }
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
export function html(
  { title, facts = [], outcome, warnings = [], tables, details }: Page,
  drawings: readonly string[],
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
<div class="row">${drawings.map((svg) => `<figure>${svg}</figure>`).join('\n')}</div>
${details ? `<pre>${escape(details)}</pre>` : ''}
<footer>symgrid ${escape(VERSION)}</footer>
</body>
</html>
`;
}
