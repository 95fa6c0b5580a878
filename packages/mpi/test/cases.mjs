// Run under mpiexec: solves each case alone and shared, and has rank 0 print how the two compare.
import { connectMpi, createSolver } from '../../../dist/index.js';
import { mediumOf } from '../../cli/test/support/media.mjs';

const mpi = connectMpi();
const results = JSON.parse(process.argv[2]).map(({ medium, ...rest }) => {
  const options = { ...(medium && mediumOf(...medium)), ...rest };
  const [alone, shared] = [{}, { communicator: mpi }].map((extensions) => {
    const solver = createSolver(options, extensions);
    const result = solver.solve();
    solver.dispose();
    return result;
  });
  const offset = (alone.x.length / alone.unknowns) * shared.part.first;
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
