import { cached, range } from '../../../algebra/arrays.js';
import { unknownAt } from '../../../algebra/stencils/assemble.js';
import { ORIGIN } from '../../../algebra/stencils/grid.js';
import { Patches } from '../../../algebra/stencils/patches.js';
import type { Part } from '../../../framework/communicator.js';
import type { RelaxationOptions, Sweeps, Variation } from '../../../framework/interfaces.js';
import { normOf } from '../../../framework/norm.js';
import type { Precision } from '../../kernels/tables.js';
import { arrayOf } from '../../operators/entries.js';
import { randomEntries } from '../../operators/solutions.js';
import type { VaryingOperator } from '../../operators/varying-operator.js';
import { RowPasses } from '../../passes/varying/product.js';
import type { Field } from '../../runtime/field.js';
import type { HeapVector } from '../../runtime/heap-vector.js';
import { Numbering } from '../../runtime/numbering.js';
import type { Pass } from '../../runtime/pass.js';
import type { CompiledPass, Workspace } from '../../runtime/workspace.js';
import type { LevelFactory } from '../heap-level.js';
import { PassLevel, type Sweep } from '../pass-level.js';
import { POWER_METHOD } from '../plain-level.js';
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
  private readonly numbering: Numbering | undefined;
  private readonly mask: CompiledPass;
  private readonly bounds = new Map<string, number>();

  constructor(
    workspace: Workspace,
    override readonly operator: VaryingOperator,
    precision: Precision,
    readonly createLevel: LevelFactory,
  ) {
    const resident = Resident.of(workspace, operator);
    super(workspace, operator, resident.layout, precision);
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

  get variation(): Variation | undefined {
    return this.operator.facts.variation;
  }

  override get part(): Part {
    return this.numbering?.part ?? super.part;
  }

  override vector(): HeapVector {
    return Object.assign(super.vector(), { numbering: this.numbering });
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
    return new VaryingLevel(this.workspace, operator, this.precision, this.createLevel);
  }

  /** Compiles a pass whose last slot has the coefficients. */
  withCoefficients(describe: () => Pass): CompiledPass {
    const { coefficients } = this;
    const pass = this.workspace.compile(this.precision, describe);
    return (first, second, third) =>
      third ? pass(first, second, third, coefficients.get()) : pass(first, second, coefficients.get());
  }

  /** y = D x, or D⁻¹x. */
  diagonalScaling(inverse: boolean): Sweep {
    const pass = this.withCoefficients(() => this.passes.diagonal(inverse));
    return (x, y) => {
      y.replace();
      pass(y, x);
    };
  }

  relaxation(options: RelaxationOptions): Required<Sweeps> {
    return options.whole === 'planes' && this.operator.varying.grid.box[1].blocks > 1
      ? planeRelaxation(this, options)
      : varyingRelaxation(this, options);
  }

  norm(): number {
    return cached(this.bounds, 'norm', () => this.largestEigenvalue((x, y) => this.axpby(1, x, 0, y)));
  }

  smallestDiagonal(): number {
    const [a, values] = [this.operator.varying, this.resident.all()];
    return range(a.grid.length).reduce((least, index) => {
      const { block, component } = unknownAt(a.grid, index);
      const own = a.entryAt(component, ORIGIN, component)!;
      return a.isUnknown(values, block, own) ? Math.min(least, Math.abs(a.valueAt(values, block, own))) : least;
    }, Infinity);
  }

  roughSpectrum(patch: 'point' | 'block'): readonly [number, number] {
    const high = cached(this.bounds, patch, () => {
      const { sweep } = this.relaxation({ patch, order: 'simultaneous' });
      return this.largestEigenvalue((x, y) => {
        this.clear(y);
        sweep(y, x);
      });
    });
    return [high / 10, high];
  }

  /** Of M A, by the power method. */
  private largestEigenvalue(precondition: Sweep): number {
    return this.workspace.deriving(() => {
      const [x, product, random] = [this.vector(), this.vector(), randomEntries(1)];
      this.write(
        arrayOf((i) => random(i) - 0.5, this.operator, 'x', this.part),
        x,
      );
      let growth = normOf(this, x);
      for (let step = 0; step < POWER_METHOD.steps && growth > 0; step++) {
        this.axpby(1 / growth, x, 0, x);
        this.apply(x, product);
        precondition(product, x);
        growth = normOf(this, x);
      }
      return POWER_METHOD.margin * growth;
    });
  }
}
