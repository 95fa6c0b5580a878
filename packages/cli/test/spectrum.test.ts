import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BlockSymbol, solve, toeplitz } from '@symgrid/library';
import { expectRefusal, folder, json, symgrid } from '@symgrid/testing/command';
import { distance, upTo } from '@symgrid/testing/dense';
import { describe, expect, it } from 'vitest';

const LINE = '-problem_type laplace_fd -problem_dim 1 -problem_n 31';
const realParts = (values) => values.map(([re]) => re);
const WAVES = upTo(31).map((k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / 32));

describe('symgrid spectrum', () => {
  it('has the eigenvalues of the Laplacian, beside the samples of its symbol', () => {
    const { eigenvalues, samples, outliers, preconditioner, warnings } = json(`spectrum ${LINE}`);
    expect(distance(realParts(eigenvalues), WAVES)).toBeLessThan(1e-13);
    expect(distance(realParts(samples), WAVES)).toBeLessThan(0.01);
    expect([outliers, preconditioner, warnings]).toEqual([[], null, []]);
  });

  it('counts and draws the two edge states in the gap of a dimerised chain', () => {
    const coefficients = [
      {
        offset: [0],
        block: [
          [4, 1],
          [1, 4],
        ],
      },
      {
        offset: [1],
        block: [
          [0, 2],
          [0, 0],
        ],
      },
    ];
    const cwd = folder({ 'chain.json': JSON.stringify({ hermitian: true, coefficients }) });
    const { eigenvalues, outliers } = json('spectrum -symbol chain.json -report r.html', { cwd });
    expect(outliers.map((k) => eigenvalues[k][0])).toEqual([4, 4].map((value) => expect.closeTo(value, 10)));
    expect(readFileSync(join(cwd, 'r.html'), 'utf8')).toMatch(/<svg.*sorted samples of the symbol.*outliers/s);
  });

  it('has those of the preconditioned matrix', () => {
    expect(
      distance(
        realParts(json(`spectrum ${LINE} -pc_type jacobi`).eigenvalues),
        WAVES.map((value) => value / 2),
      ),
    ).toBeLessThan(1e-13);
    // With ω = 2/3, two grids leave a ninth of each error that they do not remove.
    const { eigenvalues, samples, outliers } = json(
      `spectrum ${LINE} -pc_mg_levels 2 -mg_levels_smoother jacobi -mg_levels_smoother_omega 2/3`,
    );
    expect(
      distance(
        realParts(eigenvalues),
        upTo(31).map((k) => (k < 16 ? 8 / 9 : 1)),
      ),
    ).toBeLessThan(1e-12);
    expect([samples[0][0], samples[30][0], outliers]).toEqual([expect.closeTo(8 / 9, 8), expect.closeTo(1, 8), []]);
  });

  it("counts the outliers of Strang's circulant from 1", () => {
    const { outliers, warnings } = json(`spectrum ${LINE} -problem_mass 0.5 -pc_type circulant`);
    expect([outliers.length, warnings]).toEqual([2, [expect.stringContaining('counted from 1')]]);
  });

  it('has the complex eigenvalues of a circulant that is not Hermitian', () => {
    const cwd = folder({
      'f.json': JSON.stringify({
        coefficients: [
          { offset: [0], block: [[2]] },
          { offset: [1], block: [[1]] },
        ],
      }),
    });
    const { eigenvalues } = json('spectrum -symbol f.json -problem_n 12 -problem_bc periodic', { cwd });
    expect(eigenvalues.map(([re, im]) => Math.hypot(re - 2, im))).toEqual(upTo(12).map(() => expect.closeTo(1, 10)));
  });

  it('refuses a large matrix, and a preconditioner that is not linear', () => {
    expectRefusal(symgrid('spectrum -problem_n 63'), /at most 2000; lower -problem_n/);
    expectRefusal(symgrid(`spectrum ${LINE} -mg_levels_ksp_type cg`), /not linear/);
  });
});

describe('the estimates of a Krylov method', () => {
  const linesOf = (weights, options) => {
    const lines = [];
    const all = {
      pc_type: 'none',
      ksp_max_it: 3,
      ksp_monitor_singular_value: true,
      ksp_view_eigenvalues: true,
      ...options,
    };
    const { warnings } = solve(toeplitz(BlockSymbol.scalar(weights), 20), () => 1, all, {
      print: (text) => lines.push(...text.split('\n')),
    });
    return [...lines.slice(3), ...warnings];
  };

  // As PETSc 3.18 prints them for the same systems.
  it('are those of PETSc', () => {
    const ritz = ['Iteratively computed eigenvalues', '0.0388659 + 0.i', '1.06433 + 0.i', '3.02181 + 0.i'];
    expect(linesOf([-1, 2, -1], { ksp_type: 'cg' })).toEqual([
      '  3 KSP Residual norm 1.058300524426e+01 % max 3.021808193978e+00 min 3.886587737767e-02 max/min 7.774964564968e+01',
      ...ritz,
    ]);
    expect(linesOf([-1, 2, -1], { ksp_type: 'minres' }).slice(1)).toEqual(ritz);
    expect(linesOf([-1, 2, 0.5], { ksp_type: 'gmres' })).toEqual([
      '  3 KSP Residual norm 1.270536672391e-01 % max 2.436806516613e+00 min 1.537283632837e+00 max/min 1.585137878634e+00',
      ritz[0],
      '1.56516 + 0.i',
      '1.9955 + 0.697911i',
      '1.9955 - 0.697911i',
    ]);
  });

  it.each(['cg', 'minres', 'gmres'])('are of M A with %s, for a negative operator too', (method) => {
    const [, , ...values] = linesOf([1, -2, 1], { ksp_type: method, pc_type: 'jacobi', ksp_max_it: 10 }).slice(7);
    // b has only the even waves.
    expect(
      distance(
        values.map(parseFloat),
        upTo(10).map((k) => 1 - Math.cos(((2 * k + 1) * Math.PI) / 21)),
      ),
    ).toBeLessThan(1e-5);
  });

  it('are missed aloud where the method has none', () => {
    expect(linesOf([-1, 2, -1], { ksp_type: 'bcgs' })).toEqual([
      expect.stringContaining('max -1.0'),
      'Iteratively computed eigenvalues',
      expect.stringContaining('estimates no eigenvalues'),
    ]);
  });
});

it('draws each factor of an analysis over the frequencies', () => {
  const cwd = folder();
  symgrid('analyze -problem_type laplace_fd -pc_mg_levels 3 -report_plots plots', { cwd });
  for (const name of ['smoothing-factor', 'two-grid-factor', 'factor-on-3-grids'])
    expect(readFileSync(join(cwd, 'plots', `${name}.svg`), 'utf8').match(/<rect/g).length).toBeGreaterThan(100);
});

it('warns where rounding moves the eigenvalues', () => {
  const warningsAt = (n) =>
    json(`spectrum -problem_type convection_diffusion -problem_dim 1 -problem_wind 9 -problem_n ${n}`).warnings.join();
  expect([8, 100].map((n) => /far from normal/.test(warningsAt(n)))).toEqual([false, true]);
});
