// The heat equation by implicit Euler steps, (I + τL) u_next = u, with one set-up for all steps.
import { createProblem, createSolver } from 'symgrid';

const [n, tau] = [127, 50];
const { operator } = createProblem({ problem_type: 'laplace_fd', problem_n: n, problem_mass: 1 / tau });
const solver = createSolver({ ksp_rtol: 1e-10 }).setOperator(operator);
solver.on('setup', ({ seconds }) => console.log(`set up in ${seconds.toFixed(3)} s`));
solver.on('iteration', ({ iteration, relativeResidual }) => {
  if (iteration % 4 === 0) console.log(`  ${iteration}: ${relativeResidual.toExponential(1)}`);
});

let u = new Float64Array(n * n).fill(1);
for (let step = 1; step <= 5; step++) {
  const b = u.map((value) => value / tau);
  u = solver.solve(b, { x0: u }).x;
  console.log(`step ${step}: ${u[(n * n - 1) / 2].toFixed(6)} at the centre`);
}
solver.dispose();
