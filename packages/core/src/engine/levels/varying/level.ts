import { EVEN_SPREAD } from '../../../algebra/sparse/row-weights.js';
import { Patches } from '../../../algebra/stencils/patches.js';
import type { Operator, RelaxationOptions, Sweeps } from '../../../framework/interfaces.js';
import type { TableOf, Weighting } from '../../../framework/represented.js';
import type { Precision } from '../../kernels/tables.js';
import { varyingOf, type VaryingOperator } from '../../operators/varying-operator.js';
import { RowPasses } from '../../passes/varying/product.js';
import type { Field } from '../../runtime/field.js';
import type { HeapVector } from '../../runtime/heap-vector.js';
import { Numbering } from '../../runtime/numbering.js';
import type { Pass } from '../../runtime/pass.js';
import type { CompiledPass, Workspace } from '../../runtime/workspace.js';
import { PassLevel, type Sweep } from '../pass-level.js';
import { fixedWeighting } from '../weighting.js';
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
    // A smoother may ask for a bound, which settles the layout, before it asks for its sweeps.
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
