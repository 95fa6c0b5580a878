// Run under mpiexec: solves each case alone and shared, and has rank 0 print how the two compare.
import { connectMpi, createSolver } from '../../../dist/index.js';
import { mediumOf } from '../../../testing/media.mjs';

const mpi = connectMpi();
const cases = JSON.parse(process.argv[2]).map(({ medium, ...rest }) => ({
  ...(medium && mediumOf(...medium)),
  ...rest,
}));

function solve(options, extensions) {
  const solver = createSolver(options, extensions);
  const result = solver.solve();
  solver.dispose();
  return result;
}

/** One rank has the result, and the others add zeros to it. */
function passedRound(result) {
  const counts = Float64Array.of(result?.x.length ?? 0, result?.iterations ?? 0);
  mpi.sum(counts);
  const x = result?.x ?? new Float64Array(counts[0]);
  mpi.sum(x);
  return { x, iterations: counts[1] };
}

const references = cases.map((options, k) => (k % mpi.size === mpi.rank ? solve(options) : undefined)).map(passedRound);
const results = cases.map((options, k) => {
  const [alone, shared] = [references[k], solve(options, { communicator: mpi })];
  const offset = (alone.x.length / shared.unknowns) * shared.part.first;
  const totals = Float64Array.of(
    shared.x.reduce((sum, value, i) => sum + Math.abs(value - alone.x[offset + i]), 0),
    shared.x.length / alone.x.length,
  );
  mpi.sum(totals);
  return {
    converged: shared.converged,
    extraIterations: shared.iterations - alone.iterations,
    difference: totals[0],
    copies: Math.round(totals[1]),
  };
});
if (mpi.rank === 0) console.log(JSON.stringify(results));
