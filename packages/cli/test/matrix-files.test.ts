import { join } from 'node:path';
import { createProblem, readVector, writeMatrix, writeVector } from '@symgrid/library';
import { expect, it } from 'vitest';
import { distance, upTo } from '@symgrid/testing/dense';
import { expectRefusal, folder, json, symgrid } from '@symgrid/testing/command';
import { dense, product } from '@symgrid/testing/matrices';

it("warns of PETSc's upper triangle, and its advice, add -matrix_mirror symmetric, gives the whole matrix", () => {
  const cwd = folder({ 'b.txt': '1\n0\n1\n' });
  writeMatrix(
    join(cwd, 'A.petsc'),
    dense([
      [2, -1, 0],
      [0, 2, -1],
      [0, 0, 2],
    ]),
  );
  const solved = (words) => ({
    warnings: json(`solve -matrix A.petsc -rhs b.txt -o x.npy${words}`, { cwd }).warnings,
    x: Array.from(readVector(join(cwd, 'x.npy'), { size: 3 }), (value) => +value.toFixed(7)),
  });
  const { warnings, x } = solved('');
  expect(solved(/add( -\S+ \w+)/.exec(warnings[0])[1])).toEqual({ warnings: [], x: [1, 1, 1] });
  expect([x, solved(' -matrix_mirror none')]).toEqual([[0.625, 0.25, 0.5], { warnings: [], x }]);
});

it('takes a null space from a file, and refuses a vector that is none', () => {
  const { operator, nullSpace } = createProblem({ problem_type: 'elasticity', problem_bc: 'neumann', problem_n: 9 });
  const basis = nullSpace.map((v) => upTo(operator.size).map(v));
  const table = (columns) =>
    upTo(operator.size)
      .map((i) => columns.map((v) => v[i].toExponential()).join(' '))
      .join('\n');
  const cwd = folder({ 'rigid.txt': table(basis), 'wrong.txt': table([basis[0], upTo(operator.size).map(Math.cos)]) });
  writeMatrix(join(cwd, 'A.mtx'), operator);
  // A product is orthogonal to the null space.
  const exact = product(operator.toSparse(), upTo(operator.size).map(Math.sin));
  writeVector(join(cwd, 'b.npy'), product(operator.toSparse(), exact));
  writeVector(join(cwd, 'x0.npy'), Float64Array.from(basis[2]));
  const words = 'solve -matrix A.mtx -rhs b.npy -o x.npy -ksp_rtol 1e-12 -matrix_null_space';
  for (const more of ['', ' -pc_type lu', ' -matrix_grid none', ' -x0 x0.npy']) {
    expect(json(`${words} rigid.txt${more}`, { cwd })).toMatchObject({ converged: true, warnings: [] });
    expect(distance(readVector(join(cwd, 'x.npy'), operator), exact)).toBeLessThan(1e-8);
  }
  expectRefusal(symgrid(`${words} wrong.txt`, { cwd }), /wrong.txt: vector 2 is no null vector/);
});
