// A right-hand side or a guess that is an array on the grid.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readArray } from '@symgrid/library';
import { expect, it } from 'vitest';
import { bytesOf, npyHeader } from '@symgrid/formats/matrices/npy';
import { expectRefusal, folder, json, symgrid } from '@symgrid/testing/command';

const npy = (...shape) => {
  const values = Float64Array.from({ length: shape.reduce((a, b) => a * b) }, (_, k) => k % 7);
  return Buffer.concat([npyHeader(shape, false), bytesOf(values)]);
};
const GRID = '-problem_type laplace_fd -problem_n 30,20';

it.each([
  [`${GRID} -rhs`, npy(20, 30)],
  [`${GRID} -x0`, npy(20, 30, 1)],
  [`${GRID} -rhs`, `${'2.5 '.repeat(30)}\n`.repeat(20)],
  ['-problem_type laplace_fd -problem_dim 3 -problem_n 4,5,6 -rhs', npy(5, 4, 6)],
  ['-problem_degree 2 -problem_n 4,3 -rhs', npy(5, 7)],
  ['-problem_type staggered_dg -problem_degree 1 -problem_n 5,6 -rhs', npy(4, 5, 6)],
])('refuses the directions in another order, for %s', (words, b) => {
  expectRefusal(symgrid(`solve ${words} b`, { cwd: folder({ b }) }), /the grid has .* it may need a transpose/);
});

it('does so for the grid that is found in a matrix', () => {
  const cwd = folder({ b: npy(20, 30) });
  symgrid(`export ${GRID} -o A.mtx`, { cwd });
  expectRefusal(symgrid('solve -matrix A.mtx -rhs b', { cwd }), /20×30, but the grid has 30×20/);
});

it("takes the grid's shape in silence and any other with a warning, and writes x flat", () => {
  const cwd = folder({ flat: npy(600), grid: npy(30, 20), other: npy(15, 40) });
  const names = ['flat', 'grid', 'other'];
  const warnings = names.map((name) => json(`solve ${GRID} -rhs ${name} -o ${name}.npy`, { cwd }).warnings);
  expect(warnings).toEqual([[], [], [expect.stringMatching(/^other: the array is 15×40, but the grid has 30×20/)]]);
  const [flat, ...others] = names.map((name) => readFileSync(join(cwd, `${name}.npy`)));
  expect([readArray(flat).shape, others]).toEqual([[600], [flat, flat]]);
});
