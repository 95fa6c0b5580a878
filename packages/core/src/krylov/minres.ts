import { InputError } from '@symgrid/algebra/errors';
import type { Method } from '../interfaces.js';
import { defineComponent } from '../plugins/plugin.js';
import { tridiagonalColumn } from './tridiagonal.js';

export const minres = defineComponent({
  name: 'minres',
  help: 'minimal residuals, for a Hermitian operator that may be indefinite, with a definite preconditioner',
  create: (): Method => ({
    needs: 'symmetric',
    setUp({ level, preconditioner, residualNorm, record }) {
      if (preconditioner.symmetric === false)
        throw new InputError(
          `minres needs a symmetric ${level.traits?.hermitian === false ? 'operator' : 'preconditioner'}; make it so, or use -ksp_type gmres`,
        );
      const vectors = Array.from({ length: 6 }, () => level.vector());
      // Lanczos vectors v, with z = M v and |vᴴz| = β², and Givens rotations (c, s) on their tridiagonal matrix.
      return function* (x, b, r) {
        let [previous, v, z, az, older, w] = vectors;
        for (const vector of [previous, older, w]) level.clear(vector);
        level.axpby(1, r, 0, v);
        preconditioner.apply(v, z);
        const first = level.dot(v, z);
        const sign = Math.sign(first);
        if (sign === 0) return 'DIVERGED_INDEFINITE_PC';
        let [beta, previousBeta] = [Math.sqrt(Math.abs(first)), 1];
        let [eta, c, s, previousC, previousS] = [beta, 1, 0, 1, 0];
        for (let j = 0; ; j++) {
          level.axpby(sign / beta, z, 0, z);
          level.apply(z, az);
          const delta = level.dot(az, z);
          record?.(j, tridiagonalColumn(j, beta, sign * delta));
          level.axpby(1, az, -beta / previousBeta, previous);
          level.axpby(-delta / beta, v, 1, previous);
          [previous, v] = [v, previous];
          preconditioner.apply(v, az);
          const square = sign * level.dot(v, az);
          if (square < -1e-20 * delta * delta) return 'DIVERGED_INDEFINITE_PC';
          const nextBeta = Math.sqrt(Math.max(0, square));
          const diagonal = c * delta - previousC * s * beta;
          const pivot = Math.hypot(diagonal, nextBeta);
          if (pivot === 0) return 'DIVERGED_BREAKDOWN';
          level.axpby(1 / pivot, z, (-previousS * beta) / pivot, older);
          level.axpby(-(s * delta + previousC * c * beta) / pivot, w, 1, older);
          [older, w, z, az] = [w, older, az, z];
          [previousC, previousS, c, s] = [c, s, diagonal / pivot, nextBeta / pivot];
          level.axpby(c * eta, w, 1, x);
          [eta, previousBeta, beta] = [-s * eta, beta, nextBeta];
          // The recurrence knows only the preconditioned norm of the residual.
          level.residual(x, b, r);
          if ((yield residualNorm(r)) || beta === 0) return;
        }
      };
    },
  }),
});
