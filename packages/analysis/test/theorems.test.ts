// The paper's theorems on random symbols, against dense matrices made from the definitions. Complex matrices stand in
// their real form, which keeps every norm and eigenvalue.
import {
  analyze,
  BlockSymbol,
  checkTheorems,
  createProblem,
  createSolver,
  Grid,
  Matrix,
  conditioningAt,
  stencilOperator,
} from '@symgrid/library';
import fc from 'fast-check';
import { EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { symbolNorm } from '@symgrid/algebra/spectra/norm';
import { Dense, denseOperator, denseProlongation, distance, times, upTo } from '@symgrid/testing/dense';
import { generator, plantedSymbol, randomSymbol, randomVector, runs } from '@symgrid/testing/random';

const anySymbol = fc
  .record({ seed: fc.nat(), d: fc.integer({ min: 1, max: 4 }), complex: fc.boolean() })
  .map(({ seed, d, complex }) => {
    const random = generator(seed);
    return { f: plantedSymbol(random, { d, zero: [0], complex }), d, complex, random };
  });
const anyZ = fc.double({ min: 0.5, max: 5, noNaN: true });
const anyShare = fc.double({ min: 0.05, max: 0.95, noNaN: true });

const hat = BlockSymbol.scalar([0.5, 1, 0.5]);
const pz = (d, z) => hat.times(Matrix.build(d, d, (i, j) => Number(i === j) + (z - 1) / d));
/** It does not vanish at π, so the condition "bounded" fails. */
const leaky = (d) => BlockSymbol.scalar([0.25, 1, 0.25]).times(Matrix.identity(d));
const ring = ({ d, complex }, n, periodic = true) => new Grid([{ blocks: n, periodic }], d, complex);
const matrices = (system, p, n) => ({
  a: denseOperator(system.f, ring(system, n)),
  p: denseProlongation(p, ring(system, n), ring({ ...system, d: p.columns }, n / 2), [true]),
});

const T = (a) => a.transpose();
const chain = (...factors) => factors.reduce((a, b) => a.mmul(b));
const complement = (a) => Dense.eye(a.rows).sub(a);
const eigen = (a) => new EigenvalueDecomposition(Dense.add(a, T(a)).div(2), { assumeSymmetric: true });
const largest = (a) => Math.max(...eigen(a).realEigenvalues);
/** A to a power, on the complement of its kernel. */
function power(a, exponent) {
  const { realEigenvalues: values, eigenvectorMatrix: v } = eigen(a);
  return chain(
    v,
    Dense.diag(values.map((value) => (value > 1e-10 * Math.max(...values) ? value ** exponent : 0))),
    T(v),
  );
}
const energyNorm = (a, e) => Math.sqrt(largest(chain(power(a, -0.5), T(e), a, e, power(a, -0.5))));
const correction = (a, p, coarse = chain(T(p), a, p)) => complement(chain(p, power(coarse, -1), T(p), a));
const gammaOf = ({ a, p }) =>
  largest(chain(power(a, -0.5), complement(chain(p, power(T(p).mmul(p), -1), T(p))), power(a, -0.5)));
/** The largest eigenvalue of VᴴAV − A + αA², which the smoothing property wants at most 0. */
const smoothingExcess = (a, v, alpha) => largest(chain(T(v), a, v).sub(a).add(a.mmul(a).mul(alpha))) / largest(a);
const richardson = (a, omega) => complement(Dense.mul(a, omega));
const jacobi = (a, omega) => complement(Dense.diag(a.diag().map((value) => omega / value)).mmul(a));

describe('the coarse symbol', () => {
  it('gives PᴴAP, and equals the sum over θ/2 and θ/2 + π', () => {
    fc.assert(
      fc.property(anySymbol, (system) => {
        const { f, d, complex, random } = system;
        const symbol = randomSymbol(random, { dimension: 1, rows: d, complex, radius: 2 });
        const { a, p } = matrices(system, symbol, 12);
        expect(distance(denseOperator(f.galerkin(symbol), ring(system, 6)), chain(T(p), a, p))).toBeLessThan(1e-13);
        const term = (theta) =>
          symbol
            .evaluate([theta])
            .adjoint()
            .times(f.evaluate([theta]))
            .times(symbol.evaluate([theta]));
        expect(
          f
            .galerkin(symbol)
            .evaluate([1.4])
            .minus(
              term(0.7)
                .plus(term(0.7 + Math.PI))
                .scale(0.5),
            )
            .norm(),
        ).toBeLessThan(1e-10);
      }),
      runs(25),
    );
  });

  it('fails for a Toeplitz matrix whose projector is cut off', () => {
    const system = { d: 1, complex: false };
    const [f, cubic] = [BlockSymbol.scalar([-1, 2, -1]), hat.times(hat)];
    const p = denseProlongation(cubic, ring(system, 11, false), ring(system, 5, false), [true]);
    const coarse = chain(T(p), denseOperator(f, ring(system, 11, false)), p);
    expect(distance(denseOperator(f.galerkin(cubic), ring(system, 5, false)), coarse)).toBeGreaterThan(0.01);
  });

  const fourier = (n) =>
    Matrix.build(n, n, (i, j) => [Math.cos, Math.sin].map((g) => g((-2 * Math.PI * i * j) / n) / Math.sqrt(n)));
  const folding = (k, first) => {
    const cut = Matrix.build(k, 2 * k, (i, j) => Number(j === 2 * i + first));
    return cut
      .times(fourier(2 * k))
      .minus(fourier(k).times(Matrix.build(k, 2 * k, (i, j) => Number(j % k === i) / Math.SQRT2)))
      .norm();
  };

  it('rests on K F_n = F_k [I | I]/√2, which fails if K keeps the other blocks', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 20 }), (k) => {
        expect(folding(k, 0)).toBeLessThan(1e-12);
        expect(folding(k, 1)).toBeGreaterThan(0.5);
      }),
      runs(15),
    );
  });
});

