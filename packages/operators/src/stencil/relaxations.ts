import { cached } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { formOf, type Inverted, Patches, type PatchForm } from '@symgrid/algebra/stencils/patches';
import type { Stencil } from '@symgrid/algebra/stencils/stencil';
import { TensorPatches } from '@symgrid/algebra/stencils/tensor-patches';
import type { TensorStencil } from '@symgrid/algebra/stencils/tensor-stencil';
import type { RelaxationOptions, Sweeps } from '@symgrid/core/interfaces';
import { requireOneProcess } from '@symgrid/core/operators/levels';
import {
  colouredPasses,
  correctionPasses,
  type Family,
  type SweepPlan,
  sweptResidualPass,
} from './passes/coloured-sweep.js';
import { Colouring } from './passes/colouring.js';
import { naturalPass } from './passes/natural-sweep.js';
import { blocksOf, spansOf } from './passes/spans.js';
import { TensorSweep } from './passes/tensor-sweep.js';
import type { PassLevel, Sweep } from '../levels/pass-level.js';

/** Compiles the sweeps of a level with a stencil. */
export class StencilRelaxations {
  private readonly patches = new Map<PatchForm, Patches>();
  private readonly inverted: Inverted[] = [];

  constructor(
    private readonly level: PassLevel,
    private readonly a: Stencil,
    private readonly tensor: TensorStencil | undefined,
  ) {}

  of(options: RelaxationOptions): Required<Sweeps> {
    const { order, omega = 1, redBlack } = options;
    const patch = formOf(options);
    const { level } = this;
    const { layout } = level;
    const patches = cached(this.patches, patch, () => new Patches(this.a, patch, this.inverted));
    const byFactors =
      order !== 'natural' &&
      !redBlack &&
      (patch === 'block' || patch === 'vertex') &&
      this.diagonalised(patches, patch);
    if (!byFactors) invertAll(patches);
    const plan = (backward: boolean): SweepPlan => ({ layout, patches, omega, backward, fromZero: false });
    if (order === 'natural') {
      if (patches.stride > 1) throw new InputError('patches with a stride are relaxed in the coloured order');
      requireOneProcess(level, 'Gauss-Seidel in the natural order', 'use coloured_gauss_seidel');
      const [sweep, adjoint] = [false, true].map((backward) => level.sequence([() => naturalPass(plan(backward))]));
      return { sweep, adjoint };
    }
    const independent = order === 'simultaneous' && !patches.overlapping;
    const colouring = new Colouring(
      patches.grid,
      independent ? [1, 1, 1] : patches.colourPeriods(),
      patches.margins,
      redBlack,
    );
    const extent = Math.max(patches.extent.head[0], patches.extent.tail[0]);
    // A rank reads as far into the next as a patch and its rows reach.
    layout.require([extent > 1 && layout.mayBeShared ? this.a.radius[0] + extent - 1 : 0, 0, 0], colouring.periods[2]);
    const factored = byFactors && new TensorSweep(byFactors, layout, colouring, omega, order === 'simultaneous');
    const family: Family = new Map();
    const compile = (backward: boolean): Sweep =>
      factored ? level.sequence(factored.passes(backward)) : this.byEntries(plan(backward), colouring, order, family);
    if (order === 'coloured') return { sweep: compile(false), adjoint: compile(true) };
    return level.simultaneous(compile(false));
  }

  private diagonalised({ margins, grid }: Patches, kind: 'block' | 'vertex'): TensorPatches | undefined {
    const patches = this.tensor && new TensorPatches(this.tensor, kind, margins, grid.dimension);
    return patches?.diagonalise() ? patches : undefined;
  }

  private byEntries(plan: SweepPlan, colouring: Colouring, order: 'coloured' | 'simultaneous', family: Family): Sweep {
    const { workspace, precision, operator } = this.level;
    const describe = order === 'coloured' ? colouredPasses : correctionPasses;
    const general = this.level.sequence(describe(plan, colouring, family));
    if (plan.patches.overlapping || (order === 'coloured' && operator.size < this.level.leastToSkipZeros))
      return general;
    const first = { ...plan, fromZero: true };
    const fromZero = this.level.sequence(describe(first, colouring, family));
    const exact = order === 'coloured' && plan.omega === 1;
    const residual = exact && workspace.compile(precision, () => sweptResidualPass(first, colouring));
    return this.level.withStart(general, fromZero, residual);
  }
}

/** Inverts every kind of patch now, so that a zero diagonal is reported by set-up. */
function invertAll(patches: Patches): void {
  const spans = spansOf(blocksOf(patches.grid), patches.margins);
  for (const u of spans[0]) for (const v of spans[1]) for (const w of spans[2]) patches.at([u.first, v.first, w.first]);
}
