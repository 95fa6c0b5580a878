import { type Analysis, type BlockSymbol, hermitianEigen } from '@symgrid/library';
import { SampledSymbol } from '@symgrid/library/command';
import type { Table } from '../sweep/pivot.js';
import { CAVEAT } from './analysis-tables.js';
import type { Chart, LineChart, Page } from './page.js';
import type { Facts } from './subject.js';

export function analysisPage(
  analysis: Analysis,
  tables: readonly Table[],
  f: BlockSymbol,
  facts: Facts,
  factors: readonly Chart[],
): Page {
  return {
    title: 'symgrid analyze',
    facts,
    warnings: analysis.warnings,
    tables,
    charts: [...analysisCharts(analysis, f), ...factors],
    details: CAVEAT,
  };
}

export function analysisCharts({ levels, hermitian, zeros }: Analysis, f: BlockSymbol): LineChart[] {
  const kappa = {
    title: 'Conditioning by level',
    x: { label: 'level j, counted from the finest', whole: true },
    y: { label: 'κ', log: true },
    points: levels.map((level, x) => ({ x, y: level.kappa ?? NaN, series: 'κ' })),
    dots: true,
  };
  return [
    ...(hermitian
      ? [
          eigenvalueChart(
            f,
            zeros.map(({ theta }) => theta),
          ),
        ]
      : []),
    kappa,
  ];
}

/** In several variables, along the diagonal through the first zero. */
function eigenvalueChart(f: BlockSymbol, zeros: readonly (readonly number[])[]): LineChart {
  const zero = zeros.at(0);
  const marked = (f.dimension === 1 ? zeros : zeros.slice(0, 1)).map(([angle]) => angle);
  const through = Array.from({ length: f.dimension }, (_, k) => (zero ? zero[k] - zero[0] : 0));
  const angles = [
    ...Array.from({ length: 192 }, (_, k) => Math.PI * ((k + 1) / 96 - 1)),
    1e-9 - Math.PI,
    ...marked,
  ].sort((a, b) => a - b);
  const points = angles.flatMap((x) =>
    hermitianEigen(f.evaluate(through.map((angle) => angle + x))).values.map((y, i) => ({ x, y, series: `λ${i + 1}` })),
  );
  const label = f.dimension === 1 ? 'θ' : `θ₁, along the diagonal${through.some(Boolean) ? ' through the zero' : ''}`;
  return {
    title: 'Eigenvalue functions',
    x: { label },
    y: { label: `eigenvalues of f(θ)${f instanceof SampledSymbol && !f.isExact ? ', from its Fourier sum' : ''}` },
    points,
    marks: marked.map((x) => ({ x, label: marked.length > 3 ? '' : 'zero' })),
  };
}