describe('the smoothing property', () => {
  it("holds inside the paper's intervals, with its α", () => {
    fc.assert(
      fc.property(anySymbol, anyShare, (system, share) => {
        const a = denseOperator(system.f, ring(system, 8));
        const norm = symbolNorm(system.f);
        const omega = (2 * share) / norm;
        const alpha = omega * (2 - omega * norm);
        expect(smoothingExcess(a, richardson(a, omega), alpha)).toBeLessThan(1e-9);
        const [least, most] = [Math.min(...a.diag()), Math.max(...a.diag())];
        expect(smoothingExcess(a, jacobi(a, omega * least), (alpha * least) / most)).toBeLessThan(1e-9);
      }),
      runs(25),
    );
  });

  it('fails for Richardson beyond its interval', () => {
    fc.assert(
      fc.property(anySymbol, (system) => {
        const a = denseOperator(system.f, ring(system, 16));
        expect(smoothingExcess(a, richardson(a, 2.3 / symbolNorm(system.f)), 0)).toBeGreaterThan(0.01);
      }),
      runs(10),
    );
  });
});

describe('the approximation property', () => {
  it('holds with the γ of the analysis as n doubles', () => {
    fc.assert(
      fc.property(anySymbol, anyZ, (system, z) => {
        const { gamma } = analyze({ symbol: system.f, pc_mg_levels: 2, pc_mg_projector: 'pz', pc_mg_projector_z: z });
        const measured = [4, 8, 16].map((n) => gammaOf(matrices(system, pz(system.d, z), n)) / gamma);
        expect(Math.max(...measured)).toBeLessThan(1 + 1e-5);
        expect(measured[2]).toBeGreaterThan(0.8);
      }),
      runs(10),
    );
  });

  it('fails if p does not vanish at the mirror point', () => {
    fc.assert(
      fc.property(anySymbol, (system) => {
        fc.pre(system.d < 3);
        const [small, large] = [16, 32].map((n) => gammaOf(matrices(system, leaky(system.d), n)));
        expect(large / small).toBeGreaterThan(2);
      }),
      runs(6),
    );
  });
});

describe('the two-grid bound', () => {
  const check = (system, symbol, share) => {
    const { a, p } = matrices(system, symbol, 8);
    const omega = (2 * share) / symbolNorm(system.f);
    return { a, p, omega, alpha: omega * (2 - 2 * share), gamma: gammaOf({ a, p }) };
  };

  it('is ‖TGM‖_A ≤ √(1 − α/γ), with γ ≥ α', () => {
    fc.assert(
      fc.property(anySymbol, anyZ, anyShare, (system, z, share) => {
        const { a, p, omega, alpha, gamma } = check(system, pz(system.d, z), share);
        expect(gamma).toBeGreaterThanOrEqual(alpha * (1 - 1e-9));
        expect(energyNorm(a, richardson(a, omega).mmul(correction(a, p)))).toBeLessThan(
          Math.sqrt(Math.max(0, 1 - alpha / gamma)) + 1e-7,
        );
      }),
      runs(20),
    );
  });

  it('fails without the smoothing property', () => {
    const system = { f: BlockSymbol.scalar([-1, 2, -1]), d: 1, complex: false };
    const { a, p, omega } = check(system, hat, 1.5);
    expect(energyNorm(a, richardson(a, omega).mmul(correction(a, p)))).toBeGreaterThan(1.5);
  });
});

describe('the coarse correction', () => {
  const defect = (a, c) => distance(chain(a, c, c), a.mmul(c), 1) + distance(a.mmul(c), T(c).mmul(a), 1);

  it('is an A-orthogonal projection, unless the coarse operator is not PᴴAP', () => {
    fc.assert(
      fc.property(anySymbol, anyZ, (system, z) => {
        const { a, p } = matrices(system, pz(system.d, z), 8);
        expect(defect(a, correction(a, p))).toBeLessThan(1e-9);
        expect(defect(a, correction(a, p, chain(T(p), a, p).mul(2)))).toBeGreaterThan(0.01);
      }),
      runs(15),
    );
  });
});

