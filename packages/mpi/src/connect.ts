import { type Communicator, InputError } from '@symgrid/core';
import { launchOf } from './launcher.js';
import { loadLibrary, type MpiLibrary } from './library.js';

/** All processes of the job. When this one exits with status 0, it leaves in order; with any other, it ends the job. */
export interface Mpi extends Communicator {
  /** Leaves in order now, whatever the exit status will be. Every rank must call it. */
  finalize(): void;
}

let connection: Mpi | undefined;

/** Joins the job that `mpiexec` started. `library` is the MPI library's path; by default it follows the launcher. */
export function connectMpi(library?: string): Mpi {
  if (connection) return connection;
  const launch = launchOf();
  const mpi = loadLibrary(library, launch?.family);
  const mismatch = new InputError(
    `the MPI library is ${mpi.family}'s, but the launcher is not; use its own mpiexec, or name the right library with -mpi_library`,
  );
  if (launch?.family && launch.family !== mpi.family && process.env.SLURM_STEP_NUM_TASKS === undefined) throw mismatch;
  // Node has threads of its own, but only this one calls MPI.
  const FUNNELED = 1;
  mpi.bind('MPI_Init_thread', 'ppip')(null, null, FUNNELED, new Int32Array(1));
  connection = communicatorOf(mpi);
  if (launch && launch.size !== connection.size) throw mismatch;
  return connection;
}

function communicatorOf({ bind, world, byte, double, sum, nobody }: MpiLibrary): Mpi {
  const [rank, size] = ['MPI_Comm_rank', 'MPI_Comm_size'].map((name) => {
    const result = new Int32Array(1);
    bind(name, 'hp')(world, result);
    return result[0];
  });
  const [sendReceive, allReduce, allGather] = [
    bind('MPI_Sendrecv', 'pihiipihiihp'),
    bind('MPI_Allreduce', 'ppihhh'),
    bind('MPI_Allgatherv', 'pihppphh'),
  ];
  const status = new Uint8Array(64);
  let open = true;
  const finalize = (): void => {
    if (open) bind('MPI_Finalize', '')();
    open = false;
  };
  process.on('exit', (code) => (code === 0 || !open ? finalize() : bind('MPI_Abort', 'hi')(world, code)));
  return {
    rank,
    size,
    finalize,
    exchange: (outgoing, to, incoming, from) =>
      sendReceive(
        outgoing,
        outgoing.length,
        byte,
        to ?? nobody,
        0,
        incoming,
        incoming.length,
        byte,
        from ?? nobody,
        0,
        world,
        status,
      ),
    sum: (values) => allReduce(values.slice(), values, values.length, double, sum, world),
    gather(bytes, bounds) {
      if (bytes.length >= 2 ** 31)
        throw new InputError('a level of over 2 GiB is too thin to split among this many ranks; use fewer');
      const counts = Int32Array.from({ length: size }, (_, r) => bounds[r + 1] - bounds[r]);
      allGather(
        bytes.slice(bounds[rank], bounds[rank + 1]),
        counts[rank],
        byte,
        bytes,
        counts,
        Int32Array.from(bounds),
        byte,
        world,
      );
    },
  };
}
