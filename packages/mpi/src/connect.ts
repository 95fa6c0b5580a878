import { type Communicator, InputError } from '@symgrid/sdk';
import { type Family, type Launch, launchOf } from './launcher.js';
import { load, loadLibrary, type MpiLibrary } from './library.js';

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
  // Said before the library is loaded, so that no part of it has to be torn down unstarted.
  if (launch?.family === 'MPICH' && !reachesLauncher())
    throw new InputError(
      "the launcher's descriptor PMI_FD was closed on the way, as npx, npm run and tsx do; start node_modules/.bin/symgrid, node PROGRAM or node --import tsx PROGRAM directly",
    );
  const mpi = loadLibrary(library, launch?.family);
  if (launch?.family && launch.family !== mpi.family && !underSrun(launch)) throw mismatch(mpi.family, launch, library);
  // Open MPI may end the process in its start-up, before anything could be said. An older kind of PMI leaves no sign.
  const managed = Object.keys(process.env).some((name) => /^PMIX?_/.test(name));
  if (launch?.rank === 0 && underSrun(launch) && !managed && mpi.family === 'Open MPI' && process.env.SLURM_JOBID)
    console.warn(`symgrid: warning: srun shows no process manager; if MPI does not start, ${srunAdvice(mpi.family)}`);
  // Node has threads of its own, but only this one calls MPI.
  const FUNNELED = 1;
  mpi.bind('MPI_Init_thread', 'ppip')(null, null, FUNNELED, new Int32Array(1));
  connection = communicatorOf(mpi);
  if (launch && launch.size !== connection.size) throw mismatch(mpi.family, launch, library);
  return connection;
}

/** MPICH aborts if the socket that its launcher names is gone. */
function reachesLauncher(): boolean {
  const { PMI_FD } = process.env;
  try {
    // A plain stat of a socket would stop Node from following links to packages.
    return (
      !PMI_FD || (load('node:fs') as typeof import('node:fs')).fstatSync(Number(PMI_FD), { bigint: true }).isSocket()
    );
  } catch {
    return false;
  }
}

/** Whether Slurm's srun started this process. MPICH's mpiexec looks the same where it runs under Slurm. */
function underSrun({ family }: Launch): boolean {
  return family !== 'Open MPI' && process.env.SLURM_STEP_NUM_TASKS !== undefined;
}

function srunAdvice(family: Family): string {
  return `use srun --mpi=${family === 'MPICH' ? 'pmi2' : 'pmix'} (srun --mpi=list shows what there is), or mpiexec`;
}

/** The library and the launcher cannot talk to each other. */
function mismatch(family: Family, launch: Launch, named: string | undefined): InputError {
  const alone = `${launch.size} processes were launched, but the MPI library (${family}) does not see them as one job`;
  if (underSrun(launch))
    return new InputError(`${alone}, since srun gave it no process manager that it knows; ${srunAdvice(family)}`);
  if (launch.family === family)
    return new InputError(`${alone}; start with the mpiexec that was installed with that library`);
  const advice = named ? 'leave out -mpi_library' : `install ${launch.family}'s library`;
  return new InputError(
    `the MPI library is ${family}'s, but the launcher is ${launch.family}'s; ${advice}, or start with ${family}'s own mpiexec`,
  );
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
  // Node prints an uncaught error after the exit handlers, and none returns from MPI_Abort.
  let uncaught: unknown;
  process.on(
    'uncaughtExceptionMonitor',
    (error) => (uncaught = process.listenerCount('uncaughtException') === 0 && error),
  );
  process.on('exit', () => uncaught && open && console.error(uncaught));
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
