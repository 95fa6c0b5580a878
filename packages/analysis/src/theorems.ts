// The two-grid theorems, checked with dense matrices on small circulant systems. The smoother and the cycle are the
// solver's own compiled ones, read off column by column.
import type { DependencyContainer } from 'tsyringe';
import { range } from '@symgrid/algebra/arrays';
import { hermitianFunction, spectralNorm } from '@symgrid/algebra/dense/hermitian';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { InputError } from '@symgrid/algebra/errors';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { asymmetry, indefiniteness } from '@symgrid/algebra/spectra/faults';
import { zerosOf } from '@symgrid/algebra/spectra/zeros';
import { Grid } from '@symgrid/algebra/stencils/grid';
import { stepsOf, type SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
import { stencilOperator, type StructuredOperator } from '@symgrid/operators/stencil/operator';
import { Workspace } from '@symgrid/kernels/runtime/workspace';
import type { Vector } from '@symgrid/core/interfaces';
import type { Options } from '@symgrid/core/options/options';
import { REPRESENTATIONS } from '@symgrid/core/plugins/representations';
import { quietSession, SESSION } from '@symgrid/core/plugins/session';
import { REGISTRY, resolve, TOKENS } from '@symgrid/core/plugins/tokens';
import { HIERARCHY_OPTIONS, planHierarchy } from '@symgrid/core/multigrid/projection';
import { levelPrefixes, levelSmoothing } from '@symgrid/core/multigrid/smoothing';
import { matrixOn } from './dense-matrices.js';
import { analysed } from './subject.js';
import { approximationOf, coarseCorrection, errorPropagation, smoothingOf, TwoGrid } from './two-grid.js';

/** One theorem, as measured. */
export interface TheoremCheck {
  readonly holds: boolean;
  /** What was measured, and what it was held against. */
  readonly value: number;
  readonly limit: number;
  /** Why it fails, if it does. */
  readonly because?: string;
}

/** What `checkTheorems` reports. */
export interface TheoremChecks {
  /** PᴴAP is the circulant matrix of the coarse symbol. The value is their relative difference. */
  readonly coarseSymbol: TheoremCheck;
  /** The post-smoother's α is above 0. */
  readonly smoothing: TheoremCheck;
  /** γ stays below the symbol's finite supremum as n doubles. The limit allows 2% for the sampling of that. */
  readonly approximation: TheoremCheck;
  /** γ ≥ α, and ‖TGM‖_A ≤ √(1 − α/γ) with post-smoothing alone. */
  readonly bound: TheoremCheck;
  /** The coarse correction is an A-orthogonal projection. The value is the relative defect. */
  readonly projection: TheoremCheck;
  /** The solver's two-grid cycle is V_post [I − P(PᴴAP)⁻¹PᴴA] V_pre. The value is the relative difference. */
  readonly cycle: TheoremCheck;
}

/** Gives a container with these options, and the user's registrations. */
type Open = (options: Options) => DependencyContainer;

const SHAPES = [[8], [4, 4], [4, 2, 2]];
const MAX_UNKNOWNS = 700;
const ROUNDING = 1e-8;

export function checkTheorems(open: Open, options: Options): TheoremChecks {
  const container = open(options);
  const tableOf = resolve(container, REPRESENTATIONS).of;
  const { operator } = analysed(resolve(container, TOKENS.operator), tableOf);
  if (tableOf(operator).traits.outline)
    throw new InputError('the theorems are checked for symbols with a band, and this one is dense');
  const { symbol: f, grid } = operator;
  if (!f || !grid) throw new InputError('the theorems need an operator with a grid and a symbol');
  const fault = asymmetry(f) ?? indefiniteness(f);
  if (fault) throw new InputError(fault);
  const shape = SHAPES[grid.dimension - 1];
  const [small, large] = [shape, shape.with(0, 2 * shape[0])].map((blocks) => {
    const periodic = new Grid(
      grid.axes.map(({ nodes }, k) => ({ blocks: blocks[k], nodes, periodic: true })),
      grid.components,
      grid.complex,
    );
    if (periodic.length > MAX_UNKNOWNS)
      throw new InputError(
        `blocks of ${grid.blockSize} are too large for dense checks; take a lower degree or dimension`,
      );
    return denseTwoGrid(open, options, stencilOperator(f, periodic));
  });

  const { a, p, transfer, down, up, cycle, coarseGrid } = small;
  if (Math.max(...stepsOf(transfer)) > 2) throw new InputError('the theorems are for coarsening by 2');
  const root = hermitianFunction(a, (value, largest) => (value > 1e-12 * largest ? Math.sqrt(value) : 0));
  const inverseRoot = hermitianFunction(a, (value, largest) => (value > 1e-12 * largest ? 1 / Math.sqrt(value) : 0));
  // In this basis the A-norm is the 2-norm, on the complement of the kernel.
  const inEnergy = (e: Matrix): Matrix => root.times(e).times(inverseRoot);

  const galerkin = p.adjoint().times(a).times(p);
  const predicted = toMatrix(stencilOperator(f.coarsened(transfer.symbol, stepsOf(transfer)), coarseGrid).toSparse());
  const correction = coarseCorrection(a, p);
  const projector = inEnergy(correction);
  const alpha = smoothingOf(a, up);
  const gamma = approximationOf(a, p);
  const supremum = new TwoGrid(f, small.grid, transfer).gamma(zerosOf(f));
  // The supremum is sampled, so it may fall short by a little.
  const sampled = 1.02 * supremum;
  const doubled = Math.max(gamma, approximationOf(large.a, large.p));
  const afterCorrection = errorPropagation(a, up).times(correction);
  const contraction = spectralNorm(inEnergy(afterCorrection));
  const limit = Math.sqrt(Math.max(0, 1 - alpha / gamma)) + ROUNDING;
  const noAlpha =
    !(alpha * spectralNorm(a) > ROUNDING) &&
    'the smoother leaves some error as large as it was, or larger, so it has no α above 0; lower its weight';
  return {
    coarseSymbol: atMost(
      galerkin.minus(predicted).norm() / (a.norm() * spectralNorm(p) ** 2),
      1e-12,
      'PᴴAP is not the matrix of the coarse symbol',
    ),
    smoothing: checked(alpha, 0, [noAlpha]),
    approximation: checked(doubled, sampled, [
      supremum === Infinity &&
        'γ is finite on this small grid, but grows without bound with n, as p does not vanish enough at the mirror points of the zero',
      !(doubled <= sampled) && "γ on this grid exceeds the symbol's supremum",
    ]),
    bound: checked(contraction, limit, [
      !(alpha > 0) && 'the bound needs an α above 0, which the smoother lacks',
      !(alpha <= gamma * (1 + ROUNDING)) && 'α exceeds γ',
      !(contraction <= limit) && 'a two-grid step leaves more of the error than √(1 − α/γ)',
    ]),
    projection: atMost(
      projector.times(projector).minus(projector).norm() + projector.minus(projector.adjoint()).norm(),
      ROUNDING,
      'the coarse correction is no A-orthogonal projection, so PᴴAP is singular or nearly so',
    ),
    cycle: atMost(
      inEnergy(errorPropagation(a, cycle).minus(afterCorrection.times(errorPropagation(a, down)))).norm(),
      ROUNDING,
      "the solver's cycle is not the product of its steps, as with an inexact coarse solve, a smoother that is not linear, or a restriction or coarse operator of its own",
    ),
  };
}

function checked(value: number, limit: number, faults: readonly (string | false)[]): TheoremCheck {
  const because = faults.find(Boolean);
  return { holds: !because, value, limit, ...(because && { because }) };
}

function atMost(value: number, limit: number, otherwise: string): TheoremCheck {
  return checked(value, limit, [!(value <= limit) && otherwise]);
}

/** The last three are the matrices M of x += M (b − A x). */
interface DenseTwoGrid {
  readonly grid: Grid;
  readonly coarseGrid: Grid;
  readonly transfer: SymbolTransfer;
  readonly a: Matrix;
  readonly p: Matrix;
  readonly down: Matrix;
  readonly up: Matrix;
  readonly cycle: Matrix;
}

function denseTwoGrid(open: Open, given: Options, operator: StructuredOperator): DenseTwoGrid {
  const options = given.overridden({ pc_type: 'mg', pc_mg_levels: 2, pc_mg_coarse_n: 1, pc_mg_precision: 'double' });
  const container = open(options).register(SESSION, { useValue: quietSession(() => {}) });
  const {
    steps: [step],
  } = planHierarchy(container, operator, options.within('pc_mg_').read(HIERARCHY_OPTIONS));
  if (!step || 'prolongation' in step.transfer)
    throw new InputError('the theorems need a projector that gives a symbol');
  const { coarse, prolong } = step.coarsening;
  const columns = range(coarse.grid!.length).map((j) =>
    prolong(new Float64Array(coarse.grid!.length).fill(1, j, j + 1)),
  );
  const workspace = new Workspace();
  try {
    const level = resolve(container, REPRESENTATIONS).of(operator).compile(workspace);
    const smoothing = levelSmoothing(container, level, levelPrefixes(1, true), step.transfer);
    const preconditioner = resolve(container, REGISTRY).create('preconditioner', options, container).setUp(level);
    workspace.commit();
    const matrixOf = (iterate: (x: Vector, b: Vector) => void): Matrix =>
      matrixOn(level, (b, x) => iterate(x, b), false);
    return {
      grid: operator.grid,
      coarseGrid: coarse.grid!,
      transfer: step.transfer,
      a: toMatrix(operator.toSparse()),
      p: Matrix.build(operator.grid.length, columns.length, (i, j) => columns[j][i]),
      down: matrixOf(smoothing.down),
      up: matrixOf(smoothing.up),
      cycle: matrixOf((z, r) => preconditioner.apply(r, z)),
    };
  } finally {
    workspace.dispose();
  }
}

function toMatrix(a: SparseMatrix): Matrix {
  return Matrix.build(a.rows, a.columns, (i, j) => a.at(i, j));
}
