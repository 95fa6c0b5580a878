import { join } from 'node:path';
import { checkWritable, concerning, type Options, VERSION, writeText } from '@symgrid/library/command';
import type { Page } from './page.js';
import { commandLine } from './subject.js';
import { fs } from '../file-system.js';

export const REPORT_OPTIONS = {
  report: { type: 'string', help: 'an HTML file for a report with plots' },
  report_plots: { type: 'string', help: 'a folder to save those plots in, as SVG' },
} as const;

/** Checks the paths now, and returns what writes the report later. The plotting library loads only then. */
export function reportWriter(options: Options): (page: () => Promise<Page>) => Promise<void> {
  const { report: path, report_plots: folder } = options.read(REPORT_OPTIONS);
  if (path !== undefined) checkWritable(path);
  if (folder !== undefined) {
    concerning(folder, () => fs.mkdirSync(folder, { recursive: true }));
    checkWritable(join(folder, 'plot.svg'));
  }
  return async (describe) => {
    if (path === undefined && folder === undefined) return;
    const [page, { svgOf }, { html }] = await Promise.all([describe(), import('./svg.js'), import('./html.js')]);
    const drawings = page.charts.flatMap((chart) => svgOf(chart) ?? []);
    const facts = [...(page.facts ?? []), ['command', commandLine(process.argv.slice(2))] as const];
    if (path !== undefined) writeText(path, html({ ...page, facts }, drawings, VERSION));
    for (const { title, svg } of folder === undefined ? [] : drawings) {
      const name = title
        .toLowerCase()
        .replace(/factor(.*): [\d.].*/, 'factor$1')
        .replace(/[^a-z0-9]+/g, '-')
        .replace(/^-|-$/g, '');
      writeText(join(folder!, `${name}.svg`), `${svg}\n`);
    }
  };
}
