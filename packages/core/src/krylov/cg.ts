import type { Method } from '../interfaces.js';
import { defineComponent } from '../plugins/plugin.js';
import { tridiagonalColumn } from './tridiagonal.js';

export const cg = defineComponent({
  name: 'cg',
  help: 'conjugate gradients, for a definite Hermitian operator and preconditioner',
  create: (): Method => ({
    needs: 'symmetric',
    toleratesRounding: true,
    setUp({ level, preconditioner, residualNorm, record }) {
      // With an unsymmetric or varying M the usual β can stall, so each direction is made conjugate to the last instead.
      const flexible = preconditioner.symmetric === false || preconditioner.linear === false;
      const [p, z] = [level.vector(), level.vector()];
      // Otherwise z = M r is spent before A p is formed, and they share a vector.
      const ap = flexible ? level.vector() : z;
      return function* (x, _b, r) {
        let rho = 0;
        let energy = 0;
        let j = 0;
        do {
          preconditioner.apply(r, z);
          const next = level.dot(r, z);
          // A negative definite system is as good as a positive one: only a change of sign shows indefiniteness.
          if (next === 0 || (Math.sign(next) * rho < 0 && !flexible)) return 'DIVERGED_INDEFINITE_PC';
          level.axpby(1, z, rho === 0 ? 0 : flexible ? -level.dot(z, ap) / energy : next / rho, p);
          const beta = rho && Math.abs(next / rho);
          const lastPivot = rho && energy / rho;
          rho = next;
          level.apply(p, ap);
          const curvature = level.dot(p, ap);
          if (curvature === 0 || Math.sign(curvature) * energy < 0) return 'DIVERGED_INDEFINITE_MAT';
          energy = curvature;
          // Lanczos's matrix is L D Lᵀ, with the pivots 1/α and the multipliers √β.
          record?.(j, tridiagonalColumn(j++, Math.sqrt(beta) * lastPivot, energy / rho + beta * lastPivot));
          level.axpby(rho / energy, p, 1, x);
          level.axpby(-rho / energy, ap, 1, r);
        } while (!(yield residualNorm(r)));
      };
    },
  }),
});
