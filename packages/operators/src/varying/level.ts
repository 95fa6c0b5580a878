import { EVEN_SPREAD } from '@symgrid/algebra/sparse/row-weights';
import { Patches } from '@symgrid/algebra/stencils/patches';
import type { Operator, RelaxationOptions, Sweeps } from '@symgrid/core/interfaces';
import type { TableOf, Weighting } from '@symgrid/core/operators/table';
import type { Precision } from '@symgrid/kernels/machine/tables';
import { varyingOf, type VaryingOperator } from './operator.js';
import { RowPasses } from './passes/product.js';
import type { Field } from '@symgrid/kernels/runtime/field';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import { Numbering } from '@symgrid/kernels/runtime/numbering';
import type { Pass } from '@symgrid/kernels/runtime/pass';
import type { CompiledPass, Workspace } from '@symgrid/kernels/runtime/workspace';
import { PassLevel, type Sweep } from '../levels/pass-level.js';
import { fixedWeighting } from '../levels/weighting.js';
import { isAlike } from './drift.js';
import { planeRelaxation } from './planes.js';
import { varyingRelaxation } from './relaxations.js';
import { Resident } from './resident.js';

/** A level with coefficients that vary. */
export class VaryingLevel extends PassLevel {
  readonly resident: Resident;
  readonly coefficients: Field;
  protected readonly product: CompiledPass;
  protected readonly defect: CompiledPass;
  private readonly passes: RowPasses;
  override readonly numbering: Numbering | undefined;
  private readonly mask: CompiledPass;

  constructor(
    workspace: Workspace,
    tableOf: TableOf,
    override readonly operator: VaryingOperator,
    precision: Precision,
  ) {
    const resident = Resident.of(workspace, operator);
    super(workspace, tableOf, operator, resident.layout, precision);
    const { varying: a, cut } = operator;
    // Required now, since a smoother may ask for a spectral bound, which fixes the layout, before it asks for its sweeps.
    this.layout.require(a.radius, new Patches(a.pattern, 'block').colourPeriods()[2]);
    this.resident = resident;
    this.coefficients = resident.field.usedIn(precision);
    this.numbering = cut && new Numbering(this.layout, cut.unknowns);
    this.passes = new RowPasses(a, this.layout);
    this.product = this.withCoefficients(() => this.passes.product());
    this.defect = this.withCoefficients(() => this.passes.residual());
    this.mask = this.withCoefficients(() => this.passes.mask());
  }

  override write(values: Float64Array, x: HeapVector): void {
    super.write(values, x);
    if (!x.numbering) this.confine(x);
  }

  override confine(x: HeapVector): void {
    if (this.operator.varying.storage.masked) this.mask(x, x);
  }

  /** A level in the same workspace and precision. */
  sibling(operator: VaryingOperator): VaryingLevel {
    return new VaryingLevel(this.workspace, this.tableOf, operator, this.precision);
  }

  /** Compiles a pass whose last slot has the coefficients. */
  withCoefficients(describe: () => Pass): CompiledPass {
    const { coefficients } = this;
    const pass = this.workspace.compile(this.precision, describe);
    return (first, second, third) =>
      third ? pass(first, second, third, coefficients.get()) : pass(first, second, coefficients.get());
  }

  /** All unknowns of a diffusion operator have one unit, so the diagonal tells the scale of a row. */
  override weighting(): Weighting | undefined {
    if (!this.variation && this.operator.matrix) return super.weighting();
    const [least, most] = this.operator.facts.diagonal;
    return most / least > EVEN_SPREAD
      ? fixedWeighting(most / least, this.diagonalScaling(true), this.diagonalScaling(false))
      : undefined;
  }

  override refill(operator: Operator, weighted: boolean): boolean {
    const next = varyingOf(operator);
    if (!next || !isAlike(this.operator, next, weighted)) return false;
    this.resident.source = next.coefficients;
    return true;
  }

  /** y = D x, or D⁻¹x. */
  private diagonalScaling(inverse: boolean): Sweep {
    const pass = this.withCoefficients(() => this.passes.diagonal(inverse));
    return (x, y) => {
      y.replace();
      pass(y, x);
    };
  }

  protected ownRelaxation(options: RelaxationOptions): Required<Sweeps> {
    return options.whole === 'planes' && this.operator.varying.grid.box[1].blocks > 1
      ? planeRelaxation(this, options)
      : varyingRelaxation(this, options);
  }
}
