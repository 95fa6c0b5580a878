// `npm run bench [-- PART …]`. Only ratios from one run mean anything.
import { cpus } from 'node:os';
import { benchCodes, benchGrowth } from './codes.mjs';
import { benchDefaults } from './defaults.mjs';
import { benchColumns, benchDense, benchLevinson } from './dense.mjs';
import { benchHard } from './hard.mjs';
import { benchKernels } from './kernels.mjs';
import { benchLater } from './later.mjs';
import { benchPeers, CASES, LARGE, optionsOf, peersAreInstalled } from './peers.mjs';
import { benchRelease } from './release.mjs';
import { benchBlocks, benchDesign, benchLine, benchRanks, benchSizes, benchStartUp, benchThreads } from './scaling.mjs';
import { benchStokes } from './stokes.mjs';
import { benchMedia, benchVarying, benchVaryingCosts } from './varying.mjs';

const withPeers = (measure) => () =>
  peersAreInstalled() ? measure() : { 'left out': 'bench/peers.mjs says what to install' };

const PARTS = {
  peers: [
    'Set-up and solve in a fresh process, on two cores',
    withPeers(() => Object.entries(CASES).flatMap(([name, problem]) => benchPeers({ name, problem }))),
  ],
  large: ['The same for 16.8 million unknowns', withPeers(() => benchPeers(LARGE))],
  varying: ['The same where coefficients vary, with finding the structure', withPeers(benchVarying)],
  codes: ['The same for matrices from DOLFINx, with their coordinates', withPeers(benchCodes)],
  growth: ['Those matrices as they grow', withPeers(benchGrowth)],
  stokes: ["Stokes flow beside PETSc's field split with BoomerAMG and a pressure mass matrix", withPeers(benchStokes)],
  dense: ["Dense systems beside CG with τ on SciPy's FFT, and the sine transform", withPeers(benchDense)],
  levinson: ["A dense system beside SciPy's solve_toeplitz", withPeers(benchLevinson)],
  columns: ['The most iterations on dense symbols', benchColumns],
  hard: ['Iterations on hard symbols', benchHard],
  resetup: ['Smooth Q2 in 2D: memory, and new coefficients', benchVaryingCosts],
  media: ['Iterations at 4,000 and a million unknowns: built in; from the matrix', benchMedia],
  later: ['A later solve, and how many times as long the other back ends take', benchLater],
  release: ['First solves, and how many times as long they take as in the last release', benchRelease],
  kernels: [
    "Each kernel's share of the arithmetic (A) or bandwidth (B) limit of one core",
    () => Object.entries(CASES).map(([name, problem]) => benchKernels(name, optionsOf(problem))),
  ],
  blocks: ['Large blocks in 3D, in a fresh process', benchBlocks],
  threads: ['One thread against two', benchThreads],
  ranks: ['Q4, 2D, n = 1023: one MPI rank against two', withPeers(benchRanks)],
  sizes: ['Q2 in 2D as it grows, whole process', benchSizes],
  start: ['Start-up, and many solvers in turn', benchStartUp],
  design: ['Set-up alone, degree 2 in 2D', benchDesign],
  line: ['Q2 in 1D, a million unknowns', withPeers(benchLine)],
  defaults: ['The defaults on random symbols', benchDefaults],
};

const chosen = process.argv.slice(2).filter((word) => word !== '--');
if (chosen.some((name) => !(name in PARTS))) throw new Error(`the parts are ${Object.keys(PARTS).join(', ')}`);
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const [title, measure] of (chosen.length > 0 ? chosen : Object.keys(PARTS)).map((name) => PARTS[name])) {
  console.log(`\n${title}`);
  console.table(measure());
}
