import { InputError } from '@symgrid/algebra/errors';
import type { Method } from '../interfaces.js';
import { defineComponent } from '../plugins/plugin.js';

function stationary(scale: number, singleStep: boolean): Method {
  return {
    singleStep,
    needs: 'nothing',
    linear: true,
    toleratesRounding: !singleStep,
    setUp({ level, preconditioner, residualNorm }) {
      if (preconditioner.overshoots && scale >= 1 && !singleStep) {
        throw new InputError(
          'additive multigrid diverges as an iteration of its own; use -ksp_type cg, or a small -ksp_richardson_scale',
        );
      }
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
  create: ({ scale }) => stationary(scale, false),
});

export const preonly = defineComponent({
  name: 'preonly',
  help: 'applies the preconditioner once; for a direct solve',
  create: (): Method => ({ ...stationary(1, true), onlyPreconditions: true }),
});
