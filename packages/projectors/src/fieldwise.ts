// Interpolation for a saddle point, one field at a time. Where the pressure shares its node with a velocity, as for Taylor-Hood
// elements, all fields are nested Lagrange elements. Otherwise the grid is staggered: velocities are multilinear, and the pressure constant on each cell.
import {
  BlockSymbol,
  defineComponent,
  type FineLevel,
  InputError,
  Matrix,
  type Projector,
  type SymbolTransfer,
} from '@symgrid/sdk';
import { type Field, fieldsOf } from './fields.js';
import { count } from './offsets.js';
import { stepsAlong } from './splines.js';

export const fieldwise = defineComponent({
  name: 'fieldwise',
  help: 'for a saddle point: each velocity and the pressure between their own nodes',
  create: (): Projector => ({ setUp }),
});

/** Undefined unless this projector can coarsen the level. */
export function fieldsOfLevel({ symbol, traits }: FineLevel): Field[] | undefined {
  return traits?.constant && traits.constraintRows.length === 1
    ? fieldsOf(symbol!, traits.constraintRows[0])
    : undefined;
}

function setUp(level: FineLevel): SymbolTransfer {
  const [{ grid, traits, directions, factors }, fields] = [level, fieldsOfLevel(level)];
  if (!fields)
    throw new InputError(
      'the projector fieldwise needs a real saddle point with a constant symbol, one constraint in a block, and the nodes of each velocity on a tensor-product grid',
    );
  const steps = stepsAlong(level);
  const onVertices = fields.some(({ places }) => places.some((place) => place.every(Number.isInteger)));
  // The first vertex stays where it is: the pressure's node, or the corner of its cell.
  const origin = onVertices ? 0 : -0.5;
  const linear = (field: Field, row: number, k: number): Weight => {
    if (onVertices && field.places.some((place) => Number.isInteger(place[k])))
      return lagrange(
        field.places.map((place) => place[k]),
        field.places[row][k],
        steps[k],
      );
    const centre = origin + steps[k] * (field.places[row][k] - origin);
    const [before, after] = gapsAround(
      field.places.map((place) => place[k]),
      field.places[row][k],
    );
    return (x) => Math.max(0, 1 - (x < centre ? (centre - x) / before : (x - centre) / after) / steps[k]);
  };
  const constant =
    (_: Field, __: number, k: number): Weight =>
    (x) =>
      Number(x >= 0 && x < steps[k]);
  const own = { rows: traits!.constraintRows, places: [steps.map(() => 0)] };
  const symbol = [...fields, own]
    .flatMap((field) =>
      field.rows.map((_, column) => {
        const weights = steps.map((_, k) => (field === own && !onVertices ? constant : linear)(field, column, k));
        return columnOf(field, column, weights, level);
      }),
    )
    .reduce((a, b) => a.plus(b));
  const blocks = grid.shape.map((n, k) => (onVertices ? Math.ceil((n - 1) / steps[k]) + 1 : Math.ceil(n / steps[k])));
  return { symbol, halve: directions, factors, boundary: 'truncate', blocks };
}

/** A coarse function of block 0 along one direction, by the place in fine blocks. */
type Weight = (x: number) => number;

/** The Lagrange function of a node, on elements whose vertices are the integers, stretched by the step. */
function lagrange(places: readonly number[], own: number, step: number): Weight {
  const nodes = [...new Set([0, ...places.map((place) => place - Math.floor(place)), 1])];
  return (x) => {
    const element = Math.floor(x / step);
    const [at, node] = [x / step - element, own - element];
    return nodes.includes(node)
      ? nodes.reduce((value, other) => (other === node ? value : (value * (at - other)) / (node - other)), 1)
      : 0;
  };
}

/** The distances from a node to the one before it and the one after it. */
function gapsAround(places: readonly number[], own: number): number[] {
  return [-1, 1].map((side) => Math.min(...places.map((place) => (((side * (place - own)) % 1) + 1) % 1 || 1)));
}

/** The part of p that is one coarse function. */
function columnOf({ rows, places }: Field, column: number, weights: readonly Weight[], level: FineLevel): BlockSymbol {
  const [{ axes, blockSize }, steps] = [level.grid, stepsAlong(level)];
  const terms = rows.flatMap((row, i) => {
    const lines = weights.map((weight, k) => {
      const [reach, kept] = [
        steps[k] * (2 + Math.ceil(Math.abs(places[column][k]))),
        axes[k].periodic ? 0 : steps[k] - 1,
      ];
      const values = count(2 * reach + 1).map((j) => weight(j - reach + places[i][k]));
      return BlockSymbol.scalar(values, -reach - kept);
    });
    const unit = Matrix.build(blockSize, blockSize, (r, c) => Number(r === row && c === rows[column]));
    return lines
      .reduce((a, b) => a.tensor(b))
      .coefficients.flatMap(({ offset, block }) =>
        Math.abs(block.re[0]) > 1e-9 ? [{ offset, block: unit.scale(block.re[0]) }] : [],
      );
  });
  return new BlockSymbol(terms);
}
