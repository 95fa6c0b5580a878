import type { Precision } from '../machine/tables.js';
import type { HeapVector } from './heap-vector.js';
import type { Layout } from './layout.js';
import type { Workspace } from './workspace.js';

/** Numbers for each block that follow from the operator's coefficients. They are computed on first use, and again for new ones. */
export class Field {
  private vector: HeapVector | undefined;
  private revision = -1;
  private single: Field | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly layout: () => Layout,
    private readonly fill: (vector: HeapVector) => void,
    private readonly precision: Precision = 'double',
  ) {}

  get(): HeapVector {
    const { workspace } = this;
    if (this.revision !== workspace.revision) {
      workspace.deriving(() => this.fill((this.vector ??= workspace.vector(this.layout(), this.precision))));
      this.revision = workspace.revision;
    }
    return this.vector!;
  }

  /** The same, rounded if need be. The set-up computes it, so that no cycle has to. */
  usedIn(precision: Precision): Field {
    const { workspace } = this;
    const field =
      precision === this.precision
        ? this
        : (this.single ??= new Field(workspace, this.layout, (to) => workspace.axpby(1, this.get(), 0, to), precision));
    workspace.keepCurrent(() => field.get());
    return field;
  }
}
