import type { Method } from '../interfaces.js';
import { defineComponent } from '../plugins/plugin.js';

function stationary(scale: number): Method {
  return {
    needs: 'nothing',
    linear: true,
    setUp({ level, preconditioner, residualNorm }) {
      const z = level.vector();
      return function* (x, b, r) {
        do {
          preconditioner.apply(r, z);
          level.axpby(scale, z, 1, x);
          level.residual(x, b, r);
        } while (!(yield residualNorm(r)));
      };
    },
  };
}

export const richardson = defineComponent({
  name: 'richardson',
  help: 'x += ω M (b − A x); with multigrid, one cycle after another',
  options: { scale: { type: 'number', default: 1, help: 'the weight ω' } },
  create: ({ scale }) => stationary(scale),
});

export const preonly = defineComponent({
  name: 'preonly',
  help: 'applies the preconditioner once; for a direct solve',
  create: (): Method => ({ ...stationary(1), singleStep: true }),
});
