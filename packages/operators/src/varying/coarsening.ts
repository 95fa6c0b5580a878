import { once, range } from '@symgrid/algebra/arrays';
import { triple } from '@symgrid/algebra/stencils/grid';
import type { Stencil } from '@symgrid/algebra/stencils/stencil';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { VaryingStencil } from '@symgrid/algebra/varying/varying-stencil';
import type { LevelTransfer, Variation } from '@symgrid/core/interfaces';
import type { LevelStorage, TableOf } from '@symgrid/core/operators/table';
import { VaryingOperator } from './operator.js';
import { overhang } from '../stencil/passes/product.js';
import { resplitPass } from '../stencil/passes/resplit.js';
import { VaryingGalerkin } from './passes/galerkin.js';
import { SolvedWeights } from './passes/solved-weights.js';
import { Weights } from './passes/weights.js';
import { Field } from '@symgrid/kernels/runtime/field';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { Workspace } from '@symgrid/kernels/runtime/workspace';
import { Link, stencilTransfer } from '../levels/level-transfer.js';
import { Resident } from './resident.js';

/** A line is solved exactly, unless it is periodic. A plane needs a second cycle. */
const SWEEPS_FOR_WEIGHTS = 2;

const EVEN: Variation = { anisotropy: 1, roughness: 1, jumpsInElements: false, depth: 0 };

/** One step down from an operator whose coefficients vary. The kernels compute its numbers when they are first needed. */
export class VaryingCoarsening {
  readonly coarse: VaryingOperator;
  private readonly above: Resident;
  private readonly below: Resident;
  private readonly weights: { readonly description: Weights; readonly field: Field } | undefined;
  private knownLink: Link | undefined;

  /** With `operatorDependent`, r is one of `linearRestriction`. */
  constructor(
    private readonly workspace: Workspace,
    private readonly tableOf: TableOf,
    private readonly fine: VaryingOperator,
    private readonly r: Stencil,
    operatorDependent: boolean,
    symbol: (f: BlockSymbol) => BlockSymbol = (f) => f,
  ) {
    const a = fine.varying;
    const halves = operatorDependent && r.step.includes(2);
    const description = halves || a.storage.masked ? new Weights(a, r, halves) : undefined;
    this.above = Resident.of(workspace, fine);
    this.weights = description && { description, field: this.weightsField(description, halves) };
    const galerkin = new VaryingGalerkin(a, r, description);
    this.below = new Resident(workspace, galerkin.coarse, this.productOf(galerkin));

    const inherited =
      fine.facts.variation ?? (fine.facts.diffusesInBlocks && keepsOnlyModes(r, galerkin.coarse) ? EVEN : undefined);
    const variation = inherited && { ...inherited, depth: inherited.depth + 1 };
    const coarseSymbol = once(() => symbol(fine.symbol));
    const facts = { ...fine.facts, variation, diffusesInBlocks: false, minima: undefined, symbol: coarseSymbol };
    this.coarse = Object.assign(new VaryingOperator(galerkin.coarse, this.below, facts), { origin: { fine, r } });
  }

  transfer(fine: LevelStorage, coarse: LevelStorage): LevelTransfer {
    const { weights } = this;
    return stencilTransfer(
      this.r,
      fine,
      coarse,
      this.link,
      weights && { ...weights, field: weights.field.usedIn(fine.precision) },
    );
  }

  /** A hierarchy that is only planned must not bind the layouts. */
  private get link(): Link {
    if (this.knownLink) return this.knownLink;
    const { r, fine, above, below } = this;
    const reach = overhang(r);
    above.layout.require(triple((t) => Math.max(reach[t], t === 0 ? r.radius[0] : 0) + fine.varying.radius[t]));
    return (this.knownLink = new Link(r, above.layout, below.layout, this.coarse.varying.radius, this.workspace));
  }

  private weightsField(weights: Weights, operatorDependent: boolean): Field {
    const { workspace, r, fine, above } = this;
    const { box, components, complex } = fine.varying.grid;
    const halved = r.step.indexOf(2);
    const [earlier, later] = [range(halved), range(3).slice(halved + 1)];
    const alone =
      later.every((t) => r.step[t] === 1) &&
      earlier.every((t) => fine.varying.pattern.radius[t] === 0 || box[t].blocks === 1);
    const solved = operatorDependent && alone && components === 1 && !complex && later.some((t) => box[t].blocks > 1);
    const layout = (): HeapVector['layout'] => this.link.near.colocated(weights.grid);
    if (solved)
      return new Field(workspace, layout, this.bySolves(new SolvedWeights(fine.varying, weights, halved), halved));
    const pass = workspace.compile('double', () => weights.pass(this.link.near, above.layout));
    return new Field(workspace, layout, (field) => pass(field, above.field.get()));
  }

  private bySolves(weights: SolvedWeights, halved: number): (field: HeapVector) => void {
    const { workspace, above } = this;
    const loads = [-1, 1].map((side) => workspace.compile('double', () => weights.loadPass(above.layout, side)));
    const gather = workspace.compile('double', () => weights.pass(this.link.near, above.layout));
    const level = this.tableOf(across(this.fine, halved)).compile(workspace);
    const { sweep } = level.relaxation({ whole: halved === 0 ? 'planes' : 'lines', order: 'coloured' });
    const [load, ...changes] = range(3).map(() => level.vector());
    return (field) => {
      changes.forEach((change, side) => {
        loads[side](load, above.field.get());
        level.clear(change);
        for (let k = 0; k < SWEEPS_FOR_WEIGHTS; k++) sweep(change, load);
      });
      gather(field, above.field.get(), changes[0], changes[1]);
    };
  }

  private productOf(galerkin: VaryingGalerkin): (field: HeapVector) => void {
    const { workspace, above } = this;
    const grid = galerkin.coarse.coefficientGrid;
    const multiply = workspace.compile('double', () => galerkin.pass(this.link.near, above.layout));
    const resplit = workspace.compile('double', () => resplitPass(this.below.layout.colocated(grid), staged!.layout));
    let staged: HeapVector | undefined;
    return (field) => {
      const target = this.link.isDirect ? field : (staged ??= workspace.vector(this.link.near.colocated(grid)));
      multiply(target, above.field.get(), this.weights?.field.get());
      if (target !== field) resplit(field, target);
    };
  }
}

/** Whether a step leaves the grid as it is, with couplings over two blocks at most between the few lowest modes of each block. */
function keepsOnlyModes({ step, rowGrid, columnGrid }: Stencil, coarse: VaryingStencil): boolean {
  const few = rowGrid.blockSize < columnGrid.blockSize && rowGrid.blockSize <= rowGrid.dimension;
  return few && !step.includes(2) && coarse.pattern.radius.every((radius) => radius <= 2);
}

/** The operator without its couplings along the directions of the box up to `last`. */
export function across({ varying, coefficients, facts }: VaryingOperator, last: number): VaryingOperator {
  return new VaryingOperator(
    varying.filter((d0, d1) => d0 === 0 && (last === 0 || d1 === 0)),
    coefficients,
    facts,
  );
}
