// CG iterations to 1e-8 for a random solution: the default method beside the paper's, at n = 31 and at about a
// million unknowns. Prints a Markdown table.
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createProblem, createSolver } from '../dist/index.js';

const PAPER = { pc_mg_projector: 'pz', mg_levels_smoother: 'gauss_seidel', ksp_max_it: 200 };
const folder = fileURLToPath(new URL('../examples/symbols/', import.meta.url));
const fem = (dim, degrees) =>
  degrees.map((degree) => [`Q${degree}, ${dim}D`, { problem_dim: dim, problem_degree: degree }]);
const dg = (dim, degree) => [
  `DG ${degree}, ${dim}D`,
  { problem_type: 'staggered_dg', problem_dim: dim, problem_degree: degree },
];

const CASES = [
  ...fem(1, [1, 2, 3, 4, 5, 6, 7, 8]),
  ...fem(2, [1, 2, 3, 4, 5, 6, 7, 8]),
  ...fem(3, [1, 2, 3, 4]),
  ...[1, 2, 3, 4].map((degree) => dg(2, degree)),
  dg(3, 2),
  ...readdirSync(folder).map((name) => [`\`${name}\``, { symbol: folder + name }]),
  ...[1e-6, 1e-3, 0.03, 30, 1e3, 1e6].map((ratio) => [
    `Q2, 2D, anisotropy ${ratio.toExponential()}`,
    { problem_anisotropy: ratio },
  ]),
  ['Q2, 2D, mass 1e-6', { problem_mass: 1e-6 }],
  ['cubic B-splines, 2D', { problem_type: 'bspline', problem_degree: 3 }],
];

function count(options) {
  const solver = createSolver(options);
  const { converged, iterations } = solver.solve();
  solver.dispose();
  return converged ? iterations : `${iterations}+`;
}

console.log('| Case | Default, n = 31 | Default, large | Large n | Paper, n = 31 |\n| --- | --: | --: | --: | --: |');
for (const [name, options] of CASES) {
  const { dimension, blockSize } = createProblem(options).operator.grid;
  const n = Math.max(31, Math.round((1e6 / blockSize) ** (1 / dimension)));
  // The paper's coarse levels keep dense blocks, which in 3D take minutes to form beyond degree 2.
  const paper = dimension === 3 && blockSize > 27 ? '–' : count({ ...options, ...PAPER, problem_n: 31 });
  console.log(
    `| ${name} | ${count({ ...options, problem_n: 31 })} | ${count({ ...options, problem_n: n })} | ${n} | ${paper} |`,
  );
}
