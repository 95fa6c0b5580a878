// A size that no memory holds is refused before anything is allocated.
import { expect, it } from 'vitest';
import { expectRefusal, folder, json, symgrid } from '@symgrid/testing/command';

it.each([
  'solve -problem_type fractional',
  'solve -problem_type integro_differential',
  'solve -problem_type laplace_fd -problem_coefficient 2',
  'solve -problem_type stokes -problem_source cavity',
  'solve -problem_grading 2',
  'solve -problem_mask 1',
  'solve -pc_type ilu',
  'export -o A.mtx',
  'export -o_rhs b.npy',
])('refuses %s on 100000² blocks', (words) => {
  expectRefusal(symgrid(`${words} -problem_n 100000`, { cwd: folder() }), /needs \d+ numbers in memory/);
});

it('refuses algebraic multigrid there', () => {
  expect(symgrid('solve -pc_type gamg -problem_n 100000')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/numbers in memory/),
  });
});

it.each(['1e9 -problem_grading 2', '1e8 -problem_grading 2', '2e8 -problem_source 1'])(
  'refuses a line of %s',
  (words) => {
    expectRefusal(symgrid(`solve -problem_dim 1 -problem_n ${words}`), /blocks|numbers in memory/);
  },
);

it('still gives what needs only the symbol', () => {
  expect(json('export -problem_n 100000 -o_symbol f.json', { cwd: folder() }).unknowns).toBe(199_999 ** 2);
});
