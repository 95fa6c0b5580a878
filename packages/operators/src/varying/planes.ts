// Plane relaxation. The planes of one colour are solved together by one V-cycle, which coarsens their rows and relaxes lines.
import { InputError } from '@symgrid/algebra/errors';
import { NO_MARGINS } from '@symgrid/algebra/stencils/by-class';
import { Patches } from '@symgrid/algebra/stencils/patches';
import { linearRestriction } from '@symgrid/algebra/varying/interpolation';
import type { RelaxationOptions, Sweeps } from '@symgrid/core/interfaces';
import { Colouring } from '../stencil/passes/colouring.js';
import { replayable } from '@symgrid/kernels/runtime/workspace';
import type { Sweep } from '../levels/pass-level.js';
import { across, VaryingCoarsening } from './coarsening.js';
import type { VaryingLevel } from './level.js';

export function planeRelaxation(level: VaryingLevel, { order, omega = 1 }: RelaxationOptions): Required<Sweeps> {
  if (order !== 'coloured' || omega !== 1)
    throw new InputError('planes are relaxed in the coloured order, with no weight');
  const { workspace } = level;
  const { grid, pattern } = level.operator.varying;
  const periods = new Patches(pattern, 'block').colourPeriods();
  const [colours] = new Colouring(grid, [periods[0], 1, 1], NO_MARGINS).spans;
  const cycle = cycleOn(level);
  const inTurn =
    (spans: typeof colours): Sweep =>
    (x, b) => {
      // A sweep from zero would leave the other planes as they were.
      workspace.realised(x);
      for (const slabs of spans) workspace.onSlabs(slabs, () => cycle(x, b));
    };
  return replayable({ sweep: inTurn(colours), adjoint: inTurn(colours.toReversed()) });
}

function cycleOn(level: VaryingLevel): Sweep {
  const { workspace, operator, tableOf } = level;
  const lines = level.relaxation({ whole: 'lines', order: 'coloured' });
  const coarsening = level.resident.once('planes', () => {
    const r = linearRestriction(operator.varying.grid, [false, true, false]);
    return r ? new VaryingCoarsening(workspace, tableOf, across(operator.whole, 0), r, true) : false;
  });
  if (!coarsening) {
    return (x, b) => {
      lines.sweep(x, b);
      lines.adjoint(x, b);
    };
  }
  const coarse = level.sibling(coarsening.coarse);
  const { restrict, prolong } = coarsening.transfer(level, coarse);
  const [r, coarseX, coarseB, below] = [level.vector(), coarse.vector(), coarse.vector(), cycleOn(coarse)];
  return (x, b) => {
    lines.sweep(x, b);
    level.residual(x, b, r);
    restrict(r, coarseB);
    coarse.clear(coarseX);
    below(coarseX, coarseB);
    prolong(coarseX, x);
    lines.adjoint(x, b);
  };
}
