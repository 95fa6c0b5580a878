import { BlockSymbol, Matrix } from '@symgrid/sdk';
import fc from 'fast-check';
import { EigenvalueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { hermitianEigen } from '../src/dense/hermitian.js';
import { symbolNorm } from '../src/spectra/norm.js';
import { Dense, distance, upTo } from '@symgrid/testing/dense';
import { generator, randomMatrix, randomSymbol, runs } from '@symgrid/testing/random';

const size = fc.integer({ min: 1, max: 9 });
const realForm = (a) => {
  const entry = (i, j) => [a.at(i >> 1, j >> 1)[0], a.at(i >> 1, j >> 1)[1] * (j % 2 ? -1 : 1)][(i + j) % 2];
  return new Dense(upTo(2 * a.rows).map((i) => upTo(2 * a.columns).map((j) => entry(i, j))));
};

describe('dense blocks', () => {
  it('multiply and solve as their real forms do', () => {
    fc.assert(
      fc.property(fc.nat(), size, size, fc.boolean(), (seed, n, m, complex) => {
        const random = generator(seed);
        const [a, b] = [randomMatrix(random, n, n, complex), randomMatrix(random, n, m, complex)];
        expect(distance(realForm(a.times(b)), realForm(a).mmul(realForm(b)))).toBeLessThan(1e-14);
        expect(a.times(a.solve(b)).minus(b).norm()).toBeLessThan(1e-10);
      }),
      runs(60),
    );
  });

  it('have the eigenvalues that ml-matrix finds, with orthonormal vectors', () => {
    fc.assert(
      fc.property(fc.nat(), size, size, fc.boolean(), fc.constantFrom(1, 0.3), (seed, n, rank, complex, density) => {
        const g = randomMatrix(generator(seed), rank, n, complex, density);
        const a = g.adjoint().times(g);
        const { values, vectors } = hermitianEigen(a);
        const expected = new EigenvalueDecomposition(realForm(a), { assumeSymmetric: true }).realEigenvalues;
        expect(
          distance(
            values,
            expected.filter((_, k) => k % 2 === 0),
            1,
          ),
        ).toBeLessThan(1e-13);
        const diagonal = Matrix.build(n, n, (i, j) => (i === j ? values[i] : 0));
        expect(a.times(vectors).minus(vectors.times(diagonal)).norm()).toBeLessThan(1e-12);
        expect(vectors.adjoint().times(vectors).minus(Matrix.identity(n)).norm()).toBeLessThan(1e-13);
      }),
      runs(150),
    );
  });
});

describe('symbols', () => {
  it('obey the algebra of their values', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 3 }), (seed, dimension, rows) => {
        const random = generator(seed);
        const [f, g] = upTo(2).map(() => randomSymbol(random, { dimension, rows, complex: true, radius: 2 }));
        const [theta, shift] = upTo(2).map(() => upTo(dimension).map(() => 3 * random()));
        const gap = (symbol, value) => symbol.evaluate(theta).minus(value).norm();
        expect(gap(f.plus(g.scale([0, 2])), f.evaluate(theta).plus(g.evaluate(theta), [0, 2]))).toBeLessThan(1e-12);
        expect(gap(f.times(g), f.evaluate(theta).times(g.evaluate(theta)))).toBeLessThan(1e-12);
        expect(gap(f.adjoint(), f.evaluate(theta).adjoint())).toBeLessThan(1e-12);
        expect(gap(f.modulate(shift), f.evaluate(theta.map((t, k) => t - shift[k])))).toBeLessThan(1e-12);
        const [ahead, behind] = [1e-5, -1e-5].map((h) => f.evaluate(theta.with(0, theta[0] + h)));
        expect(f.evaluate(theta, [0]).minus(ahead.minus(behind).scale(0.5e5)).norm()).toBeLessThan(1e-7);
      }),
      runs(40),
    );
  });

  it('have the norm of a closed form, whose maximum lies between the samples', () => {
    expect(symbolNorm(BlockSymbol.scalar([-1, 2, -1]).modulate([0.4321]))).toBeCloseTo(4, 8);
  });
});
