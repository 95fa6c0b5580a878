import { cached } from '@symgrid/algebra/arrays';
import type { VaryingStencil } from '@symgrid/algebra/varying/varying-stencil';
import type { Coefficients, VaryingOperator } from './operator.js';
import { Field } from '@symgrid/kernels/runtime/field';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Workspace } from '@symgrid/kernels/runtime/workspace';

/** An operator's coefficients in a solver's memory, and what the levels that use them share. */
export class Resident implements Coefficients {
  /** Of the vectors. */
  readonly layout: Layout;
  readonly field: Field;
  /** Where they are loaded from, unless they are computed here. */
  source: Coefficients | undefined;
  private readonly derived = new Map<string, unknown>();

  constructor(
    readonly workspace: Workspace,
    private readonly a: VaryingStencil,
    fill: (field: HeapVector) => void = (field) => this.load(field),
  ) {
    this.layout = workspace.layoutOf(a.grid);
    this.layout.require(a.radius);
    this.field = new Field(workspace, () => this.layout.colocated(a.coefficientGrid), fill);
  }

  static of(workspace: Workspace, { coefficients, varying }: VaryingOperator): Resident {
    const make = (): Resident => Object.assign(new Resident(workspace, varying), { source: coefficients });
    if (coefficients instanceof Resident && coefficients.workspace === workspace) return coefficients;
    return cached(workspace.shared, coefficients, make) as Resident;
  }

  all(): Float64Array {
    if (this.source) return this.source.all();
    const { workspace } = this;
    const [field, values] = [this.field.get(), new Float64Array(this.a.coefficientGrid.length)];
    const { first, end } = field.layout.part;
    workspace.deriving(() => workspace.read(field, values.subarray(first, end)));
    if (field.layout.geometry.bounds) workspace.communicator.sum(values);
    return values;
  }

  /** Makes something of these coefficients once. */
  once<T>(name: string, make: () => T): T {
    return cached(this.derived, name, make) as T;
  }

  private load(field: HeapVector): void {
    const { first, end } = field.layout.part;
    this.workspace.write(field, this.source!.all().subarray(first, end));
    this.source!.forget?.();
  }
}
