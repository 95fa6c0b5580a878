import type { Operator, SolveResult } from '@symgrid/library';
import type { Solved } from '@symgrid/library/command';
import { type Page, RESIDUAL_AXES } from './page.js';
import { type Facts, untested } from './subject.js';
import { vectorChart } from './vector-chart.js';

export function solvePage(
  { result, x: { complex }, worst }: Solved,
  summary: readonly (readonly string[])[],
  operator: Operator,
  view: string,
  facts: Facts,
): Page {
  const points = result.history.map((y, x) => ({ x, y, series: 'residual' }));
  const history = { title: 'Residual history', ...RESIDUAL_AXES, points, dots: points.length < 60 };
  const { model } = operator;
  // A complex solution of a real system has one modulus for each of the system's numbers.
  const values =
    complex && !operator.complex
      ? Float64Array.from({ length: operator.size }, (_, i) => Math.hypot(result.x[2 * i], result.x[2 * i + 1]))
      : result.x;
  const x = model?.unknowns ? Float64Array.from(model.unknowns, (i) => values[i]) : values;
  const title = `Solution${result.columns ? ` number ${worst + 1}` : ''}${complex ? ', in modulus' : ''}`;
  const whole = result.ranks === 1;
  return {
    title: 'symgrid solve',
    facts,
    outcome: { good: result.converged, text: outcomeOf(result) },
    warnings: result.warnings,
    tables: [{ title: 'Result', head: [], rows: summary }],
    charts: [history, ...(whole ? [vectorChart(x, model?.operator ?? operator, title, 'solution')] : [])],
    details: view,
  };
}

export function outcomeOf(result: SolveResult): string {
  const { converged, iterations, relativeResidual, reason } = result;
  const count = iterationCount(iterations);
  const done = untested(result) ? `Nothing was tested in ${count}` : `Converged in ${count}`;
  return `${converged ? done : `Not converged after ${count} (${reason})`}, at a relative residual of ${relativeResidual.toExponential(1)}.`;
}

export function iterationCount(iterations: number): string {
  return `${iterations} ${iterations === 1 ? 'iteration' : 'iterations'}`;
}
