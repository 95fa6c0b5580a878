// A grid that is turned or sheared lies along the translations that carry a vertex onto its neighbours.
import { cartesian, product, range } from '@symgrid/algebra/arrays';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { type Direction, directionsOf } from './lines.js';
import { columnsOf, lengthOf, sampleOf } from '../rows.js';

const SAMPLES = 200;
const MAX_TRANSLATIONS = 13;
/** Among the translations of a lattice, any is a whole multiple of a basis to this accuracy. */
const WHOLE = 1e-3;

/** The coordinates along those translations that put the unknowns in the smallest box. Undefined if they form no lattice. */
export function alongTranslations(a: SparseMatrix, directions: readonly Direction[]): Direction[] | undefined {
  const d = directions.length;
  const sample = sampleOf(a, SAMPLES);
  const between = (from: number, to: number): number[] => directions.map(({ values }) => values[to] - values[from]);
  const longest = Math.max(...sample.map((row) => lengthOf(a, row)));
  const alike = (row: number): number[] =>
    Array.from(columnsOf(a, row)).filter((other) => lengthOf(a, other) === longest);
  const [vertex] = sample
    .filter((row) => lengthOf(a, row) === longest)
    .sort((i, j) => alike(j).length - alike(i).length);
  const forward = alike(vertex)
    .map((other) => between(vertex, other))
    .filter((step) => step.reduce((sum, x, t) => sum + (x * Math.SQRT2 ** t) / Math.PI ** t, 0) > 0);
  const steps = [...new Map(forward.map((step) => [step.join(), step])).values()]
    .sort((u, v) => Math.hypot(...u) - Math.hypot(...v))
    .slice(0, MAX_TRANSLATIONS);
  const offsets = sample.map((row) => between(vertex, row));

  let best: { inverse?: Matrix; volume: number } = { volume: Infinity };
  for (const picks of cartesian(range(d).map(() => range(steps.length)))) {
    const inverse =
      picks.every((pick, t) => t === 0 || pick > picks[t - 1]) &&
      Matrix.build(d, d, (t, k) => steps[picks[k]][t]).inverse();
    if (!inverse) continue;
    const along = (x: readonly number[], k: number): number =>
      x.reduce((sum, value, t) => sum + inverse.re[k * d + t] * value, 0);
    const isStep = (value: number): boolean => Math.abs(value - Math.round(value)) < WHOLE && Math.abs(value) < 3;
    if (!steps.every((step) => range(d).every((k) => isStep(along(step, k))))) continue;
    const spans = range(d).map((k) => offsets.map((x) => along(x, k)));
    const volume = product(spans.map((values) => Math.max(...values) - Math.min(...values)));
    if (volume < best.volume) best = { inverse, volume };
  }
  const { inverse } = best;
  if (!inverse || steps.length === 0) return undefined;
  return directionsOf(
    range(d).map((k) => {
      const result = new Float64Array(a.rows);
      directions.forEach(({ values }, t) => {
        for (let i = 0; i < result.length; i++) result[i] += inverse.re[k * d + t] * (values[i] - values[vertex]);
      });
      return result;
    }),
  );
}
