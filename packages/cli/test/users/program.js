// A program for bundlers. It uses what needs the platform: threads, YAML, compressed bytes and the event loop.
import { analyze, createSolver, readMatrix, readSymbol, solve, toeplitz } from 'symgrid';
import plugin from './projector-plugin.mjs';

const encode = (text) => new TextEncoder().encode(text);
const LINE =
  'coefficients:\n- { offset: [-1], block: [[-1]] }\n- { offset: [0], block: [[2]] }\n- { offset: [1], block: [[-1]] }';
const MATRIX = '%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 2\n2 1 1\n2 2 4\n';

async function main() {
  const solver = createSolver(
    {
      problem_n: 255,
      problem_source: (x, y) => 2 * (x * (1 - x) + y * (1 - y)),
      // Q2 holds this solution exactly.
      problem_exact: (x, y) => x * (1 - x) * y * (1 - y),
      mg_fine_projector: 'q1',
      pc_mg_projector: 'four_point',
      ksp_rtol: 1e-10,
      threads: 2,
    },
    { plugins: [plugin] },
  );
  await solver.solveAsync();
  const { converged, l2Error, threads } = solver.solve();
  solver.dispose();

  const gzipped = await new Response(
    new Blob([MATRIX]).stream().pipeThrough(new CompressionStream('gzip')),
  ).arrayBuffer();
  return {
    converged,
    l2Error,
    threads,
    middle: solve(toeplitz(readSymbol(encode(LINE)), 999), () => 2).x[499],
    x: [...solve(readMatrix(gzipped).operator, [2, 9]).x],
    definite: analyze({ problem_dim: 1 }).nonnegative,
  };
}

main().then(
  (result) => console.log(JSON.stringify(result)),
  (error) => console.log(JSON.stringify(error.stack)),
);
