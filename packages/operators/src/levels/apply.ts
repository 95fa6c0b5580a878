// y = A x on the user's own arrays, outside any solver.
import { Heap } from '@symgrid/kernels/machine/heap';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import { Workspace } from '@symgrid/kernels/runtime/workspace';

/** Up to this length, compiling the product takes as long as running it, and its vectors are no burden to keep. */
const LONGEST_KEPT = 200_000;

/** Sets up to = A · from. */
export type Compile = (workspace: Workspace) => { from: HeapVector; to: HeapVector; multiply(): void };

interface Product {
  readonly operator: object;
  readonly workspace: Workspace;
  run(x: Float64Array, y: Float64Array): void;
}

/** A program that applies a small operator usually does so many times in a row. */
let store: WeakRef<{ last?: Product }> | undefined;

export function applyCompiled(operator: object, compile: Compile, x: Float64Array, y: Float64Array): void {
  if (store?.deref()?.last?.operator !== operator) forget();
  const product = store?.deref()?.last ?? compiled(operator, compile);
  if (x.length > LONGEST_KEPT) {
    try {
      return product.run(x, y);
    } finally {
      product.workspace.dispose();
    }
  }
  if (!store?.deref()) store = new WeakRef({});
  store.deref()!.last = product;
  Heap.reclaim = forget;
  product.run(x, y);
}

function forget(): void {
  const kept = store?.deref();
  kept?.last?.workspace.dispose();
  if (kept) kept.last = undefined;
}

function compiled(operator: object, compile: Compile): Product {
  const workspace = new Workspace();
  const { from, to, multiply } = compile(workspace);
  workspace.commit();
  return {
    operator,
    workspace,
    run(x, y) {
      workspace.write(from, x);
      multiply();
      workspace.read(to, y);
    },
  };
}
