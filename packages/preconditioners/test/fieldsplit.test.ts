import { createProblem, findStructure, SparseMatrix, sparseOperator, toeplitz } from '@symgrid/library';
import { expect, it } from 'vitest';
import { run } from '@symgrid/testing/solves';
import { distance, upTo } from '@symgrid/testing/dense';
import { generator, randomVector } from '@symgrid/testing/random';

const stokes = (options) => createProblem({ problem_type: 'stokes', problem_n: 12, ...options }).operator;

/** Solves for a known x, whose pressure has no mean. */
function solved(operator, options = {}, isPressure = () => false) {
  const a = operator.toSparse();
  const [exact, b] = [randomVector(generator(3), a.rows), new Float64Array(a.rows)];
  const pressures = upTo(a.rows).filter(isPressure);
  const mean = pressures.reduce((total, i) => total + exact[i] / pressures.length, 0);
  for (const i of pressures) exact[i] -= mean;
  a.apply(exact, b);
  const result = run(options, { operator, b });
  return { ...result, error: distance(run({ ...options, ksp_rtol: 1e-11 }, { operator, b }).x, exact) };
}

function expectSplit(result, most) {
  expect(result).toMatchObject({ converged: true, method: expect.stringMatching(/with fieldsplit$/), warnings: [] });
  expect(result.iterations).toBeLessThanOrEqual(most);
  expect(result.error).toBeLessThan(1e-6);
}

it.each([
  {},
  { problem_n: [37, 20], problem_mass: 0.3 },
  { problem_n: 70, problem_element: 'mac', problem_mass: 1000 },
  { problem_n: 33, problem_element: 'mac', problem_viscosity: 0.02 },
  { problem_n: 7, problem_dim: 3, problem_element: 'mac' },
])('is the default for Stokes flow with %o, and finds the constant pressure', (options) => {
  const operator = stokes(options);
  const d = operator.grid.blockSize;
  const isPressure = (i) => i % d === d - 1;
  expectSplit(solved(operator, {}, isPressure), 27);
  expectSplit(solved(toeplitz(operator.symbol, operator.grid.shape)), 30);
  expectSplit(solved(findStructure(sparseOperator(operator.toSparse()), { grid: [] }), {}, isPressure), 50);
});

it.each([
  ['mac', 1, [0, 0], 17],
  ['mac', 1, [Math.PI, 0], 17],
  ['taylor_hood', 1, [0.7, -1.9], 20],
  ['mac', 1e-6, [0, 0], 35],
  ['taylor_hood', 1e-4, [0, 0], 35],
])('does not stall on an almost constant pressure: %s, viscosity %f, moved to %j', (element, viscosity, zero, most) => {
  const { symbol } = stokes({ problem_element: element, problem_viscosity: viscosity });
  const { iterations, converged, error } = solved(toeplitz(symbol.modulate(zero), 63));
  expect([converged, error < 1e-6]).toEqual([true, true]);
  expect(iterations).toBeLessThanOrEqual(most);
});

const EXACT = { fieldsplit_0_pc_type: 'lu', fieldsplit_1_ksp_type: 'gmres', fieldsplit_1_ksp_rtol: 1e-12 };

// Murphy, Golub and Wathen give the degrees of these minimal polynomials.
it.each([
  ['full', 1],
  ['upper', 2],
  ['lower', 2],
  ['diag', 3],
])('ends the exact Schur form %s in %i iterations', (form, count) => {
  const operator = toeplitz(stokes().symbol, 5);
  for (const each of [operator, sparseOperator(operator.toSparse())]) {
    const result = solved(each, { ...EXACT, pc_fieldsplit_schur_fact_type: form });
    expectSplit(result, count);
    expect(result.iterations).toBe(count);
  }
});

