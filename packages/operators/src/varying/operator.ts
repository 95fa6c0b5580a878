import { once } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import { jumpsInElements } from '@symgrid/algebra/varying/jumps';
import { meanSymbol } from '@symgrid/algebra/varying/mean-symbol';
import { Survey } from '@symgrid/algebra/varying/survey';
import type { VaryingStencil } from '@symgrid/algebra/varying/varying-stencil';
import type { Cut, Operator, Variation } from '@symgrid/core/interfaces';
import { representationOf, representedAs } from '@symgrid/core/operators/claims';
import { RowPasses } from './passes/product.js';
import { Numbering } from '@symgrid/kernels/runtime/numbering';
import { applyCompiled, type Compile } from '../levels/apply.js';
import { operandsOf } from '@symgrid/core/operators/entries';

/** All the coefficients, block by block. */
export interface Coefficients {
  all(): Float64Array;
  /** Ends the life of the array that `all` gave, once a solver has its copy. They can be made again. */
  forget?(): void;
}

/** What is known of an operator without another look at all its coefficients. */
export interface Facts {
  readonly hermitian: boolean;
  /** The diagonal entries of least and of greatest size, or bounds on them. They have one sign. */
  readonly diagonal: readonly [least: number, most: number];
  readonly variation: Variation | undefined;
  /** Whether it has no variation only because of its blocks, and so its lowest modes have one. */
  readonly diffusesInBlocks?: boolean;
  readonly minima?: Operator['minima'];
  symbol(): BlockSymbol;
}

/** A matrix on a grid, whose coefficients vary from block to block. */
export class VaryingOperator implements Operator {
  readonly size: number;
  readonly complex: boolean;
  readonly grid: Grid | undefined;
  readonly cut: Cut | undefined;
  readonly hermitian: boolean;
  readonly minima: Operator['minima'];
  /** The same with all unknowns of the grid. Those that are cut away stay zero in its vectors. */
  readonly whole: VaryingOperator;

  /** `matrix` is the one that it was made from, which it equals. */
  constructor(
    readonly varying: VaryingStencil,
    readonly coefficients: Coefficients,
    readonly facts: Facts,
    unknowns?: Int32Array,
    readonly matrix?: SparseMatrix,
  ) {
    const { grid } = varying;
    this.size = unknowns?.length ?? grid.size;
    this.complex = grid.complex;
    this.grid = unknowns ? undefined : grid;
    this.cut = unknowns && { grid, unknowns };
    this.hermitian = facts.hermitian;
    this.minima = facts.minima;
    this.whole = unknowns ? new VaryingOperator(varying, coefficients, facts) : this;
    representedAs('varying', this);
  }

  get symbol(): BlockSymbol {
    return this.facts.symbol();
  }

  apply(x: Float64Array, y: Float64Array): void {
    const [from, to] = operandsOf(this, x, y);
    if (this.matrix) this.matrix.apply(from, to);
    else applyCompiled(this, this.compile, from, to);
  }

  toSparse(): SparseMatrix {
    return this.matrix ?? this.varying.assemble(this.coefficients.all(), this.facts.diagonal[0], this.cut?.unknowns);
  }

  private readonly compile: Compile = (workspace) => {
    const { varying: a, cut } = this;
    const layout = workspace.layoutOf(a.grid);
    layout.require(a.radius);
    const [from, to] = [workspace.vector(layout), workspace.vector(layout)];
    from.numbering = to.numbering = cut && new Numbering(layout, cut.unknowns);
    const field = workspace.vector(layout.colocated(a.coefficientGrid));
    const pass = workspace.compile('double', () => new RowPasses(a, layout).product());
    workspace.keepCurrent(() => workspace.write(field, this.coefficients.all()));
    return { from, to, multiply: () => pass(to, from, field) };
  };
}

export function varyingOf(operator: Operator): VaryingOperator | undefined {
  return representationOf(operator) === 'varying' ? (operator as VaryingOperator) : undefined;
}

/** The facts that follow from the coefficients. */
export function factsOf(
  a: VaryingStencil,
  coefficients: Coefficients,
  known: Omit<Facts, 'variation' | 'symbol'>,
): Facts {
  const values = coefficients.all();
  const survey = new Survey(a, values);
  const placed = a.grid.axes.every(({ nodes, positions }) => nodes === 1 || positions);
  const diffusion = known.hermitian && placed && survey.isDiffusion();
  // An element that an interface crosses is stiff in a direction of its own, which says nothing about the grid.
  const jumps = diffusion && jumpsInElements(a, values);

  return {
    ...known,
    diffusesInBlocks: known.hermitian && !diffusion && a.grid.blockSize > 1 && survey.annihilatesOnes(),
    variation: diffusion
      ? { anisotropy: survey.anisotropy(jumps), roughness: survey.roughness(), jumpsInElements: jumps, depth: 0 }
      : undefined,
    symbol: once(() => meanSymbol(a, coefficients.all())),
  };
}
