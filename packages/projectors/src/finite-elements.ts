// Transfers between nested Lagrange spaces. A block holds an element's inner nodes, then its right vertex.
import {
  type Axis,
  BlockSymbol,
  defineComponent,
  type FineLevel,
  type Grid,
  Matrix,
  type Projector,
  type SymbolTransfer,
} from '@symgrid/sdk';
import { stepsAlong } from './splines.js';

export const geometric = defineComponent({
  name: 'geometric',
  help: 'finite elements of the same degree on a coarser mesh',
  create: (): Projector => ({ setUp: coarserMesh }),
});

export const q1 = defineComponent({
  name: 'q1',
  help: 'finite elements of degree 1 on the same mesh, and from there on coarser meshes',
  create: (): Projector => ({
    setUp(level) {
      const { grid, directions } = level;
      if (grid.axes.every((axis) => axis.nodes === 1)) return coarserMesh(level);
      return {
        symbol: onGrid(grid, grid.axes.map(hat)),
        halve: directions.map(() => false),
        nodes: directions.map(() => 1),
      };
    },
  }),
});

export function coarserMesh(level: FineLevel): SymbolTransfer {
  const [{ grid, directions, factors }, steps] = [level, stepsAlong(level)];
  const lines = grid.axes.map((axis, k) =>
    directions[k] ? refinement(axis, steps[k]) : BlockSymbol.constant(Matrix.identity(axis.nodes), 1),
  );
  // Whole groups of elements between Dirichlet ends are nested as they stand.
  const nested = grid.axes.every(({ skipLast, blocks }, k) => directions[k] && skipLast > 0 && blocks % steps[k] === 0);
  return { symbol: onGrid(grid, lines), halve: directions, factors, boundary: nested ? 'truncate' : 'adapt' };
}

/** The product of one symbol for the nodes of each direction, acting alike on all components. */
export function onGrid({ components }: Grid, factors: readonly BlockSymbol[]): BlockSymbol {
  const { coefficients } = factors.reduce((p, q) => p.tensor(q));
  return new BlockSymbol(
    coefficients.map(({ offset, block }) => ({ offset, block: block.kron(Matrix.identity(components)) })),
  );
}

function positionsOf({ nodes, positions }: Axis): readonly number[] {
  return positions ?? Array.from({ length: nodes }, (_, k) => (k + 1) / nodes);
}

/** The hat function of a block's vertex rises over that block, and falls over the next. */
export function hat(axis: Axis): BlockSymbol {
  const x = positionsOf(axis);
  return new BlockSymbol([
    { offset: [0], block: x.map((position) => [position]) },
    { offset: [1], block: x.map((position) => [1 - position]) },
  ]);
}

/** The basis of a coarse element at the nodes of its parts; that of its vertex goes on into the next element. */
function refinement(axis: Axis, parts: number): BlockSymbol {
  const x = positionsOf(axis);
  const all = [0, ...x];
  const lagrange = (k: number, at: number): number => {
    const value = all.reduce((total, node, m) => (m === k ? total : (total * (at - node)) / (all[k] - node)), 1);
    return Math.abs(value) < 1e-14 ? 0 : value;
  };
  // A grid that starts with a lone vertex has its first element in block 1.
  const first = (axis.skipFirst > 0 ? 2 : 1) - parts;
  const own = (part: number): number[][] =>
    x.map((position) => x.map((_, k) => lagrange(k + 1, (part + position) / parts)));
  const next = (part: number): number[][] =>
    x.map((position) => x.map((_, k) => (k === x.length - 1 ? lagrange(0, (part + position) / parts) : 0)));
  const blocks = [own, next].flatMap((of) => Array.from({ length: parts }, (_, part) => of(part)));
  return new BlockSymbol(blocks.map((block, k) => ({ offset: [first + k], block })));
}
