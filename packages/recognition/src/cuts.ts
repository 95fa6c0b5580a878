import { once } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { storedOperator } from '@symgrid/operators/varying/stored/operator';
import type { Model } from '@symgrid/core/interfaces';
import { cutOf, type Placement, placementIn } from './cut-grid.js';
import { embed } from './embedding.js';
import { FIXED, freeRows, reducedTo } from './fixed-rows.js';
import { goesAlongLines } from './row-shapes.js';
import type { Shape } from './shape.js';

/** The ways to find a domain that is cut from a grid. Fixed rows are no part of it. */
export class Cuts {
  private readonly free = once(() => freeRows(this.whole, FIXED.alone));

  constructor(
    private readonly whole: SparseMatrix,
    private readonly complex: boolean,
    /** Coordinates would have shown a cut domain, and sooner. */
    private readonly hasCoordinates: boolean,
  ) {}

  /** Multigrid is not sure to suit a matrix that is not symmetric, so that is left as it came. */
  embedded(): Model | undefined {
    const approximation = !this.hasCoordinates && goesAlongLines(this.whole) ? this.placedBy(embed) : undefined;
    return approximation?.operator.hermitian ? approximation : undefined;
  }

  /** Undefined unless more rows are fixed than those that leave `remaining`. */
  holed(reshape: Shape, remaining: number): Model | undefined {
    const free = this.free();
    return free && free.length < remaining ? this.placedBy(() => placementIn(reshape, free)) : undefined;
  }

  private placedBy(place: (a: SparseMatrix) => Placement | undefined): Model | undefined {
    if (this.complex) return undefined;
    const { a, unknowns } = reducedTo(this.whole, this.free());
    const placement = place(a);
    const cut = placement && cutOf(a, placement);
    const isWhole = cut?.grid.size === a.rows && cut.unknowns.every((index, row) => index === row);
    const operator = cut && storedOperator(a, cut.grid, isWhole ? undefined : cut.unknowns);
    return operator && { operator, unknowns };
  }
}
