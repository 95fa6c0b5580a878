import { overhang, productPass } from '../passes/product.js';
import { prolongationOverhang, prolongationPass } from '../passes/prolongation.js';
import { resplitPass } from '../passes/resplit.js';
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

export function stencilTransfer(r: Stencil, fine: HeapLevel, coarse: HeapLevel): LevelTransfer {
  const { workspace, precision } = fine;
  // A register of fine blocks meets a register of coarse ones only if the coarse split is the fine one over the step.
  // Where the coarse level needs another, its vectors pass through one that has this split.
  const staging = new Layout(r.rowGrid, workspace.communicator, () => fine.layout.geometry.split / r.step[2]);
  fine.layout.require(overhang(r), r.step[2]);
  for (const layout of [staging, coarse.layout]) layout.require(prolongationOverhang(r));
  fine.layout.require([r.radius[0], 0, 0]);
  coarse.layout.follow(fine.layout, r.step[0]);
  staging.follow(coarse.layout, 1, true);
  const staged = workspace.vector(staging, precision);
  const direct = (): boolean => staging.geometry.split === coarse.layout.geometry.split;
  const near = (): Layout => (direct() ? coarse.layout : staging);

  const restrict = workspace.compile(precision, () => productPass(r, near(), fine.layout));
  const prolong = workspace.compile(precision, () => prolongationPass(r, near(), fine.layout), 'second');
  const toCoarse = workspace.compile(precision, () => resplitPass(coarse.layout, staging));
  const toStaging = workspace.compile(precision, () => resplitPass(staging, coarse.layout));
  return {
    restrict(from, to) {
      to.replace();
      if (direct()) return restrict(to, from);
      restrict(staged, from);
      toCoarse(to, staged);
    },
    prolong(from, to) {
      if (direct()) return prolong(from, to);
      toStaging(staged, from);
      prolong(staged, to);
    },
  };
}

/** The coarse level's vectors are plain arrays; the fine level's may have any layout. */
export function sparseTransfer(r: SparseMatrix, fine: HeapLevel): LevelTransfer {
  const { workspace } = fine;
  fine.requireOneProcess('a projector without a symbol');
  const p = r.transpose();
  const flat = workspace.vector(workspace.flatLayout(r.columns));
  const change = fine.vector();
  return {
    restrict(from, to) {
      workspace.copy(flat, from);
      r.apply(workspace.view(flat), workspace.view(to));
    },
    prolong(from, to) {
      p.apply(workspace.view(from), workspace.view(flat));
      workspace.copy(change, flat);
      workspace.axpby(1, change, 1, to);
    },
  };
}
