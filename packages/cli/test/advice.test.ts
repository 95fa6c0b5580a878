// Each option that a message recommends is taken from that message, tried, and seen to succeed.
import { readdirSync, readFileSync } from 'node:fs';
import { analyze, BlockSymbol, findStructure, InputError, sparseOperator, toeplitz } from '@symgrid/library';
import { expect, it } from 'vitest';
import { folder, fromRoot, symgrid } from '@symgrid/testing/command';
import { convection, dense } from '@symgrid/testing/matrices';
import { run, system } from '@symgrid/testing/solves';

const SMALL = '-problem_n 15';
const given = (operator) => ({ operator, b: (i) => 1 + Math.cos(i) });
const exchange = given(
  findStructure(
    dense([
      [0, 1, 0, 0],
      [1, 0, 1, 0],
      [0, 1, 0, 1],
      [0, 0, 1, 0],
    ]),
  ),
);
const wind = given(findStructure(sparseOperator(convection(40, 50 / 41, 'central', 0.1))));
const term = (offset, block) => ({ offset, block });
const stokes = new BlockSymbol([
  term(
    [0, 0],
    [
      [2, 0, 1],
      [0, 2, 1],
      [0, 0, 0],
    ],
  ),
  term(
    [-1, 0],
    [
      [-1, 0, -1],
      [0, -1, 0],
      [0, 0, 0],
    ],
  ),
  term(
    [0, -1],
    [
      [-1, 0, 0],
      [0, -1, -1],
      [0, 0, 0],
    ],
  ),
]);
const saddle = given(toeplitz(stokes.plus(stokes.adjoint()), 15));
const oblique = new BlockSymbol(
  [
    [0, 2],
    [1, -1],
    [-1, -1],
  ].map(([j, value]) => ({ offset: [j, j], block: [[value]] })),
);
const { operator: laplacian } = system(SMALL);
const smoother = (name) => ({
  name,
  smoothers: [{ name: 'mine', create: () => ({ setUp: (level) => level.relaxation({ order: 'coloured' }) }) }],
});
const linear = fromRoot('examples/symbols/q2-stiffness.json');

/** The advice, the options and the system that draw it, and the values that the user has to fill in. */
const CASES = [
  ['a direct solve is -ksp_type gmres -pc_type lu', '-pc_type sor', exchange],
  ['a direct solve is -ksp_type gmres -pc_type lu', '-ksp_type minres -pc_type jacobi', exchange],
  [
    'a direct solve is -ksp_type gmres -pc_type lu',
    '-pc_type ilu',
    given(
      dense([
        [0, 1],
        [1, 0],
      ]),
    ),
  ],
  ['a direct solve is -ksp_type gmres -pc_type lu', '-pc_type icc', wind],
  ['a direct solve is -ksp_type gmres -pc_type lu', '-ksp_type gmres', wind],
  ['a direct solve is -ksp_type gmres -pc_type lu', '-ksp_type cg', saddle],
  [
    'a direct solve is -ksp_type gmres -pc_type lu',
    '-ksp_type cg -pc_type none',
    given(
      dense([
        [1, 2],
        [2, 1],
      ]),
    ),
  ],
  ['a direct solve is -ksp_type preonly -pc_type cholesky', '', given(toeplitz(oblique, 20))],
  ['give -pc_fieldsplit_block_size', '-pc_type fieldsplit', given(sparseOperator(convection(8, 0, 'central'))), '2'],
  ['use -pc_fieldsplit_schur_precondition auto', '-pc_fieldsplit_schur_precondition a11', saddle],
  ['use -pc_type lu', '', given(findStructure(sparseOperator(convection(20, 15, 'central'))))],
  ['use -ksp_type fgmres', `${SMALL} -mg_levels_ksp_type gmres`],
  ['use -ksp_type gmres', `${SMALL} -pc_mg_type kaskade`],
  ['use -ksp_type gmres', `${SMALL} -ksp_type minres -pc_type sor -pc_sor_forward`],
  ['use -ksp_type cg', `${SMALL} -ksp_type richardson -pc_mg_type additive`],
  ['a small -ksp_richardson_scale', `${SMALL} -ksp_type richardson -pc_mg_type additive`, {}, '0.3'],
  ['use -pc_type none', '-pc_type jacobi', given({ size: laplacian.size, apply: (x, y) => laplacian.apply(x, y) })],
  [
    'use -ksp_norm_type unpreconditioned',
    '-ksp_norm_type natural',
    given(
      dense([
        [1e30, -1, 0],
        [-1, 2, -1],
        [0, -1, 2],
      ]),
    ),
  ],
  ['give -ksp_chebyshev_eigenvalues', `${SMALL} -ksp_type chebyshev -pc_mg_type full`, {}, '0.5,1.2'],
  ['set -pc_mg_levels', '-problem_n 15 -problem_dim 1 -pc_mg_levels 9 -mg_levels_1_projector bspline', {}, '3'],
  ['with -plugin_override', `${SMALL} -mg_levels_smoother mine`, { plugins: [smoother('a'), smoother('b')] }],
];

