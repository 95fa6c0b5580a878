import type { Method } from '../interfaces.js';
import { defineComponent } from '../plugins/plugin.js';

export const bcgs = defineComponent({
  name: 'bcgs',
  help: 'stabilised biconjugate gradients, for any operator and a linear preconditioner',
  create: (): Method => ({
    minimises: true,
    setUp({ level, preconditioner, residualNorm }) {
      const [shadow, p, v, z, t] = Array.from({ length: 5 }, () => level.vector());
      return function* (x, _b, r) {
        level.axpby(1, r, 0, shadow);
        level.axpby(1, r, 0, p);
        for (let rho = level.dot(shadow, r); ;) {
          preconditioner.apply(p, z);
          level.apply(z, v);
          const slope = level.dot(shadow, v);
          if (slope === 0) return 'DIVERGED_BREAKDOWN';
          const alpha = rho / slope;
          level.axpby(alpha, z, 1, x);
          level.axpby(-alpha, v, 1, r);
          preconditioner.apply(r, z);
          level.apply(z, t);
          const square = level.dot(t, t);
          const omega = square === 0 ? 0 : level.dot(t, r) / square;
          level.axpby(omega, z, 1, x);
          level.axpby(-omega, t, 1, r);
          if (yield residualNorm(r)) return;
          const next = level.dot(shadow, r);
          if (next === 0 || omega === 0) return 'DIVERGED_BREAKDOWN';
          level.axpby(-omega, v, 1, p);
          level.axpby(1, r, (next / rho) * (alpha / omega), p);
          rho = next;
        }
      };
    },
  }),
});
