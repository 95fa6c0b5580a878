import { overhang, productPass } from '../passes/product.js';
import { prolongationOverhang, prolongationPass } from '../passes/prolongation.js';
import { resplitPass } from '../passes/resplit.js';
import { rowRanges } from '../passes/row-ranges.js';
import type { Weights } from '../passes/varying/weights.js';
import type { Field } from '../runtime/field.js';
import type { Pass } from '../runtime/pass.js';
import type { Workspace } from '../runtime/workspace.js';
import { ORIGIN, type Triple } from '../../algebra/stencils/grid.js';
import { Layout } from '../runtime/layout.js';
import type { HeapVector } from '../runtime/heap-vector.js';
import type { SparseMatrix } from '../../algebra/sparse/sparse-matrix.js';
import type { Stencil } from '../../algebra/stencils/stencil.js';
import type { HeapLevel } from './heap-level.js';

/** The transfers between two neighbouring levels. */
export interface LevelTransfer {
  /** coarse = R · fine */
  restrict(fine: HeapVector, coarse: HeapVector): void;
  /** fine += Rᵀ · coarse */
  prolong(coarse: HeapVector, fine: HeapVector): void;
}

/**
 * Binds the layouts of two levels. A register of fine blocks meets a register of coarse ones only if the coarse split is the
 * fine one over the step. Where the coarse level needs another, its vectors pass through a layout that has this split.
 */
export class Link {
  readonly staging: Layout;

  /** `reach` is how far the coarse level's own passes go. */
  constructor(
    r: Stencil,
    fine: Layout,
    private readonly coarse: Layout,
    reach: Triple,
    { communicator }: Workspace,
  ) {
    this.staging = new Layout(r.rowGrid, communicator, () => fine.geometry.split / r.step[2]);
    fine.require(overhang(r), r.step[2]);
    for (const layout of [this.staging, coarse]) layout.require(prolongationOverhang(r));
    this.staging.require(reach);
    fine.require([r.radius[0], 0, 0]);
    coarse.follow(fine, r.step[0]);
    this.staging.follow(coarse, 1, true);
  }

  get isDirect(): boolean {
    return this.staging.geometry.split === this.coarse.geometry.split;
  }

  /** The coarse layout that passes on the fine one can use. */
  get near(): Layout {
    return this.isDirect ? this.coarse : this.staging;
  }
}

/** With `weights`, r only says where their entries lie. */
export function stencilTransfer(
  r: Stencil,
  fine: HeapLevel,
  coarse: HeapLevel,
  link = new Link(r, fine.layout, coarse.layout, ORIGIN, fine.workspace),
  weights?: { readonly description: Weights; readonly field: Field },
): LevelTransfer {
  const { workspace, precision } = fine;
  const { staging } = link;
  const staged = workspace.vector(staging, precision);
  const passOf = (describe: typeof productPass) => (): Pass => {
    const constant = (stencil: Stencil): Pass => describe(stencil, link.near, fine.layout);
    return weights ? weights.description.weighted(constant, link.near, describe === productPass) : constant(r);
  };
  const restrict = workspace.compile(precision, passOf(productPass));
  const prolong = workspace.compile(precision, passOf(prolongationPass), 'second');
  const toCoarse = workspace.compile(precision, () => resplitPass(coarse.layout, staging));
  const toStaging = workspace.compile(precision, () => resplitPass(staging, coarse.layout));
  return {
    restrict(from, to) {
      to.replace();
      restrict(link.isDirect ? to : staged, from, weights?.field.get());
      if (!link.isDirect) toCoarse(to, staged);
    },
    prolong(from, to) {
      if (!link.isDirect) toStaging(staged, from);
      prolong(link.isDirect ? from : staged, to, weights?.field.get());
    },
  };
}

/** The coarse level's vectors are plain arrays; the fine level's may have any layout. */
export function sparseTransfer(r: SparseMatrix, transposed: () => SparseMatrix, fine: HeapLevel): LevelTransfer {
  const { workspace } = fine;
  fine.requireOneProcess('a projector without a symbol');
  const isFlat = workspace.isFlat(fine.layout);
  const down = workspace.compileRows(() => ({ a: r, stages: [rowRanges(r)] }));
  const prolong = workspace.compileRows(() => {
    const p = transposed();
    return { a: p, stages: [rowRanges(p)], add: isFlat };
  });
  const restrict: LevelTransfer['restrict'] = (from, to) => {
    to.replace();
    down(to, from);
  };
  if (isFlat) return { restrict, prolong: (from, to) => prolong(to, from) };
  const [flat, change] = [workspace.vector(workspace.flatLayout(r.columns)), fine.vector()];
  return {
    restrict(from, to) {
      workspace.copy(flat, from);
      restrict(flat, to);
    },
    prolong(from, to) {
      prolong(flat, from);
      workspace.copy(change, flat);
      fine.confine(change);
      workspace.axpby(1, change, 1, to);
    },
  };
}
