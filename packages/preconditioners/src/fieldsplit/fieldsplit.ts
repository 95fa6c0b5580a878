import type { DependencyContainer } from 'tsyringe';
import { range } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { Preconditioner, Preconditioning, SolverLevel } from '@symgrid/core/interfaces';
import type { OptionValues } from '@symgrid/core/options/declarations';
import { defineComponent } from '@symgrid/core/plugins/plugin';
import { REPRESENTATIONS } from '@symgrid/core/plugins/representations';
import { IN_SPLIT, SESSION } from '@symgrid/core/plugins/session';
import { OPTIONS, resolve, scoped } from '@symgrid/core/plugins/tokens';
import type { LevelStorage } from '@symgrid/core/operators/table';
import { type NestedSolver, nestedSolver } from '@symgrid/core/krylov/nested';
import { describeOperator } from '@symgrid/core/multigrid/view';
import type { Division } from './division.js';
import { labelsOf, listedFields } from './labels.js';
import { schurSolver, SPLIT_SOLVER } from './schur.js';
import { sparseDivision } from './sparse-division.js';
import { stencilDivision } from './stencil-division.js';

const FIELDSPLIT_OPTIONS = {
  type: {
    type: 'choice',
    choices: ['additive', 'multiplicative', 'symmetric_multiplicative', 'schur'],
    help: 'how the splits work together; by default schur for a saddle point, and else multiplicative',
  },
  schur_fact_type: {
    type: 'choice',
    choices: ['diag', 'lower', 'upper', 'full'],
    help: 'the factors of the block LDU form that are kept; by default full, or diag for a method that needs symmetry',
  },
  schur_precondition: {
    type: 'choice',
    choices: ['auto', 'selfp', 'a11'],
    default: 'auto',
    help: 'what stands for the Schur complement: an inverse from the symbol or the entries, A₁₁ − A₁₀ diag(A₀₀)⁻¹ A₀₁, or A₁₁',
  },
  schur_scale: { type: 'number', default: -1, help: 'the factor of its inverse in the form diag' },
  block_size: { type: 'integer', min: 2, help: 'the number of fields, if the unknowns take turns' },
  detect_saddle_point: { type: 'boolean', help: "accepted for PETSc's sake: constraints are always looked for" },
} as const;

type Settings = OptionValues<typeof FIELDSPLIT_OPTIONS>;

export const fieldsplit = defineComponent({
  name: 'fieldsplit',
  help: 'a solver for each field, under the prefixes -fieldsplit_0_, -fieldsplit_1_, … or -fieldsplit_; the default for a saddle point',
  options: FIELDSPLIT_OPTIONS,
  declare(read, nest) {
    listedFields(read);
    for (const split of [0, 1]) nest(splitPrefixes(split), SPLIT_SOLVER);
  },
  create: (settings, container): Preconditioner => ({
    setUp: (level: SolverLevel) => setUp(container, level.storage, settings),
  }),
});

export function splitPrefixes(split: number): string[] {
  return [`fieldsplit_${split}_`, 'fieldsplit_'];
}

function setUp(container: DependencyContainer, whole: LevelStorage, settings: Settings): Preconditioning {
  const tableOf = resolve(container, REPRESENTATIONS).of;
  const options = resolve(container, OPTIONS);
  const labels = labelsOf(
    whole.represented,
    listedFields((declarations) => options.within('pc_fieldsplit_').read(declarations)),
    settings.block_size,
  );
  const isSaddle = whole.traits.constraints;
  const { type = isSaddle ? 'schur' : 'multiplicative' } = settings;
  const blocks = whole.represented.split(labels);
  const division = blocks
    ? stencilDivision(whole, blocks, tableOf)
    : sparseDivision(whole, labels, type === 'schur' ? 1 : -1, tableOf);
  const { splits } = division;
  if (type === 'schur' && splits.length !== 2)
    throw new InputError(
      `the Schur form needs two splits, not ${splits.length}; list the fields of the first in -pc_fieldsplit_0_fields, and the rest make the second. The fields of a bare symbol are the rows of its block`,
    );
  const solvers: NestedSolver[] = [];
  splits.forEach(({ level }, split) => {
    const scope = scoped(container, ...splitPrefixes(split)).register(IN_SPLIT, { useValue: true });
    if (type === 'schur' && split === 1)
      return solvers.push(schurSolver(scope, whole, division, solvers[0], settings.schur_precondition));
    if (isSaddle && level.smallestDiagonal() === 0 && !resolve(scope, OPTIONS).has('pc_type'))
      throw new InputError(
        `split ${split} has zeros on its diagonal; the constraints must be the second split of -pc_fieldsplit_type schur`,
      );
    return solvers.push(nestedSolver(scope, level, SPLIT_SOLVER));
  });
  const method = String(options.peek('ksp_type')).toLowerCase();
  const needsSymmetry = method === 'cg' || method === 'minres';
  const form = type === 'schur' ? (settings.schur_fact_type ?? (needsSymmetry ? 'diag' : 'full')) : type;
  const { profile, warn } = resolve(container, SESSION);
  if (isSaddle && (method === 'cg' || (method === 'minres' && form === 'full'))) {
    warn(
      `a saddle point is indefinite, and so is the form full; use the default method, or -ksp_type minres with -pc_fieldsplit_schur_fact_type diag`,
    );
  }
  const timed = solvers.map(({ sweep }, split) => profile.timed(`split ${split}`, sweep));
  return {
    apply: inTurn(division, timed, form, settings.schur_scale),
    symmetric: !['multiplicative', 'lower', 'upper'].includes(form) && solvers.every(({ symmetric }) => symmetric),
    linear: solvers.every(({ linear }) => linear),
    view: () => [
      type === 'schur' ? `Schur form ${form}` : `${form} form`,
      ...solvers.flatMap(({ title, details }, split) => [
        `split ${split}: ${describeOperator(splits[split].level.represented)}`,
        `  solver: ${title}`,
        ...details.map((line) => `    ${line}`),
      ]),
    ],
  };
}

type Form = Exclude<Settings['type'] | Settings['schur_fact_type'], 'schur' | undefined>;

/** Every form solves for one split after another, with what the others have so far. */
function inTurn(
  { splits, start }: Division,
  solvers: readonly NestedSolver['sweep'][],
  form: Form,
  scale: number,
): (r: HeapVector, z: HeapVector) => void {
  const forward = range(splits.length);
  const andBack = form === 'full' || form === 'symmetric_multiplicative';
  const order = form === 'upper' ? [1, 0] : andBack ? [...forward, ...forward.toReversed().slice(1)] : forward;
  const vectors = splits.map(({ level }) => ({ x: level.vector(), b: level.vector(), spare: level.vector() }));
  const coupled = form !== 'additive' && form !== 'diag';
  return (r, z) => {
    start(r, z);
    for (let turn = 0; turn < order.length; turn++) {
      const { level, take, couple, add } = splits[order[turn]];
      const { x, b, spare } = vectors[order[turn]];
      const again = turn >= splits.length;
      take(r, b);
      if (coupled && !z.isZero) {
        couple(z, spare);
        level.axpby(-1, spare, 1, b);
      }
      if (again) level.axpby(-1, x, 0, spare);
      if (!again || form === 'full') level.clear(x);
      solvers[order[turn]](x, b);
      if (form === 'diag' && turn === 1) level.axpby(scale, x, 0, x);
      if (again) level.axpby(1, x, 1, spare);
      add(again ? spare : x, z);
    }
  };
}
