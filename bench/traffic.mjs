// What one rank sends in a solve, for the model in docs/mpi.md:  mpiexec -n 4 node bench/traffic.mjs OPTIONS
import { connectMpi, createSolver } from '../dist/index.js';

const mpi = connectMpi();
const sent = { messages: 0, bytes: 0, sums: 0, gathers: 0 };
const communicator = {
  rank: mpi.rank,
  size: mpi.size,
  exchange(outgoing, to, incoming, from) {
    if (to !== undefined) [sent.messages, sent.bytes] = [sent.messages + 1, sent.bytes + outgoing.length];
    mpi.exchange(outgoing, to, incoming, from);
  },
  sum(values) {
    sent.sums++;
    mpi.sum(values);
  },
  gather(bytes, bounds) {
    sent.gathers++;
    mpi.gather(bytes, bounds);
  },
};
const { iterations } = createSolver(process.argv.slice(2), { communicator }).solve();
// Rank 1 has a neighbour on either side.
if (mpi.rank === 1)
  console.table(
    Object.entries(sent).map(([name, total]) => ({ name, 'per iteration': Math.round(total / iterations) })),
  );