describe("the solver's cycle", () => {
  /** How far A·(error after one real cycle) is from the formula's. */
  function gap(system, z, options) {
    const { a, p } = matrices(system, pz(system.d, z), 16);
    const solver = createSolver({
      ksp_type: 'richardson',
      ksp_max_it: 1,
      pc_mg_levels: 2,
      pc_mg_projector: 'pz',
      pc_mg_projector_z: z,
      mg_levels_smoother: 'jacobi',
      mg_levels_down_smoother_omega: 0.5,
      mg_levels_up_smoother_omega: 0.3,
      mg_levels_up_ksp_max_it: 2,
      ...options,
    });
    const x0 = randomVector(system.random, a.rows);
    const { x } = solver
      .setOperator(stencilOperator(system.f, ring(system, 16)))
      .solve(new Float64Array(a.rows), { x0 });
    solver.dispose();
    return distance(times(a, x), times(chain(a, jacobi(a, 0.3), jacobi(a, 0.3), correction(a, p), jacobi(a, 0.5)), x0));
  }

  it("equals the paper's iteration matrix, unless the coarse solve is inexact", () => {
    fc.assert(
      fc.property(anySymbol, anyZ, (system, z) => {
        expect(gap(system, z, {})).toBeLessThan(1e-8);
        expect(gap(system, z, { pc_mg_levels: 3 })).toBeGreaterThan(1e-4);
      }),
      runs(12),
    );
  });
});

describe('z', () => {
  const history = (f, z, levels) =>
    createSolver({
      symbol: f,
      ksp_type: 'richardson',
      ksp_max_it: 6,
      pc_mg_projector: 'pz',
      pc_mg_projector_z: z,
      pc_mg_levels: levels,
      mg_levels_smoother: 'gauss_seidel',
    }).solve().history;

  it('does not change two-grid results, though it changes those of more levels', () => {
    fc.assert(
      fc.property(anySymbol, anyZ, ({ f }, z) => {
        expect(distance(history(f, z, 2).map(Math.log), history(f, 1, 2).map(Math.log))).toBeLessThan(1e-6);
      }),
      runs(15),
    );
    const { symbol } = createProblem({ problem_dim: 1 }).operator;
    expect(distance(history(symbol, 3, 5).map(Math.log), history(symbol, 1, 5).map(Math.log))).toBeGreaterThan(0.01);
  });

  const curvatures = (f, z) =>
    upTo(4).map(
      (j) =>
        conditioningAt(
          upTo(j).reduce((g) => g.galerkin(pz(f.rows, z)), f),
          [0],
        ).curvature,
    );
  const lagrange = (degree) => createProblem({ problem_dim: 1, problem_degree: degree }).operator.symbol;

  it.each([2, 3, 4, 5, 6, 7, 8])('scales λ″_min by z²/2 on each level, for degree %i', (degree) => {
    fc.assert(
      fc.property(fc.double({ min: 1, max: 4, noNaN: true }), (z) =>
        curvatures(lagrange(degree), z).forEach((value, j) =>
          expect(value / ((2 / degree) * (z ** 2 / 2) ** j)).toBeCloseTo(1, 6),
        ),
      ),
      runs(3),
    );
  });

  it('does not, if the kernel is not the vector of ones', () => {
    const flip = Matrix.from([
      [1, 0],
      [0, -1],
    ]);
    const [first, second] = curvatures(lagrange(2).times(flip).adjoint().times(flip), 3);
    expect(second / first).toBeCloseTo(1 / 2, 8);
  });
});

describe('the kit for plugin authors', () => {
  const failing = (options, plugin) =>
    Object.entries(
      checkTheorems(
        { pc_mg_projector: 'pz', mg_levels_smoother: 'jacobi', ...options },
        { plugins: plugin ? [{ name: 'test', ...plugin }] : [] },
      ),
    )
      .filter(([, check]) => !check.holds)
      .map(([name]) => name);

  it('passes the paper on random symbols, in one and two variables', () => {
    fc.assert(
      fc.property(
        fc.nat(),
        fc.integer({ min: 1, max: 3 }),
        fc.constantFrom([0], [0, 0]),
        fc.constantFrom('jacobi', 'gauss_seidel'),
        (seed, d, zero, smoother) => {
          const symbol = plantedSymbol(generator(seed), { d, zero, complex: seed % 2 === 0 && zero.length === 1 });
          expect(failing({ symbol, mg_levels_smoother: smoother })).toEqual([]);
        },
      ),
      runs(8),
    );
  });

  it('names the theorems that a faulty part breaks', () => {
    const line = { problem_dim: 1 };
    const projectors = [{ name: 'leaky', create: () => ({ setUp: () => ({ symbol: leaky(2) }) }) }];
    expect(failing({ ...line, pc_mg_projector: 'leaky' }, { projectors })).toEqual(['approximation']);
    expect(failing({ ...line, mg_levels_smoother_omega: 1.5 })).toEqual(['smoothing', 'bound']);
    expect(failing({ ...line, pc_mg_type: 'additive' })).toEqual(['cycle']);
  });
});
