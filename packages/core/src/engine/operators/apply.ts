// y = A x on the user's own arrays, outside any solver.
import type { Stencil } from '../../algebra/stencils/stencil.js';
import { Heap } from '../kernels/heap.js';
import { overhang, productPass } from '../passes/product.js';
import { Workspace } from '../runtime/workspace.js';

/** Up to this length, compiling the product takes as long as running it, and its vectors are no burden to keep. */
const LONGEST_KEPT = 200_000;

interface Product {
  readonly a: Stencil;
  readonly workspace: Workspace;
  run(x: Float64Array, y: Float64Array): void;
}

/** A program that applies a small operator usually does so many times in a row. */
let store: WeakRef<{ last?: Product }> | undefined;

export function applyStencil(a: Stencil, x: Float64Array, y: Float64Array): void {
  if (store?.deref()?.last?.a !== a) forget();
  const product = store?.deref()?.last ?? compiled(a);
  if (a.rowGrid.length > LONGEST_KEPT) {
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

function compiled(a: Stencil): Product {
  const workspace = new Workspace();
  const layout = workspace.layoutOf(a.rowGrid);
  layout.require(overhang(a));
  const [from, to] = [workspace.vector(layout), workspace.vector(layout)];
  const pass = workspace.compile('double', () => productPass(a, layout, layout));
  workspace.commit();
  return {
    a,
    workspace,
    run(x, y) {
      workspace.write(from, x);
      pass(to, from);
      workspace.read(to, y);
    },
  };
}
