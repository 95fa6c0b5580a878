// Compiles the sweeps of a level whose coefficients vary.
import { sum } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { formOf, patchShapes } from '@symgrid/algebra/stencils/patches';
import type { RelaxationOptions, Sweeps } from '@symgrid/core/interfaces';
import { requireOneProcess } from '@symgrid/core/operators/levels';
import { Colouring } from '../stencil/passes/colouring.js';
import { LocalSolvers } from './passes/solvers.js';
import { VaryingSweeps } from './passes/sweeps.js';
import { Field } from '@symgrid/kernels/runtime/field';
import type { Pass } from '@symgrid/kernels/runtime/pass';
import { replayable } from '@symgrid/kernels/runtime/workspace';
import type { Sweep } from '../levels/pass-level.js';
import { onStoredEntries } from './stored-entries.js';
import type { VaryingLevel } from './level.js';

/** The formulas of a factorisation grow like the cube of this. */
const LARGEST_PATCH = 64;
/** A sweep from zero has formulas for each colour, which only repay their making if a block has at most so many terms. */
const MAX_TERMS_FROM_ZERO = 5000;

export function varyingRelaxation(level: VaryingLevel, options: RelaxationOptions): Required<Sweeps> {
  const { patch = 'point', whole, order, omega = 1 } = options;
  const { layout, operator } = level;
  const a = operator.varying;
  if (whole && order !== 'coloured') throw new InputError(`${whole} are relaxed in the coloured order`);
  const isSmall = formOf(options) === patch && patchShapes(a.grid, patch)[0].length <= LARGEST_PATCH;
  const solvers = (whole || isSmall) && new LocalSolvers(a, whole ? 'line' : patch);
  if (!solvers || !layout.allows(a.radius, solvers.periods[2])) {
    requireOneProcess(level, 'relaxation on patches of this size');
    return whole
      ? onStoredEntries(level, options)
      : level.relaxationOfRows(options, level.tableOf(level.represented.onWholeGrid()));
  }
  layout.require(a.radius, solvers.periods[2]);
  const factors = factorsOf(level, solvers);
  const sweeps = new VaryingSweeps(solvers, layout, omega, order === 'simultaneous');
  const sequence = (passes: readonly (() => Pass)[]): Sweep => level.sequence(passes, level.coefficients, factors);
  if (order === 'natural') {
    requireOneProcess(level, 'Gauss-Seidel in the natural order', 'use coloured_gauss_seidel');
    const [sweep, adjoint] = [false, true].map((backward) => sequence([() => sweeps.natural(backward)]));
    return replayable({ sweep, adjoint });
  }
  const overlapping = solvers.kind === 'vertex';
  const colouring = new Colouring(
    a.grid,
    order === 'simultaneous' && !overlapping ? [1, 1, 1] : solvers.periods,
    solvers.margins,
    options.redBlack,
  );
  const startsApart =
    !overlapping &&
    !a.grid.axes.some(({ periodic }) => periodic) &&
    operator.size >= level.leastToSkipZeros &&
    sum(a.shares.flat().map(({ row }) => row.values.length)) <= MAX_TERMS_FROM_ZERO;
  const compile = (backward: boolean): Sweep => {
    const general = sequence(sweeps.coloured(colouring, { backward, fromZero: false }));
    if (!startsApart) return general;
    const exact = order === 'coloured' && omega === 1;
    const residual = exact && level.withCoefficients(() => sweeps.sweptResidual(colouring, backward));
    return level.withStart(general, sequence(sweeps.coloured(colouring, { backward, fromZero: true })), residual);
  };
  return replayable(
    order === 'coloured' ? { sweep: compile(false), adjoint: compile(true) } : level.simultaneous(compile(false)),
  );
}

/** The pivots of a line, or of a patch round a jump, are small differences, so those are found in double precision. */
function factorsOf({ workspace, layout, resident, precision: used }: VaryingLevel, solvers: LocalSolvers): Field {
  const precision = solvers.kind === 'point' || solvers.kind === 'block' ? used : 'double';
  const field = resident.once(`${solvers.kind} ${precision}`, () => {
    const [pass, coefficients] = [
      workspace.compile(precision, () => solvers.factorPass(layout)),
      resident.field.usedIn(precision),
    ];
    return new Field(
      workspace,
      () => layout.colocated(solvers.factorGrid),
      (factors) => pass(factors, coefficients.get()),
      precision,
    );
  });
  return field.usedIn(used);
}
