import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createProblem, readVector, writeVector } from '@symgrid/library';
import { describe, expect, it } from 'vitest';
import { distance, norm } from '@symgrid/testing/dense';
import { expectRefusal, folder, json, symgrid } from '@symgrid/testing/command';

describe('symgrid solve', () => {
  it('reports options that repeat the run', () => {
    const first = json('solve -problem_n 20,33 -mg_levels_down_smoother jacobi --KSP_TYPE richardson -ksp_rtol=1/1e6');
    expect(first).toMatchObject({ unknowns: 39 * 65, converged: true, reason: 'CONVERGED_RTOL', warnings: [] });
    const again = json(
      `solve ${Object.entries(first.options)
        .map(([name, value]) => `-${name} ${value}`)
        .join(' ')}`,
    );
    expect([again.history, again.warnings]).toEqual([first.history, []]);
  });

  it('reads and writes .npy, and reports the true residual', () => {
    const cwd = folder();
    const { operator } = createProblem({ problem_n: 9 });
    const b = Float64Array.from({ length: operator.size }, (_, i) => Math.cos(i));
    writeVector(join(cwd, 'b.npy'), b);
    const { relativeResidual } = json('solve -problem_n 9 -rhs b.npy -o x.npy', { cwd });
    const product = new Float64Array(b.length);
    operator.toSparse().apply(readVector(join(cwd, 'x.npy'), operator), product);
    expect(distance([relativeResidual], [norm(b.map((value, i) => value - product[i])) / norm(b)])).toBeLessThan(1e-4);
    expect(json('solve -problem_n 9 -rhs b.npy -x0 x.npy', { cwd }).iterations).toBe(0);
    expect(readFileSync(join(cwd, 'x.npy')).toString('latin1', 10, 75)).toContain(
      "'descr': '<f8', 'fortran_order': False, 'shape': (289,)",
    );
    expect(readdirSync(cwd)).toEqual(['b.npy', 'x.npy']);
  });

  it('exits with 1 when it does not converge', () => {
    const { status, stdout } = symgrid('solve -problem_n 15 -ksp_max_it 2');
    expect([status, stdout]).toEqual([1, expect.stringContaining('DIVERGED_ITS')]);
  });

  it.each([
    ['solve -mg_levels_smoother jacoby', /no smoother "jacoby".*did you mean jacobi\?/],
    ['solve -problem_type heat', /no problem "heat"; the choices are fem/],
    ['solve -ksp_rtol small', /-ksp_rtol must be a number.*not "small"/],
    ['solve -problem_n 0', /-problem_n must be whole numbers.*at least 1/],
    ['solve -problem_n 7,7,7', /-problem_n has 3 values, but the grid has 2/],
    ['solve -problem_degree', /-problem_degree needs a value/],
    ['solve -problem_n 7 7', /"7" is not an option/],
    ['solve -problem_n 40000', /needs [\d.]+ GiB of memory/],
    ['solve -symbol missing.json', /missing.json: there is no such file/],
    ['solve -symbol ragged.json', /ragged.json, line 2: the block is ragged: row 2 has 1/],
    ['solve -symbol cut.json', /cut.json, line 1: not valid JSON/],
    ['solve -symbol ragged.json -problem_type fem', /-symbol cannot be combined with the problem "fem"/],
    ['solve -o nowhere/x.npy', /nowhere\/x.npy: there is no such file or folder/],
    ['slove', /did you mean solve\?/],
    ['reproduce table-9', /no table "table-9"/],
  ])('refuses %s in one line', (words, cause) => {
    const cwd = folder({
      'ragged.json': '{"coefficients": [\n{"offset": [0], "block": [[1, 2], [3]]}]}',
      'cut.json': '{"coefficients": [',
    });
    expectRefusal(symgrid(words, { cwd }), cause);
  });
});

it('lists the components', () => {
  const { smoothers, problems } = json('list');
  expect(smoothers.map(({ name }) => name)).toEqual(expect.arrayContaining(['richardson', 'jacobi', 'gauss_seidel']));
  expect(problems.find((problem) => problem.default).name).toBe('fem');
});

it('reproduces a table beside the published one', () => {
  const { status, stdout } = symgrid('reproduce tgm-q2-gs');
  expect([status, stdout.match(/15 \(15\)/g).length]).toEqual([0, 45]);
});

it('solves for a uniform load', () => {
  const cwd = folder();
  symgrid('solve -problem_type laplace_fd -problem_dim 1 -problem_n 3 -rhs_constant 2 -o x.txt', { cwd });
  const x = readFileSync(join(cwd, 'x.txt'), 'utf8').trim().split('\n').map(Number);
  expect(x).toEqual([3, 4, 3].map((value) => expect.closeTo(value, 9)));
});