it.each([
  { ksp_type: 'minres' },
  { pc_fieldsplit_schur_precondition: 'selfp', fieldsplit_1_pc_type: 'jacobi' },
  { pc_fieldsplit_0_fields: [0, 1], fieldsplit_0_ksp_type: 'cg', fieldsplit_0_ksp_rtol: 1e-2 },
])('takes %o', (options) => {
  expectSplit(
    solved(stokes({ problem_element: 'mac' }), options, (i) => i % 3 === 2),
    45,
  );
});

it.each(['additive', 'multiplicative', 'symmetric_multiplicative'])(
  'applies the %s form as block relaxation does',
  (type) => {
    const { operator } = createProblem({ problem_type: 'elasticity', problem_n: 4, problem_bc: 'dirichlet' });
    const [a, b] = [operator.toSparse(), randomVector(generator(1), operator.size)];
    const order = type === 'symmetric_multiplicative' ? [0, 1, 0] : [0, 1];
    const [z, product] = [new Float64Array(b.length), new Float64Array(b.length)];
    for (const field of order) {
      if (type !== 'additive') a.apply(z, product);
      const block = SparseMatrix.build(b.length / 2, b.length / 2, (i, add) =>
        a.visitRow(2 * i + field, (j, value) => j % 2 === field && add(j >> 1, value)),
      );
      const defect = b.map((value, i) => value - product[i]).filter((_, i) => i % 2 === field);
      run({ pc_type: 'lu' }, { operator: sparseOperator(block), b: defect }).x.forEach(
        (value, i) => (z[2 * i + field] += value),
      );
    }
    const options = { ksp_type: 'preonly', pc_type: 'fieldsplit', pc_fieldsplit_type: type, fieldsplit_pc_type: 'lu' };
    expect(distance(run(options, { operator, b }).x, z)).toBeLessThan(1e-11);
    const sparse = { operator: sparseOperator(a), b };
    expect(distance(run({ ...options, pc_fieldsplit_block_size: 2 }, sparse).x, z)).toBeLessThan(1e-11);
  },
);

it("puts the cavity's vortex where it is published", () => {
  const n = 64;
  const { x } = run({ problem_type: 'stokes', problem_source: 'cavity', problem_n: n });
  const mac = run({ problem_type: 'stokes', problem_element: 'mac', problem_source: 'cavity', problem_n: n }).x;
  // The stream function on the centre line is least, −0.1001, at the height 0.765.
  const lines = [(j) => x[9 * ((n / 2) * (n + 1) + j + 1) + 2], (j) => mac[3 * ((n / 2 - 1) * n + j)]];
  for (const u of lines) {
    const stream = upTo(n).map((top) => upTo(top).reduce((total, j) => total + u(j) / n, 0));
    expect(Math.min(...stream)).toBeCloseTo(-0.1001, 3);
    expect(stream.indexOf(Math.min(...stream)) / n).toBeCloseTo(0.765, 1);
  }
});

it.each([
  [
    { problem_type: 'stokes', pc_fieldsplit_type: 'additive', pc_type: 'fieldsplit' },
    /split 1 has zeros on its diagonal/,
  ],
  [{ problem_type: 'stokes', pc_fieldsplit_0_fields: [0, 9] }, /field 9 is not one of the fields 0 to 8/],
  [{ problem_type: 'stokes', pc_fieldsplit_schur_precondition: 'a11' }, /A₁₁ has zeros/],
  [{ problem_type: 'laplace_fd', pc_type: 'fieldsplit' }, /needs several fields/],
  [
    { problem_type: 'elasticity', problem_dim: 3, pc_type: 'fieldsplit', pc_fieldsplit_type: 'schur' },
    /two splits, not 3/,
  ],
])('refuses %o', (options, message) => {
  expect(() => run({ problem_n: 4, ...options })).toThrow(message);
});

it('says that splits have no names', () => {
  const { warnings } = run({ problem_type: 'stokes', problem_n: 8, fieldsplit_velocity_pc_type: 'lu' });
  expect(warnings.join()).toMatch(/as in -fieldsplit_0_pc_type/);
});
