import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProblem, createSolver, readVector } from '@symgrid/library';
import { expect, it } from 'vitest';
import { distance, upTo } from '@symgrid/testing/dense';
import { expectRefusal, folder, json, symgrid } from '@symgrid/testing/command';
import { npy } from '@symgrid/testing/matrices';

const coefficient = upTo(30).map((i) => 1 + (i % 7));
const mask = upTo(30).map((i) => Number(i !== 14));
const lines = [upTo(6).map((i) => i * i), upTo(7)];
const FILES = {
  'k.npy': npy([5, 6], coefficient),
  'mask.npy': npy([5, 6], mask),
  'x.npy': npy([6], lines[0]),
  'y.npy': npy([7], lines[1]),
  'nan.npy': npy([5, 6], coefficient.with(8, NaN)),
};
const SOLVE = 'solve -problem_grid_lines x.npy,y.npy -problem_source 1';

it('reads a coefficient, a mask and grid lines, and writes x on the whole grid', () => {
  const cwd = folder(FILES);
  const { converged } = json(`${SOLVE} -problem_coefficient k.npy -problem_mask mask.npy -o u.npy -o_on_grid`, { cwd });
  const problem = createProblem({
    problem_grid_lines: lines,
    problem_coefficient: coefficient,
    problem_mask: mask,
    problem_source: 1,
  });
  const { x } = createSolver({ pc_type: 'lu' }).setProblem(problem).solve();
  const whole = new Float64Array(9 * 11);
  problem.operator.cut.unknowns.forEach((place, k) => (whole[place] = x[k]));
  expect(converged).toBe(true);
  expect(distance(readVector(readFileSync(join(cwd, 'u.npy')), { size: 99 }), whole)).toBeLessThan(1e-7);
});

it('names the file and the element of a bad value', () => {
  expectRefusal(
    symgrid(`${SOLVE} -problem_coefficient nan.npy`, { cwd: folder(FILES) }),
    /-problem_coefficient nan.npy is NaN for element \[1, 2\]/,
  );
});

it('says which problem takes a mask', () => {
  expect(symgrid('solve -problem_type laplace_fd -problem_mask 1').stderr).toMatch(/it is for -problem_type fem$/m);
});
