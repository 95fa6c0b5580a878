import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { ORIGIN, type Triple } from '@symgrid/algebra/stencils/grid';
import { envelopeOf, type TransferRows } from '@symgrid/algebra/stencils/restriction';
import type { Stencil } from '@symgrid/algebra/stencils/stencil';
import type { LevelTransfer } from '@symgrid/core/interfaces';
import { requireOneProcess } from '@symgrid/core/operators/levels';
import type { LevelStorage } from '@symgrid/core/operators/table';
import { overhang, productPass } from '../stencil/passes/product.js';
import { prolongationOverhang, prolongationPass } from '../stencil/passes/prolongation.js';
import { resplitPass } from '../stencil/passes/resplit.js';
import { rowRanges } from '../rows/row-ranges.js';
import type { Weights } from '../varying/passes/weights.js';
import type { Field } from '@symgrid/kernels/runtime/field';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import { Layout } from '@symgrid/kernels/runtime/layout';
import type { Pass } from '@symgrid/kernels/runtime/pass';
import type { Workspace } from '@symgrid/kernels/runtime/workspace';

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
    coarse.exchangeWith(() => fine.split / r.step[2]);
  }

  get isDirect(): boolean {
    return this.staging.geometry.split === this.coarse.geometry.split;
  }

  /** The coarse layout that passes on the fine one can use. */
  get near(): Layout {
    return this.isDirect ? this.coarse : this.staging;
  }
}

/** One stencil stands for both R and Pᴴ. With `weights`, it only says where their entries lie. */
export function stencilTransfer(
  rows: Stencil | TransferRows,
  fine: LevelStorage,
  coarse: LevelStorage,
  link = new Link('p' in rows ? envelopeOf(rows) : rows, fine.layout, coarse.layout, ORIGIN, fine.workspace),
  weights?: { readonly description: Weights; readonly field: Field },
): LevelTransfer {
  const { workspace, precision } = fine;
  const [{ staging }, { p, r }] = [link, 'p' in rows ? rows : { p: rows, r: rows }];
  const staged = workspace.vector(staging, precision);
  const passOf = (describe: typeof productPass, side: Stencil) => (): Pass => {
    const constant = (stencil: Stencil): Pass => describe(stencil, link.near, fine.layout);
    return weights ? weights.description.weighted(constant, link.near, describe === productPass) : constant(side);
  };
  const restrict = workspace.compile(precision, passOf(productPass, r));
  const prolong = workspace.compile(precision, passOf(prolongationPass, p), 'second');
  const toCoarse = workspace.compile(precision, () => resplitPass(coarse.layout, staging));
  const toStaging = workspace.compile(precision, () => resplitPass(staging, coarse.layout));
  return {
    restrict(from: HeapVector, to: HeapVector) {
      to.replace();
      restrict(link.isDirect ? to : staged, from, weights?.field.get());
      if (!link.isDirect) toCoarse(to, staged);
    },
    prolong(from: HeapVector, to: HeapVector) {
      if (!link.isDirect) toStaging(staged, from);
      prolong(link.isDirect ? from : staged, to, weights?.field.get());
    },
  };
}

/** The vectors of both sides may have any layout. Without a `coarse` level, its vectors are plain arrays. */
export function sparseTransfer(
  r: SparseMatrix,
  transposed: () => SparseMatrix,
  fine: LevelStorage,
  coarse?: LevelStorage,
): LevelTransfer {
  const { workspace } = fine;
  requireOneProcess(fine, 'a projector without a symbol');
  const flatFor = (level: LevelStorage | undefined, length: number): HeapVector | undefined =>
    level && !workspace.isFlat(level.layout) ? workspace.vector(workspace.flatLayout(length)) : undefined;
  const [above, below] = [flatFor(fine, r.columns), flatFor(coarse, r.rows)];
  const change = above && fine.vector();
  const down = workspace.compileRows(() => ({ a: r, stages: [rowRanges(r)] }));
  const up = workspace.compileRows(() => {
    const p = transposed();
    return { a: p, stages: [rowRanges(p)], add: !above };
  });
  return {
    restrict(from: HeapVector, to: HeapVector) {
      if (above) workspace.copy(above, from);
      (below ?? to).replace();
      down(below ?? to, above ?? from);
      if (below) workspace.copy(to, below);
    },
    prolong(from: HeapVector, to: HeapVector) {
      if (below) workspace.copy(below, from);
      up(above ?? to, below ?? from);
      if (!above) return;
      workspace.copy(change!, above);
      fine.confine(change!);
      workspace.axpby(1, change!, 1, to);
    },
  };
}
