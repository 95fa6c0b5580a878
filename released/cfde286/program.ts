// A user's program, which must pass strict TypeScript with the installed declarations alone.
import { BlockSymbol, createSolver, defineComponent, type Plugin, type Smoother, toeplitz } from 'symgrid';

const damped = defineComponent({
  name: 'damped',
  help: 'Jacobi, with a weight of its own',
  options: { weight: { type: 'number', default: 0.6, help: 'the weight' } },
  create: ({ weight }): Smoother => ({
    setUp: (level) => level.relaxation({ patch: 'point', order: 'simultaneous', omega: weight }),
  }),
});
const plugin: Plugin = { name: 'typed', smoothers: [damped] };

const solver = createSolver({ mg_levels_smoother: 'damped' }, { plugins: [plugin] });
solver.setOperator(toeplitz(BlockSymbol.scalar([-1, 2, -1]), 999));
const residuals: number[] = [];
solver.on('iteration', ({ relativeResidual }) => residuals.push(relativeResidual));
// @ts-expect-error The events are typed.
solver.on('no such event', () => undefined);

// −u″ = 2 has u = i (1000 − i).
const x: Float64Array = solver.solve(() => 2).x;
if (Math.abs(x[499] - 250_000) > 1e-2 || residuals.length === 0) throw new Error(`the middle entry is ${x[499]}`);
