import type { Analysis, Operator, SolveResult } from '@symgrid/library';
import { describeUnused, type Factor, symbolOf } from '@symgrid/library/command';
import { analysisCharts } from '../../report/analysis-page.js';
import { analysisTables, CAVEAT } from '../../report/analysis-tables.js';
import { factorChart } from '../../report/factor-chart.js';
import type { Panel } from '../messages.js';

const SECONDS_FOR_A_CHART = 0.1;

export function analysisPanel(
  analysis: Analysis,
  factors: ReadonlyMap<string, Factor>,
  operator: Operator,
  result: SolveResult,
): Panel {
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
  const ofFactors = Array.from(factors, ([name, factor]) => factorChart(name, factor, SECONDS_FOR_A_CHART));
  return { warnings, charts: [...charts, ...ofFactors], tables, note: noPlot + CAVEAT };
}
