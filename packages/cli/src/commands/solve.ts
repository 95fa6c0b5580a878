import {
  InputError,
  type Operator,
  register,
  resolve,
  type Solver,
  TOKENS,
  writeDistributedVector,
} from '@symgrid/library';
import {
  checkOutput,
  checkOverwrites,
  type Options,
  type Solved,
  solveFiles,
  writeColumns,
} from '@symgrid/library/command';
import { connectMpi, launchOf, type Mpi } from '@symgrid/mpi';
import { type Command, EXIT } from '../command.js';
import { subjectOf, untested } from '../report/subject.js';
import { REPORT_OPTIONS, reportWriter } from '../report/writer.js';
import { aligned, print, printJson, status, tell, warn } from '../terminal.js';

const OUTPUT_OPTIONS = {
  o: {
    type: 'string',
    help: 'a file for the solution: .npy, .mtx, .petsc, .txt or .csv; that of -rhs or -x0 is replaced once x has converged',
  },
  o_on_grid: { type: 'boolean', help: 'for a cut domain, write all unknowns of its grid, with 0 where it is cut away' },
} as const;

const MPI_OPTIONS = {
  mpi: { type: 'boolean', default: false, help: 'share the solve among the processes that mpiexec started' },
  mpi_library: { type: 'string', help: "the path of the MPI library; by default that of the launcher's kind" },
} as const;

const PATHS = { compiled: 'compiled stencil', sparse: 'sparse matrix', function: "the user's function" };

export const command: Command = {
  usage: '[-option value …]',

  declare({ options, workbench }) {
    options.read({ ...OUTPUT_OPTIONS, ...REPORT_OPTIONS, ...MPI_OPTIONS });
    workbench.declare('solve');
  },

  async run({ options, workbench, json }) {
    const mpi = join(options);
    const leads = (mpi?.rank ?? 0) === 0;
    const shared = mpi && mpi.size > 1 ? mpi : undefined;
    const { o: path, o_on_grid: onGrid } = options.read(OUTPUT_OPTIONS);
    const report = reportWriter(options);
    if (path !== undefined) checkOutput(path, 'vector');
    if (shared && path !== undefined && !/\.npy$/i.test(path))
      throw new InputError(`${path}: several processes can only write a .npy file`);

    if (onGrid && (shared || path === undefined))
      throw new InputError('-o_on_grid needs -o FILE, and a single process');

    const solver = workbench.solver(json ? tell : print);
    if (mpi) register(solver.container, TOKENS.communicator, { useValue: mpi });
    if (leads) solver.on('warning', warn);
    if (leads) showProgress(solver);
    const solved = solveFiles(solver, options);
    const { result } = solved;
    const { operator } = resolve(solver.container, TOKENS.problem);
    if ((!result.converged || untested(result)) && checkOverwrites(Object.entries(options.given()), ['rhs', 'x0'])) {
      if (leads) warn(`x has not converged, so it does not replace ${path}`);
    } else if (path !== undefined && shared) writeDistributedVector(path, result, operator, shared);
    else if (path !== undefined)
      writeColumns(path, onGrid ? onWholeGrid(solved.x, operator) : solved.x, operator.complex === true);
    mpi?.finalize();
    if (!leads) return EXIT.done;

    const lines = summary(solved);
    if (json) printJson({ version: 1, ...result, x: undefined, part: undefined });
    else print(aligned(lines));
    await report(async () =>
      (await import('../report/solve-page.js')).solvePage(
        solved,
        lines,
        operator,
        solver.view(),
        subjectOf(options, operator),
      ),
    );
    return result.converged ? EXIT.done : EXIT.failed;
  },
};

function showProgress(solver: Solver): void {
  if (!process.stderr.isTTY) return;
  status('reading the problem, and setting up');
  solver.on('level', ({ level, unknowns }) => status(`setting up level ${level}, with ${unknowns} unknowns`));
  solver.on('iteration', ({ iteration, relativeResidual }) =>
    status(`iteration ${iteration}, relative residual ${relativeResidual.toExponential(1)}`, iteration > 1),
  );
}

function onWholeGrid({ vectors, complex }: Solved['x'], { cut }: Operator): Solved['x'] {
  if (!cut) return { vectors, complex };
  const parts = complex ? 2 : 1;
  const spread = (x: Float64Array): Float64Array => {
    const whole = new Float64Array(parts * cut.grid.size);
    x.forEach((value, i) => (whole[parts * cut.unknowns[Math.floor(i / parts)] + (i % parts)] = value));
    return whole;
  };
  return { vectors: vectors.map(spread), complex };
}

function join(options: Options): Mpi | undefined {
  const { mpi, mpi_library: library } = options.read(MPI_OPTIONS);
  if (mpi) return connectMpi(library);
  const launch = launchOf();
  if (launch?.rank === 0 && launch.size > 1)
    warn(`${launch.size} processes were launched, and each solves the whole system alone; add -mpi to share it`);
  return undefined;
}

function summary({ result, worst, madeUp }: Solved): [string, string][] {
  const { converged, grid, columns, threads, ranks, structureSeconds, setupSeconds, solveSeconds } = result;
  const blocks = grid ? `${grid.shape.join('×')} blocks of ${grid.blockSize}` : 'no grid';
  const done = `${columns?.filter((column) => column.converged).length} ${untested(result) ? 'ran untested' : 'converged'}`;
  const verdict = untested(result) ? 'nothing was tested' : converged ? 'converged' : 'did not converge';
  const search = structureSeconds ? `${structureSeconds.toFixed(3)} s structure + ` : '';
  const workers = `${ranks > 1 ? `${ranks} ranks of ` : ''}${threads} ${threads === 1 ? 'thread' : 'threads'}`;
  const lines = {
    unknowns: String(result.unknowns),
    path: `${result.dense ? 'dense, by FFT' : PATHS[result.path]}, ${blocks}; ${result.method}`,
    found: result.structure,
    'right-hand sides': columns && `${columns.length}, of which ${done}; the worst is number ${worst + 1}`,
    'right-hand side': madeUp && 'none was given, so b = A x for a made-up x',
    result: `${verdict} (${result.reason})`,
    iterations: String(result.iterations),
    'relative residual': result.relativeResidual.toExponential(2),
    'L² error': result.l2Error?.toExponential(4),
    time: `${search}${setupSeconds.toFixed(3)} s set-up + ${solveSeconds.toFixed(3)} s solve, on ${workers} with ${result.kernels} kernels`,
  };
  return Object.entries(lines).filter((line): line is [string, string] => Boolean(line[1]));
}
