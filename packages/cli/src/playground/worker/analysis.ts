import type { Analysis, Operator, SolveResult } from '@symgrid/library';
import { describeUnused, symbolOf } from '@symgrid/library/command';
import { analysisCharts } from '../../report/analysis-page.js';
import { analysisTables, CAVEAT } from '../../report/analysis-tables.js';
import type { Panel } from '../messages.js';

export function analysisPanel(analysis: Analysis, operator: Operator, result: SolveResult): Panel {
  // Whether an option was used is for the solve to say.
  const said = [...result.warnings, ...(analysis.unusedOptions ?? []).map(describeUnused)];
  const tables = analysisTables(analysis);
  const [charts, preconditioner] = [analysisCharts(analysis, symbolOf(operator)), String(result.options.pc_type)];
  const noPlot = analysis.hermitian ? '' : 'f is not Hermitian, so its eigenvalues are not plotted. ';
  if (preconditioner !== 'mg' && !analysis.saddlePoint) {
    const note = `${noPlot}The conditions are those of a projector, and this solve has none: it takes ${preconditioner}. Choose -pc_type mg to see them.`;
    return { charts: charts.slice(0, -1), tables: tables.slice(0, 1), note };
  }
  const warnings = analysis.warnings.filter((warning) => !said.includes(warning));
  return { warnings, charts, tables, note: noPlot + CAVEAT };
}
