// What must compile against the installed declarations, and what must not.
import * as symgrid from 'symgrid';
import {
  analyze,
  type Communicator,
  createProblem,
  createSolver,
  defineComponent,
  type OptionsInput,
  type Plugin,
  type Projector,
  readMatrix,
  readSymbol,
  register,
  resolve,
  type Smoother,
  solve,
  type Solver,
  type StrictOptions,
  sweep,
  TOKENS,
} from 'symgrid';

declare module 'symgrid' {
  interface OptionTypes {
    readonly pc_mg_projector_tension?: number;
  }
}

// The parameters of functions are inferred.
const solver = createSolver({ problem_source: (x, y) => Math.sin(x) * y.valueOf(), problem_n: [15, 31] });
const { operator } = createProblem({ problem_exact: (x) => x.valueOf() });
solve(operator, () => 1, { pc_type: 'shell', pc_shell_apply: (r, z) => z.set(r) });
solver.setOptions({ problem_source: (x) => x.valueOf() });
analyze({ problem_source: (x) => x.valueOf(), some_plugins_option: 3 });
const widened = { problem_bc: 'dirichlet', problem_n: '15,31', ksp_rtol: undefined };
createSolver({ ...widened, problem_source: (x) => x.valueOf() });
// @ts-expect-error x is a number.
createSolver({ problem_source: (x) => x.length });

// Whatever compiled before the options had types.
declare const loose: OptionsInput;
declare const record: Record<string, unknown>;
const plain: Solver = createSolver(loose);
createSolver(record).setOptions('-ksp_rtol 1e-3').setOptions(['-ksp_view']);
createSolver({ ksp_rtol: '1e-10', problem_n: '15x31', pc_mg_cycle_type: 'W', unknown: {} });
const made: Solver[] = [loose].map((options) => createSolver(options));
let reassigned = createSolver({});
reassigned = plain;
const first: Parameters<typeof createSolver>[0] = '-ksp_view';
['a.mtx'].map(readMatrix);
['f.json'].map(readSymbol);
readMatrix.call(undefined, 'a.mtx');
const defineSmoother = defineComponent<Smoother>;
defineSmoother({ name: 'given', create: () => smoother });
export const library = { ...symgrid };

// The strict type knows each level's spellings, and a plugin's additions.
const strict: StrictOptions = {
  ksp_rtol: 1e-10,
  pc_mg_projector: 'four_point',
  pc_mg_projector_tension: 0.1,
  mg_fine_projector_tension: 0.2,
  mg_levels_2_up_smoother_omega: 0.8,
  mg_levels_ksp_type: 'chebyshev',
  mg_coarse_pc_type: 'mg',
  mg_coarse_mg_levels_1_smoother: 'jacobi',
  mg_coarse_mg_coarse_pc_type: 'lu',
  mg_levels_ksp_chebyshev_esteig: true,
};
createSolver(strict);
// @ts-expect-error The name is misspelt.
const name: StrictOptions = { ksp_rtl: 1e-10 };
// @ts-expect-error So is this one.
const level: StrictOptions = { mg_levels_2_smother: 'jacobi' };
// @ts-expect-error There is no such cycle.
const value: StrictOptions = { pc_mg_cycle_type: 'x' };
// @ts-expect-error A tolerance is a number.
const text: StrictOptions = { ksp_rtol: 'small' };
// @ts-expect-error The plugin's option is typed too.
const added: StrictOptions = { pc_mg_projector_tension: 'taut' };

// A component's kind says what it makes, and its declarations what it is given.
const damped = defineComponent({
  kind: 'smoother',
  name: 'damped',
  options: { weight: { type: 'number', default: 0.6, help: 'the weight' } },
  create: ({ weight }) => ({ setUp: (on) => on.relaxation({ patch: 'point', order: 'simultaneous', omega: weight }) }),
});
const plugin: Plugin = {
  name: 'typed',
  smoothers: [
    damped,
    defineComponent({
      name: 'listed',
      create: () => ({ setUp: (on) => on.relaxation({ patch: 'block', order: 'simultaneous', omega: 1 }) }),
    }),
  ],
};
// @ts-expect-error A smoother is no projector.
const mixed: Plugin = { name: 'mixed', projectors: [damped] };

// Tokens carry their types.
declare const [smoother, projector]: [Smoother, Projector];
register(solver.container, TOKENS.smoother, { useValue: smoother });
register(solver.container, TOKENS.projector, { useFactory: () => projector });
const communicator: Communicator = resolve(solver.container, TOKENS.communicator);
// @ts-expect-error The value is of another kind.
register(solver.container, TOKENS.smoother, { useValue: projector });
// @ts-expect-error So is the result.
const wrong: Smoother = resolve(solver.container, TOKENS.problem);

readMatrix(new Uint8Array(8), { mirror: 'symmetric' });
readMatrix({ bytes: new ArrayBuffer(8), variable: 'A' });
// @ts-expect-error A number is no file.
readSymbol(7);

sweep({ sweep: { problem_n: [15, 31] }, options: { problem_source: (x) => x.valueOf() } }, { plugins: [plugin] });
// @ts-expect-error A sweep solves or analyses.
sweep({ sweep: { problem_n: [15] }, command: 'export' });

export { added, communicator, first, level, made, mixed, name, reassigned, text, value, wrong };

// A representation, a level's entries and a candidate. A program's own Level needs none of the newer members.
export const stored = defineComponent({
  kind: 'representation',
  name: 'mine',
  create: () => ({
    setUp: (operator, operationsOf) => ({ traits: { hermitian: operationsOf(operator).traits.hermitian } }),
  }),
});
export const byRows: Plugin = {
  name: 'rows',
  representations: [stored],
  smoothers: [
    {
      name: 'pairs',
      create: () => ({
        setUp: (level: symgrid.SolverLevel) =>
          level.relaxation({ order: 'natural', patches: [level.rows().columnIndices] }),
      }),
    },
  ],
  plan: (candidates, { traits }) => (traits.grid ? candidates : [{ options: { pc_type: 'ilu' }, because: 'no grid' }]),
};
export const ownLevel = (level: Omit<symgrid.Level, 'size' | 'rows' | 'diagonal' | 'levelOf'>): symgrid.Level => level;
