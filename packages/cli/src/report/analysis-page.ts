import { type Analysis, type BlockSymbol, hermitianEigen } from '@symgrid/library';
import type { Table } from '../sweep/pivot.js';
import type { LineChart, Page } from './page.js';

export function analysisPage(analysis: Analysis, tables: readonly Table[], f: BlockSymbol, details: string): Page {
  const points = analysis.levels.map(({ kappa }, x) => ({ x, y: kappa ?? NaN, series: 'κ' }));
  const kappa = {
    title: 'Conditioning by level',
    x: { label: 'level, from the finest', whole: true },
    y: { label: 'κ', log: true },
    points,
    dots: true,
  };
  const curves = analysis.hermitian ? [eigenvalueChart(f, analysis.zeros[0]?.theta)] : [];
  return { title: 'symgrid analyze', notes: analysis.warnings, tables, charts: [...curves, kappa], details };
}

/** Along the diagonal through the zero. */
function eigenvalueChart(
  f: BlockSymbol,
  zero: readonly number[] = Array.from({ length: f.dimension }, () => 0),
): LineChart {
  const points = Array.from({ length: 97 }, (_, k) => Math.PI * (k / 48 - 1)).flatMap((x) =>
    hermitianEigen(f.evaluate(zero.map((angle) => angle + x))).values.map((y, i) => ({ x, y, series: `λ${i + 1}` })),
  );
  const label = `t, at θ = ${zero.some((angle) => angle !== 0) ? 'the zero + ' : ''}${f.dimension === 1 ? 't' : `(${zero.map(() => 't').join(', ')})`}`;
  return { title: 'Eigenvalue functions', x: { label }, y: { label: 'λ' }, points };
}
