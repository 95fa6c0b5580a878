// The error e of the stationary iteration. A cycle on A z = A e, from z = 0, leaves e − z.
import { type Operator, register, resolve, TOKENS } from '@symgrid/library';
import { WATCHER, type Workbench } from '@symgrid/library/command';
import { figure } from '../../report/analysis-tables.js';
import type { Chart } from '../../report/page.js';
import { vectorChart } from '../../report/vector-chart.js';
import type { Panel } from '../messages.js';

const CYCLES = 6;

/** The iterate after a stage of the cycle. */
type Snapshot = readonly [name: string, z: Float64Array];

const minus = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, i) => value - b[i]);
const norm = (a: Float64Array): number => Math.sqrt(a.reduce((sum, value) => sum + value * value, 0));

export function errorPanel(workbench: Workbench, solution: Float64Array): Panel {
  // A cycle in single precision works on a scaled z.
  const options = workbench.options.overridden({ ksp_type: 'preonly', pc_mg_precision: 'double' });
  const solver = workbench.with(options).solver(() => undefined);
  let watched: Snapshot[] = [];
  register(solver.container, WATCHER, { useValue: (step, z) => void watched.push([step, z]) });
  try {
    const { operator } = resolve(solver.container, TOKENS.problem);
    const first = roughened(solution, operator);
    const cycles: Chart[][] = [];
    const residual = new Float64Array(first.length);
    for (let error = first; cycles.length < CYCLES && norm(error) > 1e-13 * norm(first);) {
      watched = [];
      operator.apply(error, residual);
      if (!Number.isFinite(norm(residual))) break;
      const { x } = solver.solve(residual);
      const snapshots = endsAt(watched, x) ? watched : [['the preconditioner', x] as const];
      const errors = [
        ['Before', error] as const,
        ...snapshots.map(([name, z]) => [`After ${name}`, minus(error, z)] as const),
      ];
      cycles.push(
        errors.map(([title, e]) => vectorChart(e, operator, `${title}: ${figure(norm(e) / norm(first), 2)}`, 'error')),
      );
      error = minus(error, x);
    }
    return {
      cycles,
      note: 'The preconditioner alone, with no outer method, from a noisy first guess. Each plot has its own scale, and its title gives ‖e‖₂ over that of the first error.',
    };
  } finally {
    solver.dispose();
  }
}

/** With noise for the smoother to work on. It is in the range of A, as no cycle removes what is in its null space. */
function roughened(x: Float64Array, operator: Operator): Float64Array {
  const noise = new Float64Array(x.length);
  operator.apply(
    x.map((_, i) => ((i * i * Math.SQRT2) % 1) - 0.5),
    noise,
  );
  const scale = (norm(x) || 1) / (2 * norm(noise));
  return x.map((value, i) => value + scale * noise[i]);
}

/** Not so if the cycle that was watched is only a part of the preconditioner. */
function endsAt(snapshots: readonly Snapshot[], x: Float64Array): boolean {
  const last = snapshots.at(-1)?.[1];
  return last?.length === x.length && norm(minus(last, x)) <= 1e-6 * norm(x);
}
