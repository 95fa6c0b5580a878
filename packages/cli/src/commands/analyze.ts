import type { TheoremCheck } from '@symgrid/library';
import { analysisOf, type Factor, isCovered, symbolOf, theoremsOf } from '@symgrid/library/command';
import { type Command, EXIT } from '../command.js';
import { analysisTables, CAVEAT } from '../report/analysis-tables.js';
import { factorChart } from '../report/factor-chart.js';
import { subjectOf } from '../report/subject.js';
import { REPORT_OPTIONS, reportWriter } from '../report/writer.js';
import type { Table } from '../sweep/pivot.js';
import { aligned, print, printJson, status, table, warn } from '../terminal.js';

const OPTIONS = {
  theorems: { type: 'boolean', default: false, help: 'also check the two-grid theorems with dense matrices' },
} as const;

export const command: Command = {
  usage: '[-option value …]',

  declare({ workbench, options }) {
    options.read({ ...OPTIONS, ...REPORT_OPTIONS });
    workbench.declare('analyze');
  },

  async run({ workbench, options, json }) {
    const report = reportWriter(options);
    const wanted = options.read(OPTIONS);
    status('analysing');
    const factors = new Map<string, Factor>();
    const analysis = analysisOf(workbench, (name, factor) => factors.set(name, factor));
    const theorems = wanted.theorems && analysis.nonnegative ? theoremsOf(workbench) : undefined;
    const covered = isCovered(analysis);
    const tables = analysisTables(analysis, theorems);
    if (json) printJson({ version: 1, ...analysis, theorems });
    else print([...tables.map(text), CAVEAT].join('\n\n'));
    analysis.warnings.forEach(warn);
    await report(async () => {
      const { operator } = workbench.problem().problem;
      return (await import('../report/analysis-page.js')).analysisPage(
        analysis,
        tables,
        symbolOf(operator),
        subjectOf(options, operator),
        Array.from(factors, ([name, factor]) => factorChart(name, factor, 2)),
      );
    });
    return covered && Object.values(theorems ?? {}).every((check: TheoremCheck) => check.holds)
      ? EXIT.done
      : EXIT.failed;
  },
};

function text({ title, head, rows }: Table): string {
  return `${title}\n${head.length > 0 ? table(head, rows) : aligned(rows.map(([name, value]) => [`  ${name}`, value]))}`;
}
