// The residuals of a solve, beside what the symbol predicts.
import type { Analysis, SolveResult } from '@symgrid/library';
import { measuredRate } from '@symgrid/library/command';
import { figure } from '../../report/analysis-tables.js';
import { type LineChart, RESIDUAL_AXES } from '../../report/page.js';
import { outcomeOf } from '../../report/solve-page.js';
import type { Panel } from '../messages.js';

const MAX_POINTS = 500;

interface Prediction {
  readonly name: string;
  readonly rate: number;
  readonly iterations: number | null;
}

export function residualChart(history: readonly number[], prediction?: Prediction): LineChart {
  const stride = Math.ceil(history.length / MAX_POINTS);
  const measured = history
    .map((y, x) => ({ x, y, series: 'measured' }))
    .filter(({ x }) => x % stride === 0 || x === history.length - 1);
  const least = Math.min(1e-8, ...measured.map(({ y }) => y).filter((y) => y > 0)) / 10;
  const predicted = prediction?.rate
    ? measured.map(({ x }) => ({ x, y: prediction.rate ** x, series: prediction.name }))
    : [];
  return {
    title: 'Residuals',
    ...RESIDUAL_AXES,
    points: [...measured, ...predicted.filter(({ y }) => y >= least)],
    dots: history.length < 40,
  };
}

export function convergencePanel(result: SolveResult, view: string, analysis?: Analysis, scaledFactor?: number): Panel {
  const predicted = analysis && predictionOf(analysis, result.options, scaledFactor);
  const rows = [
    ['measured', figure(measuredRate(result.history), 3), String(result.iterations)],
    ...(predicted ? [[predicted.name, figure(predicted.rate, 3), figure(predicted.iterations)]] : []),
  ];
  return {
    outcome: { good: result.converged, text: `${outcomeOf(result)} Method: ${result.method}.` },
    view,
    warnings: result.warnings,
    charts: [residualChart(result.history, predicted)],
    tables: [{ head: ['', 'rate', 'iterations'], rows }],
    note: predicted
      ? 'The prediction is the asymptotic rate on a grid with no boundary. For cg it is the bound from the condition number 1/(1 − ρ), with ρ the convergence factor.'
      : analysis &&
        'A rate is predicted for multigrid alone (richardson) or inside cg, where the analysis covers the symbol.',
  };
}

function predictionOf(
  { twoGridFactor, multigridFactor, multigridLevels: grids, predictedIterations: { cg, richardson } }: Analysis,
  { ksp_type: method, pc_type: preconditioner }: SolveResult['options'],
  scaledFactor?: number,
): Prediction | undefined {
  const factor = multigridFactor ?? twoGridFactor;
  if (preconditioner !== 'mg' || factor === null) return undefined;
  const name = grids
    ? `${grids.exact < grids.all ? 'estimated' : 'predicted'} for ${grids.all} grids`
    : 'predicted for two grids';
  if (method === 'richardson') return { name, rate: scaledFactor ?? factor, iterations: richardson };
  const root = Math.sqrt(1 - factor);
  return method === 'cg' && cg ? { name, rate: (1 - root) / (1 + root), iterations: cg } : undefined;
}
