import { createProblem, createSolver } from '@symgrid/library';
import { norm } from './dense.js';

const dot = (x, y) => x.reduce((total, value, i) => total + value * y[i], 0);

/**
 * The asymptotic factor of the stationary iteration, by the power method on the error: e ← e − M A e with the solver's own
 * cycle. The residual is what is measured, so a null space does not count.
 */
export function measuredFactor(options, { plugins = [], steps = 60 } = {}) {
  const solver = createSolver({ ...options, ksp_type: 'preonly', pc_mg_precision: 'double' }, { plugins });
  const {
    operator,
    solution,
    nullSpace = options.problem_bc === 'periodic' ? [() => 1] : [],
  } = createProblem(options, { plugins });
  const product = (x) => {
    const y = new Float64Array(x.length);
    operator.apply(x, y);
    return y;
  };
  const length = operator.size * (operator.complex ? 2 : 1);
  const kernel = nullSpace.map((v) => Float64Array.from({ length }, (_, i) => v(i)));
  let r = product(Float64Array.from({ length }, (_, i) => (solution?.(i) ?? Math.sin(i * i)) - 0.5));
  const logarithms = [];
  for (let step = 0; step < steps; step++) {
    const [change, size] = [product(solver.solve(r).x), norm(r)];
    r = r.map((value, i) => (value - change[i]) / size);
    // Rounding leaves a part outside the range of a singular operator, which no step removes.
    for (const v of kernel) {
      const share = dot(v, r) / dot(v, v);
      r = r.map((value, i) => value - share * v[i]);
    }
    logarithms.push(Math.log(norm(r)));
  }
  solver.dispose();
  const late = logarithms.slice(steps / 2);
  return Math.exp(late.reduce((total, value) => total + value) / late.length);
}
