// A variable-coefficient operator, given as a function, under a W-cycle built from the constant-coefficient one.
import { createProblem, createSolver } from 'symgrid';

const { operator: laplacian } = createProblem({ problem_degree: 3, problem_n: 40 });
const reaction = Float64Array.from({ length: laplacian.size }, (_, i) => 1e-3 * Math.sin(i) ** 2);
const operator = {
  size: laplacian.size,
  apply(x, y) {
    laplacian.apply(x, y);
    for (let i = 0; i < x.length; i++) y[i] += reaction[i] * x[i];
  },
};

const solver = createSolver({
  ksp_type: 'fgmres',
  pc_mg_cycle_type: 'w',
  pc_mg_levels: 4,
  mg_fine_projector: 'q1',
  mg_fine_smoother: 'vertex_patch',
  pc_mg_projector: 'bspline',
  mg_levels_smoother: 'chebyshev',
  mg_coarse_ksp_type: 'cg',
  mg_coarse_pc_type: 'jacobi',
  mg_coarse_ksp_rtol: 1e-3,
});
solver.setOperator(operator, laplacian);
const { converged, iterations } = solver.solve(new Float64Array(operator.size).fill(1));
console.log(solver.view());
console.log({ converged, iterations });
solver.dispose();