function attempt(words, settings) {
  try {
    const { converged, warnings } = run(words, settings);
    return { converged, messages: warnings.join('\n') };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { converged: false, messages: error.message };
  }
}

it.each(CASES)('"%s", after %s', (advice, words, settings = {}, values = '') => {
  expect(attempt(words, settings).messages).toContain(advice);
  const followed = attempt(`${words} ${advice.slice(advice.indexOf(' -'))} ${values}`, settings);
  expect(followed).toEqual({ converged: true, messages: expect.not.stringContaining(advice) });
});

it('"set -problem_bc dirichlet" and the others, for a source', () => {
  const options = { problem_type: 'staggered_dg', problem_n: 8, problem_source: (x) => Math.cos(2 * Math.PI * x) };
  const [, ...choices] = /set -problem_bc (\w+), (\w+) or (\w+)/.exec(
    attempt({ ...options, problem_bc: 'toeplitz' }).messages,
  );
  expect(choices.map((bc) => attempt({ ...options, problem_bc: bc }).converged)).toEqual([true, true, true]);
});

it('"-mg_fine_projector", for a projector that fits the finest level alone', () => {
  const hat = new BlockSymbol([term([0], [[0.5], [1]]), term([1], [[0.5], [0]])]);
  const options = (prefix) => ({
    symbol: linear,
    [`${prefix}projector`]: 'symbol',
    [`${prefix}projector_file`]: hat,
    [`${prefix}projector_halve`]: false,
  });
  expect(attempt(options('pc_mg_')).messages).toContain('-mg_fine_projector sets one');
  expect(attempt(options('mg_fine_'))).toEqual({ converged: true, messages: '' });
});

it("the analysis' value of z, for a V-cycle that would degrade", () => {
  const words =
    '-problem_dim 1 -problem_n 255 -ksp_type richardson -ksp_max_it 100 -mg_levels_smoother gauss_seidel -pc_mg_projector pz -pc_mg_projector_z 1';
  const [advice] = /-pc_mg_projector_z [\d.]+/.exec(analyze(words).warnings.join());
  expect([attempt(words).converged, attempt(`${words} ${advice}`).converged]).toEqual([false, true]);
});

it('"use -format csv", for results that make too large a table', () => {
  const cells = Array.from({ length: 1500 }, (_, k) => ({ parameters: { a: k, b: k }, status: 'done', iterations: 1 }));
  const results = { format: 'symgrid-sweep', version: 1, command: 'solve', swept: ['a', 'b'], cells };
  const cwd = folder({ 'r.json': JSON.stringify(results) });
  const [, advice] = /use (-format csv)/.exec(symgrid('sweep r.json', { cwd }).stderr);
  expect(symgrid(`sweep r.json ${advice}`, { cwd }).status).toBe(0);
});

it('knows of all the advice in the source', () => {
  const read = (path) => readFileSync(fromRoot(path), 'utf8');
  const tests = ['cli/test/advice', 'cli/test/batch-systems', 'cli/test/matrix-files', 'mpi/test/mpi']
    .map((name) => read(`packages/${name}.test.ts`))
    .join();
  const advice = readdirSync(fromRoot('packages')).flatMap((name) =>
    readdirSync(fromRoot(`packages/${name}/src`), { recursive: true })
      .filter((file) => file.endsWith('.ts'))
      .flatMap(
        (file) =>
          read(`packages/${name}/src/${file}`)
            .replace(/^\s*(\/[/*]|\*|help:).*|help: .*/gm, '')
            .match(/\b(use|give|set|add|solve is|a small|leave out) -[a-z_]+( (?!or|to|if)[a-z]+\b)?/g) ?? [],
      ),
  );
  expect(advice.length).toBeGreaterThan(10);
  expect(advice.filter((words) => !tests.includes(words))).toEqual([]);
});
