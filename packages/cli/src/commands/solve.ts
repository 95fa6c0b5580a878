import { InputError, Solver, TOKENS, writeDistributedVector } from '@symgrid/core';
import { checkOutput, createContainer, type Options, resolve, writeColumns } from '@symgrid/core/internal';
import { connectMpi, launchOf, type Mpi } from '@symgrid/mpi';
import { type Command, EXIT } from '../command.js';
import { REPORT_OPTIONS, reportWriter } from '../report/writer.js';
import type { Solved } from '../solve-columns.js';
import { solveFiles, VECTOR_OPTIONS } from '../solve-files.js';
import { aligned, print, printJson, tell, warn } from '../terminal.js';

const FILE_OPTIONS = {
  ...VECTOR_OPTIONS,
  o: { type: 'string', help: 'a file for the solution: .npy, .mtx, .petsc, .txt or .csv' },
} as const;

const MPI_OPTIONS = {
  mpi: { type: 'boolean', default: false, help: 'share the solve among the processes that mpiexec started' },
  mpi_library: { type: 'string', help: "the path of the MPI library; by default that of the launcher's kind" },
} as const;

const PATHS = { compiled: 'compiled stencil', sparse: 'sparse matrix', function: "the user's function" };

export const command: Command = {
  usage: '[-option value …]',

  declare({ options, registry }) {
    options.read({ ...FILE_OPTIONS, ...REPORT_OPTIONS, ...MPI_OPTIONS });
    new Solver(createContainer(registry, options), print).setUp().dispose();
  },

  async run({ options, registry, json }) {
    const mpi = join(options);
    const leads = (mpi?.rank ?? 0) === 0;
    const shared = mpi && mpi.size > 1 ? mpi : undefined;
    const files = options.read(FILE_OPTIONS);
    const report = reportWriter(options);
    if (files.o !== undefined) checkOutput(files.o, 'vector');
    if (shared && files.o !== undefined && !/\.npy$/i.test(files.o))
      throw new InputError(`${files.o}: several processes can only write a .npy file`);

    const solver = new Solver(createContainer(registry, options), json ? tell : print);
    if (mpi) solver.container.register(TOKENS.communicator, { useValue: mpi });
    if (leads) solver.on('warning', warn);
    const solved = solveFiles(solver, options);
    const { result } = solved;
    const { operator } = resolve(solver.container, TOKENS.problem);
    if (files.o !== undefined && shared) writeDistributedVector(files.o, result, operator, shared);
    else if (files.o !== undefined) writeColumns(files.o, solved.x, operator.complex === true);
    mpi?.finalize();
    if (!leads) return EXIT.done;

    if (json) printJson({ version: 1, ...result, x: undefined, part: undefined });
    else print(aligned(summary(solved)));
    await report(async () =>
      (await import('../report/solve-page.js')).solvePage(solved, summary(solved), operator, solver.view()),
    );
    return result.converged ? EXIT.done : EXIT.failed;
  },
};

function join(options: Options): Mpi | undefined {
  const { mpi, mpi_library: library } = options.read(MPI_OPTIONS);
  if (mpi) return connectMpi(library);
  const launch = launchOf();
  if (launch?.rank === 0 && launch.size > 1)
    warn(`${launch.size} processes were launched, and each solves the whole system alone; add -mpi to share it`);
  return undefined;
}

function summary({ result, worst, madeUp }: Solved): [string, string][] {
  const {
    unknowns,
    converged,
    reason,
    iterations,
    relativeResidual,
    l2Error,
    setupSeconds,
    solveSeconds,
    threads,
    ranks,
    path,
    method,
    grid,
    columns,
  } = result;
  const done = columns?.filter((column) => column.converged).length;
  const several: [string, string][] = columns
    ? [['right-hand sides', `${columns.length}, of which ${done} converged; the worst is number ${worst + 1}`]]
    : [];
  const workers = `${ranks > 1 ? `${ranks} ranks of ` : ''}${threads} ${threads === 1 ? 'thread' : 'threads'}`;
  return [
    ['unknowns', String(unknowns)],
    ['path', `${PATHS[path]}, ${grid ? `${grid.shape.join('×')} blocks of ${grid.blockSize}` : 'no grid'}; ${method}`],
    ...several,
    ...(madeUp ? [['right-hand side', 'none was given, so b = A x for a made-up x'] satisfies [string, string]] : []),
    ['result', `${converged ? 'converged' : 'did not converge'} (${reason})`],
    ['iterations', String(iterations)],
    ['relative residual', relativeResidual.toExponential(2)],
    ...(l2Error === undefined ? [] : [['L² error', l2Error.toExponential(4)] satisfies [string, string]]),
    ['time', `${setupSeconds.toFixed(3)} s set-up + ${solveSeconds.toFixed(3)} s solve, on ${workers}`],
  ];
}
