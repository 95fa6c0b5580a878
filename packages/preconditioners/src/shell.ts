import { InputError } from '@symgrid/algebra/errors';
import { lengthOf } from '@symgrid/core/operators/entries';
import type { Operator, Preconditioner, SolverLevel } from '@symgrid/core/interfaces';
import { requireOneProcess } from '@symgrid/core/operators/levels';
import { filling } from '@symgrid/core/operators/claims';
import { defineComponent } from '@symgrid/core/plugins/plugin';

export const shell = defineComponent({
  name: 'shell',
  help: "a user's function, given in code",
  options: {
    apply: {
      type: 'any',
      inCode: '(r: Float64Array, z: Float64Array) => void',
      help: 'a function (r, z) that puts M r into z; both are Float64Arrays',
    },
    symmetric: { type: 'boolean', default: true, help: 'whether M is Hermitian' },
    linear: { type: 'boolean', default: true, help: 'whether z is linear in r' },
  },
  create({ apply, symmetric, linear }): Preconditioner {
    if (typeof apply !== 'function')
      throw new InputError('the shell preconditioner needs a function: { pc_shell_apply: (r, z) => … }');
    return {
      setUp(level: SolverLevel) {
        requireOneProcess(level, "a user's preconditioning function");
        const [length, precondition] = [
          lengthOf(level.operator),
          filling('pc_shell_apply(r, z)', apply as Operator['apply']),
        ];
        const [input, output] = [new Float64Array(length), new Float64Array(length)];
        return {
          symmetric,
          linear,
          apply(r, z) {
            level.read(r, input);
            precondition(input, output.fill(0));
            level.write(output, z);
          },
        };
      },
    };
  },
});
