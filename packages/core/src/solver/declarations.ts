// Reads the options that a set-up would, without making anything, so that `-help` can list them at once.
import type { Options } from '../options/options.js';
import type { Registry } from '../plugins/registry.js';
import { STOPPING_OPTIONS } from '../krylov/stopping.js';
import { COARSEST, multigrid } from '../multigrid/multigrid.js';
import { DIRECTION_OPTIONS, RESTRICTION_OPTIONS } from '../multigrid/projection.js';
import { isWholeSolver, levelPrefixes, PETSC_SMOOTHER, SWEEP_OPTIONS } from '../multigrid/smoothing.js';
import { SOLVER_OPTIONS } from './setup.js';

export function declareSolver(registry: Registry, options: Options): void {
  options.read(SOLVER_OPTIONS);
  declareParts(registry, options, { method: registry.preconditioner(options.peek('pc_type'))?.outerMethod });
}

/** The projectors and smoothers of the finest level and of the others. */
export function declareLevels(registry: Registry, options: Options): void {
  for (const prefixes of [true, false].map((finest) => levelPrefixes(undefined, finest))) {
    const ofProjector = options.within(...prefixes, 'pc_mg_');
    ofProjector.read({ ...DIRECTION_OPTIONS, ...RESTRICTION_OPTIONS });
    registry.declare('projector', ofProjector);
    for (const side of ['down_', 'up_']) {
      const half = options.within(...prefixes.flatMap((prefix) => [prefix + side, prefix]));
      const nested = isWholeSolver(half);
      if (nested) declareParts(registry, half, PETSC_SMOOTHER);
      else registry.declare('smoother', half);
      half.read(nested ? { ksp_max_it: SWEEP_OPTIONS.ksp_max_it } : SWEEP_OPTIONS);
    }
  }
}

function declareParts(
  registry: Registry,
  options: Options,
  defaults: { readonly method?: string; readonly preconditioner?: string },
): void {
  registry.declare('method', options, defaults.method);
  const preconditioner = registry.declare('preconditioner', options, defaults.preconditioner);
  preconditioner.declare?.(
    (declarations) => options.within(`pc_${preconditioner.name}_`).read(declarations),
    (prefixes, nested) => declareParts(registry, options.within(...prefixes), nested),
  );
  if (preconditioner !== multigrid) return;
  declareLevels(registry, options);
  const coarsest = options.within('mg_coarse_');
  declareParts(registry, coarsest, COARSEST);
  if (String(coarsest.peek('ksp_type') ?? COARSEST.method).toLowerCase() !== COARSEST.method)
    coarsest.read(STOPPING_OPTIONS);
}
