// The solver of the second split, for the Schur complement S = A₁₁ − A₁₀ A₀₀⁻¹ A₀₁.
import type { DependencyContainer } from 'tsyringe';
import { InputError } from '@symgrid/algebra/errors';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { Level, Preconditioning, Sweeps } from '@symgrid/core/interfaces';
import { withOperations } from '@symgrid/core/operators/levels';
import { REPRESENTATIONS } from '@symgrid/core/plugins/representations';
import { SESSION } from '@symgrid/core/plugins/session';
import { OPTIONS, REGISTRY, resolve } from '@symgrid/core/plugins/tokens';
import type { LevelStorage } from '@symgrid/core/operators/table';
import { type NestedSolver, nestedSolver } from '@symgrid/core/krylov/nested';
import { withConstantPressure } from './constant-pressure.js';
import type { Division } from './division.js';

export const SPLIT_SOLVER = { method: 'preonly', preconditioner: 'mg' };

/** `first` solves with A₀₀. A preconditioner that the options name is built from the matrix that `source` says. */
export function schurSolver(
  container: DependencyContainer,
  whole: LevelStorage,
  division: Division,
  first: Sweeps,
  source: 'auto' | 'selfp' | 'a11',
): NestedSolver {
  const [own, tableOf] = [division.splits[1].level, resolve(container, REPRESENTATIONS).of];
  const schur = schurLevel(whole, division, first);
  if (source === 'a11') {
    if (whole.traits.constraints && own.smallestDiagonal() === 0)
      throw new InputError(
        'A₁₁ has zeros on its diagonal, so it cannot precondition; use -pc_fieldsplit_schur_precondition auto',
      );
    return nestedSolver(container, schur, SPLIT_SOLVER, { level: own });
  }
  const lumped = tableOf(division.lumpedSchur()).compile(whole.workspace);
  if (source === 'selfp' || resolve(container, OPTIONS).has('pc_type'))
    return nestedSolver(container, schur, SPLIT_SOLVER, { level: lumped });
  const { near, weight, smoothest, title } = division.schurInverse(lumped.operator);
  const nearLevel = tableOf(near).compile(whole.workspace);
  const registry = resolve(container, REGISTRY);
  const cycle =
    weight !== 0 &&
    registry
      .create('preconditioner', resolve(container, OPTIONS), container, SPLIT_SOLVER.preconditioner)
      .setUp(lumped);
  const smooth = own.vector();
  const local: Preconditioning['apply'] = (r: HeapVector, z: HeapVector) => {
    nearLevel.apply(r, z);
    if (!cycle) return;
    cycle.apply(r, smooth);
    own.axpby(weight, smooth, 1, z);
  };
  const preconditioner: Preconditioning = {
    apply: resolve(container, SESSION).singular ? local : withConstantPressure(local, own, schur, smoothest),
    view: () =>
      cycle ? [`plus ${weight.toPrecision(3)} times multigrid on L, for the mass term`, ...cycle.view!()] : [],
  };
  return nestedSolver(container, schur, SPLIT_SOLVER, { preconditioner, title });
}

function schurLevel(whole: LevelStorage, { splits: [upper, lower] }: Division, first: Sweeps): Level {
  const { level } = lower;
  // These get their memory only if a method multiplies by S.
  let spares: HeapVector[] | undefined;
  const apply = (x: HeapVector, y: HeapVector): void => {
    const [all, load, solved, coupled] = (spares ??= [whole, upper.level, upper.level, level].map((each) =>
      each.vector(),
    ));
    whole.clear(all);
    lower.add(x, all);
    upper.couple(all, load);
    upper.level.clear(solved);
    first.sweep(solved, load);
    upper.add(solved, all);
    lower.couple(all, coupled);
    level.apply(x, y);
    level.axpby(-1, coupled, 1, y);
  };
  const product = level.vector();
  const residual = (x: HeapVector, b: HeapVector, r: HeapVector): void => {
    if (!x.isZero) apply(x, product);
    level.axpby(1, b, 0, r);
    if (!x.isZero) level.axpby(-1, product, 1, r);
  };
  return withOperations(level, { apply, residual });
}
