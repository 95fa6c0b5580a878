import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BIN, expectRefusal, folder, fromRoot, json, symgrid } from '@symgrid/testing/command';
import { findTool, MPI_ENVIRONMENT as env } from '@symgrid/testing/tools';

const mpiexec = findTool('MPI', 'mpiexec.openmpi', 'mpiexec');
const launch = (ranks, words, cwd, launcher = mpiexec) =>
  spawnSync(launcher, ['-n', String(ranks), process.execPath, ...words], {
    encoding: 'utf8',
    env,
    cwd,
    timeout: 100_000,
  });
const command = (words) => [BIN, ...words.split(' ')];

const SPLIT = [
  { problem_n: 90 },
  { problem_n: 90, kernels: 'wasm' },
  { problem_type: 'elasticity', problem_degree: 3, problem_n: '17,6' },
  { problem_degree: 8, problem_n: '17,5', problem_bc: 'periodic', mg_fine_smoother: 'vertex_patch' },
  { problem_dim: 3, problem_n: '19,6,7', problem_bc: 'neumann' },
  { problem_type: 'staggered_dg', problem_bc: 'dirichlet', problem_n: '45,20', ksp_type: 'gmres' },
  { problem_bc: 'periodic', problem_n: '67,40', problem_source: 'sine' },
  { problem_type: 'bspline', problem_degree: 3, problem_bc: 'periodic', problem_n: '64,50', ksp_type: 'minres' },
  {
    symbol: fromRoot('examples/symbols/twisted-complex.json'),
    problem_n: 70,
    ksp_type: 'bcgs',
    mg_levels_smoother: 'chebyshev',
    pc_mg_cycle_type: 'w',
  },
  { problem_n: '130,40', pc_mg_coarsening_factor: 3 },
  { problem_bc: 'periodic', problem_n: '131,41', problem_mass: 1, pc_mg_coarsening_factor: '4,3' },
  { problem_n: '100,30', problem_grading: 2, pc_mg_coarsening_factor: '3,4' },
  { problem_type: 'laplace_fd', problem_n: '130,40', pc_mg_restriction: 'half_weighting' },
  { problem_n: '130,41', pc_mg_galerkin: 'none' },
  { problem_type: 'stokes', problem_n: '40,9', problem_mass: 1 },
  { problem_type: 'stokes', problem_n: '61,9', mg_levels_smoother: 'vanka' },
  { problem_type: 'stokes', problem_element: 'mac', problem_n: '90,30', mg_levels_smoother: 'braess_sarazin' },
  { problem_type: 'laplace_fd', problem_bc: 'periodic', problem_n: '131,40', mg_levels_smoother: 'red_black' },
  { problem_type: 'convection_diffusion', problem_n: 70 },
  { problem_type: 'bspline', problem_degree: 6, problem_n: '75,20' },
  {
    problem_type: 'curl_curl',
    problem_n: '45,10',
    problem_bc: 'periodic',
    mg_fine_smoother: 'vertex_patch',
    mg_fine_smoother_width: 3,
  },
  { problem_n: '7,30', problem_anisotropy: 1e3, mg_levels_smoother: 'vertex_patch', ksp_type: 'richardson' },
  { medium: ['log-normal', 1, 2, 150] },
  { medium: ['circle', 2, 2, 45], problem_bc: 'periodic', kernels: 'wasm' },
  { medium: ['hole', 2, 2, 61], problem_bc: 'neumann' },
  { medium: ['hole', 1, 3, 26], problem_grading: 20 },
  { medium: ['graded', 2, 2, 50] },
  { medium: ['layers', 1, 2, 70], mg_levels_smoother: 'vertex_patch', pc_mg_projector: 'bspline' },
  { medium: ['L', 1, 2, 90], mg_levels_smoother: 'chebyshev', pc_mg_levels: 2 },
  { problem_type: 'laplace_fd', problem_n: 80, problem_coefficient: 3, mg_levels_smoother: 'jacobi' },
];
const FEWER_ROWS_THAN_RANKS = { problem_n: '3,12' };

function expectSerialResults(ranks, launcher) {
  const { stdout, stderr } = launch(
    ranks,
    [fromRoot('packages/mpi/test/cases.mjs'), JSON.stringify([...SPLIT, FEWER_ROWS_THAN_RANKS])],
    fromRoot(''),
    launcher,
  );
  const same = { converged: true, extraIterations: 0, difference: 0 };
  expect(JSON.parse(stdout || 'null'), stderr).toEqual([
    ...SPLIT.map(() => ({ ...same, copies: 1 })),
    { ...same, copies: ranks },
  ]);
}

