import { defineComponent, InputError, type Level, type Method, type Smoother, type Vector } from '@symgrid/sdk';

/** The largest eigenvalue is sampled or estimated, and any beyond the interval would be amplified. */
const SAFETY = 1.03;

/** Step k of Chebyshev's iteration on [low, high], given z = M r. `direction` is kept from step to step. */
function stepper(level: Level, low: number, high: number): (k: number, z: Vector, x: Vector) => void {
  const [centre, radius] = [(high + low) / 2, (high - low) / 2];
  const direction = level.vector();
  let rho = 0;
  return (k, z, x) => {
    const next = k === 0 ? radius / centre : 1 / ((2 * centre) / radius - rho);
    level.axpby(k === 0 ? 1 / centre : (2 * next) / radius, z, k === 0 ? 0 : next * rho, direction);
    level.axpby(1, direction, 1, x);
    rho = next;
  };
}

export const chebyshev = defineComponent({
  name: 'chebyshev',
  help: "a polynomial in D⁻¹A that is least on the symbol's high frequencies",
  options: {
    degree: { type: 'integer', min: 1, default: 2, help: 'the degree: products with A in one sweep' },
    patch: {
      type: 'choice',
      choices: ['point', 'block'],
      default: 'point',
      help: 'D is the diagonal, or the block diagonal',
    },
  },
  create: ({ degree, patch }): Smoother => ({
    setUp(level) {
      const [low, high] = level.roughSpectrum(patch);
      // A low degree can do nothing on a wide interval, so the rest is left to the outer method.
      const step = stepper(level, Math.min(high / 2, Math.max(low, high / (1 + 3 * degree ** 2))), SAFETY * high);
      const diagonal = level.relaxation({ patch, order: 'simultaneous' });
      const [r, z] = [level.vector(), level.vector()];
      return {
        sweep(x, b) {
          for (let k = 0; k < degree; k++) {
            level.residual(x, b, r);
            level.clear(z);
            diagonal.sweep(z, r);
            step(k, z, x);
          }
        },
      };
    },
  }),
});

export const chebyshevMethod = defineComponent({
  name: 'chebyshev',
  help: "Chebyshev's iteration, which needs no inner products; PETSc's default smoother",
  options: {
    eigenvalues: {
      type: 'numbers',
      positive: true,
      help: 'the interval LOW,HIGH; by default 0.1 to 1.1 times the largest eigenvalue of MA',
    },
    esteig: {
      type: 'numbers',
      min: 0,
      choices: ['true'],
      help: 'A,B,C,D: the interval is B to D times the largest eigenvalue; A and C weigh the least, which counts as 0',
    },
  },
  create: ({ eigenvalues, esteig }): Method => ({
    linear: true,
    setUp({ level, preconditioner, residualNorm }) {
      const largest = eigenvalues ? undefined : preconditioner.largestEigenvalue?.();
      const factors = esteig === undefined || esteig === 'true' ? [0, 0.1, 0, 1.1] : esteig;
      if (factors.length !== 4 || !(factors[1] < factors[3]))
        throw new InputError('-ksp_chebyshev_esteig needs four numbers A,B,C,D with B below D, such as 0,0.1,0,1.1');
      const interval = largest === undefined ? eigenvalues : [factors[1] * largest, factors[3] * largest];
      if (interval?.length !== 2 || !(interval[0] < interval[1])) {
        throw new InputError(
          'chebyshev needs the interval of the eigenvalues here: give -ksp_chebyshev_eigenvalues LOW,HIGH',
        );
      }
      const [step, z] = [stepper(level, interval[0], interval[1]), level.vector()];
      return function* (x, b, r) {
        let k = 0;
        do {
          preconditioner.apply(r, z);
          step(k++, z, x);
          level.residual(x, b, r);
        } while (!(yield residualNorm(r)));
      };
    },
  }),
});
