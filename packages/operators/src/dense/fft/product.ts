import type { DenseSymbol } from '@symgrid/algebra/toeplitz/dense-symbol';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import { foreignVector } from '@symgrid/kernels/runtime/jobs';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Workspace } from '@symgrid/kernels/runtime/workspace';
import { fastLength } from './lengths.js';
import { vectorPorts } from './ports.js';
import { convolution } from './steps.js';
import type { TilePass } from '@symgrid/kernels/runtime/tiles';
import { Transform } from './transform.js';

/** y = A x. They may be one vector. */
export type Product = (x: HeapVector, y: HeapVector) => void;

/** The pass is planned on its first run, when the layout has settled. */
export function onVectors(workspace: Workspace, layout: Layout, plan: () => TilePass): Product {
  let pass: TilePass | undefined;
  return (x, y) => {
    if (x.layout !== layout || y.layout !== layout || x.precision !== 'double' || y.precision !== 'double')
      throw foreignVector();
    const from = workspace.realised(x);
    y.replace();
    (pass ??= plan())(workspace.realised(y), from);
  };
}

/** For a real, scalar symbol that is a sum over the directions. Each needs only its own lines transformed, and one spectrum for all. */
export function productByDirections(workspace: Workspace, f: DenseSymbol, layout: Layout): Product {
  const { tiles } = workspace;
  const { shape } = layout.grid;
  const [origin, [sequence]] = [f.placeOf(shape.map(() => 0)), f.re];
  const [first, ...others] = shape.map((n, axis) => {
    const reach = Math.min(f.radius[axis], n - 1);
    const points = fastLength(n + reach);
    const step = convolution(tiles, points, reach, (j, into, at) => {
      if (j !== 0 || axis === 0) into[at] = sequence[origin - f.along(axis, 0) + f.along(axis, j)];
    });
    const lines = new Transform(tiles, [{ axis, points, kept: n, stepAt: () => step }], true, shape);
    return onVectors(workspace, layout, () => lines.alone(...vectorPorts(tiles, layout, true)));
  });
  const parts = others.map(() => workspace.vector(layout));
  return (x, y) => {
    for (let k = 0; k < others.length; k++) others[k](x, parts[k]);
    first(x, y);
    for (let k = 0; k < others.length; k++) workspace.axpby(1, parts[k], 1, y);
  };
}