describe.runIf(mpiexec)('under MPI', () => {
  it.each([1, 2, 3, 4])('gives the serial solutions bit for bit on %i ranks', (ranks) => expectSerialResults(ranks));

  it.runIf(existsSync('/usr/bin/mpiexec.mpich'))('does so with MPICH too', () =>
    expectSerialResults(2, '/usr/bin/mpiexec.mpich'),
  );

  it("prints a program's own uncaught error", () => {
    const script = `import { connectMpi } from ${JSON.stringify(fromRoot('dist/index.js'))}; connectMpi(); throw new Error('my ' + 'mistake');`;
    expect(launch(2, ['--input-type=module', '-e', script]).stderr).toMatch(/Error: my mistake/);
  });

  it('reads and writes by slab, and prints once', () => {
    const cwd = folder();
    symgrid('export -problem_n 170 -o_rhs b.npy', { cwd });
    const { iterations } = json('solve -problem_n 170 -rhs b.npy -o serial.npy', { cwd });
    const { stdout, stderr } = launch(
      2,
      command('solve -mpi -threads 2 -problem_n 170 -rhs b.npy -o shared.npy -json -ksp_converged_reason'),
      cwd,
    );
    expect([JSON.parse(stdout), stderr.match(/Linear solve/g)]).toEqual([
      expect.objectContaining({ ranks: 2, threads: 2, iterations }),
      ['Linear solve'],
    ]);
    expect(readFileSync(join(cwd, 'shared.npy')).equals(readFileSync(join(cwd, 'serial.npy')))).toBe(true);
  });

  it('refuses what cannot be split, with one message', () => {
    const { status, stderr } = launch(2, command('solve -mpi -mg_levels_smoother gauss_seidel'));
    expect([status, stderr.match(/symgrid: .*/g)]).toEqual([
      2,
      [expect.stringMatching(/natural order cannot be split.*coloured_gauss_seidel/)],
    ]);
  });

  it("ends the job with one rank's error, and leaves no result", () => {
    const rhs = '(i) => { if (i === 1599) throw new Error("the last entry is bad"); return 1; }';
    const cwd = folder({
      'p.mjs': `export default (s) => ({ name: 'p', problems: [{ name: 'bad', create: () => ({ operator: s.toeplitz(s.BlockSymbol.constant([[1]], 2), 40), rhs: ${rhs} }) }] });`,
    });
    const { status, stderr } = launch(
      2,
      command('solve -mpi -plugin p.mjs -problem_type bad -pc_type none -o x.npy'),
      cwd,
    );
    expect([status, stderr, readdirSync(cwd)]).toEqual([
      3,
      expect.stringMatching(/on rank 1: internal error.*the last entry is bad/),
      ['p.mjs'],
    ]);
  });

  it('ends the job when a rank is killed', async () => {
    const cwd = folder({ 'p.mjs': "console.error('pid', process.pid); export default { name: 'p' };" });
    const endless =
      'solve -mpi -plugin p.mjs -pc_type none -ksp_type richardson -ksp_richardson_scale 1e-9 -ksp_max_it 1000000000 -ksp_monitor';
    const job = spawn(mpiexec, ['-n', '2', process.execPath, ...command(endless)], { env, cwd, timeout: 60_000 });
    const [[text]] = await Promise.all([once(job.stderr, 'data'), once(job.stdout, 'data')]);
    process.kill(Number(/pid (\d+)/.exec(text)[1]), 'SIGKILL');
    const [status] = await once(job, 'exit');
    expect([job.killed, status > 0]).toEqual([false, true]);
  });

  it('says when threads have to share the core that their rank is bound to', () => {
    const warnings = (binding) =>
      spawnSync(mpiexec, ['--bind-to', binding, '-n', '2', process.execPath, ...command('solve -mpi -threads 2')], {
        encoding: 'utf8',
        env: { ...env, OMPI_MCA_rmaps_base_mapping_policy: 'hwthread' },
      }).stderr.match(/--bind-to none/g);
    expect([warnings('hwthread'), warnings('none')]).toEqual([cpus().length > 1 ? ['--bind-to none'] : null, null]);
  });

  it.each([
    ['-mg_levels_smoother gauss_seidel', 'use coloured_gauss_seidel', '-mg_levels_smoother coloured_gauss_seidel'],
    ['-pc_type ilu', 'use -pc_type mg', '-pc_type mg'],
  ])('advises what works in place of %s', (words, advice, option) => {
    expect(launch(2, command(`solve -mpi ${words}`)).stderr).toContain(advice);
    expect(launch(2, command(`solve -mpi ${words} ${option}`)).status).toBe(0);
  });

  it('advises what works for a launcher that the library does not know', () => {
    const named = symgrid('solve -mpi -mpi_library libmpi.so.40', { env: { ...env, PMI_RANK: '0', PMI_SIZE: '2' } });
    expectRefusal(named, /the launcher is MPICH's; leave out -mpi_library, or start with Open MPI's own mpiexec/);
    expect(launch(2, command('solve -mpi -mpi_library libmpi.so.40')).status).toBe(0);
    const slurm = symgrid('solve -mpi', { env: { ...env, SLURM_PROCID: '0', SLURM_STEP_NUM_TASKS: '2' } });
    expectRefusal(slurm, /use srun --mpi=pmix/);
  });

  it('warns under a launcher without -mpi', () => {
    expect(launch(2, command('solve -problem_n 5')).stderr.match(/add -mpi/g)).toHaveLength(1);
  });
});

it.runIf(existsSync('/usr/bin/mpiexec.mpich'))("says what to start if MPICH's descriptor is closed on the way", () => {
  // As npx does, this passes on only the three standard descriptors.
  const relay =
    "process.exit(child_process.spawnSync(process.execPath, process.argv.slice(1), { stdio: 'inherit' }).status)";
  const { status, stderr } = launch(2, ['-e', relay, ...command('solve -mpi')], undefined, '/usr/bin/mpiexec.mpich');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^symgrid: .* start node_modules\/.bin\/symgrid/)]);
});

it('says what is missing if the library cannot be loaded', () => {
  expectRefusal(symgrid('solve -mpi -mpi_library /no/libmpi.so'), /no MPI library could be loaded|npm install koffi/);
});
