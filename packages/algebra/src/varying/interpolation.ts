// The patterns of linear interpolation. Operator-dependent weights keep these patterns, and replace the values.
import { cartesian, product, range } from '../arrays.js';
import { type Axis, Grid, type Triple, triple } from '../stencils/grid.js';
import { append, emptyRow } from '../stencils/row.js';
import { Stencil } from '../stencils/stencil.js';

/** A fine node that a coarse function reaches along one direction, and its weight. */
type Reached = readonly [offset: number, node: number, weight: number];

/** Along one direction: the coarse axis, and the function of one of its nodes. */
interface Line {
  readonly axis: Axis;
  readonly step: number;
  /** Whether its first and last block have functions of their own. */
  readonly hasSeam: boolean;
  functionOf(block: number, node: number): readonly Reached[];
}

/**
 * The restriction that keeps the vertices of those of these directions that have several nodes to a block. If none has,
 * it keeps every second block. Undefined if that leaves nothing.
 */
export function linearRestriction(fine: Grid, directions: readonly boolean[]): Stencil | undefined {
  const lowers = fine.box.some(({ nodes }, t) => directions[t] && nodes > 1);
  const lines = fine.box.map((axis, t) =>
    !directions[t] || (lowers && axis.nodes === 1) ? unchanged(axis) : lowers ? vertices(axis) : halved(axis),
  );
  if (lines.some(({ axis }) => axis.blocks < 1)) return undefined;
  const coarse = new Grid(fine.fromBox(lines.map(({ axis }) => axis)), fine.components, fine.complex);
  const perNode = fine.width / product(fine.box.map(({ nodes }) => nodes));
  const seams = triple((t) => Number(lines[t].hasSeam));
  const step = triple((t) => lines[t].step);
  return new Stencil(coarse, fine, step, { head: seams, tail: seams }, (place: Triple) =>
    range(coarse.width).map((component) => {
      const row = emptyRow();
      for (const [u, v, w] of cartesian(
        lines.map((line, t) => line.functionOf(place[t], coarse.nodeOf[component][t])),
      )) {
        const node = (u[1] * fine.box[1].nodes + v[1]) * fine.box[2].nodes + w[1];
        append(row, u[0], v[0], w[0], node * perNode + (component % perNode), u[2] * v[2] * w[2]);
      }
      return row;
    }),
  );
}

function unchanged(axis: Axis): Line {
  return { axis, step: 1, hasSeam: false, functionOf: (_, node) => [[0, node, 1]] };
}

function vertices({ blocks, nodes, skipLast, periodic, positions }: Axis): Line {
  const x = positions ?? range(nodes).map((k) => (k + 1) / nodes);
  const hat = [
    ...x.map((position, k): Reached => [0, k, position]),
    ...x.slice(0, -1).map((position, k): Reached => [1, k, 1 - position]),
  ];
  const axis = { blocks: blocks - Math.sign(skipLast), nodes: 1, skipFirst: 0, skipLast: 0, periodic };
  return { axis, step: 1, hasSeam: false, functionOf: () => hat };
}

/** A periodic direction of odd length keeps both its first block and its last, which are neighbours. */
function halved(fine: Axis): Line {
  // The offset of the fine block that is kept.
  const kept = fine.periodic ? 0 : 1;
  // A periodic direction of two blocks has one coarse block, whose function would meet itself.
  const blocks = fine.periodic && fine.blocks < 3 ? 0 : Math.ceil((fine.blocks - kept) / 2);
  const hasSeam = fine.periodic && fine.blocks % 2 === 1;
  const hat = [-1, 0, 1].map((side): Reached => [kept + side, 0, side === 0 ? 1 : 0.5]);
  return {
    axis: { ...fine, blocks },
    step: 2,
    hasSeam,
    functionOf: (block) => (hasSeam ? hat.slice(Number(block === 0), block === blocks - 1 ? 2 : 3) : hat),
  };
}
