// Where the unknowns of a saddle point lie, and which velocity each belongs to, as its symbol shows.
import { type BlockSymbol, Matrix } from '@symgrid/sdk';
import { count } from './offsets.js';

/** The nodes of one velocity in a block. */
export interface Field {
  readonly rows: readonly number[];
  /** Of each, in blocks from the pressure. */
  readonly places: readonly (readonly number[])[];
}

/** Places are rounded to this many parts of a block, which holds equally spaced nodes up to degree 4, and the centres between them. */
const PARTS = 24;

/** Undefined unless the nodes of each velocity are a tensor product. */
export function fieldsOf(f: BlockSymbol, pressure: number): Field[] | undefined {
  const places = placesOf(f, pressure);
  if (!places) return undefined;
  // A pressure that is linear along a direction pushes only the velocity in that direction.
  const directionOf = (row: number): number => {
    const pushes = count(f.dimension).map((k) =>
      Math.abs(
        f.coefficients.reduce(
          (total, { offset, block }) => total + block.at(row, pressure)[0] * (offset[k] + places[row][k]),
          0,
        ),
      ),
    );
    return pushes.indexOf(Math.max(...pushes));
  };
  const fields = count(f.dimension).map((k) => {
    const rows = count(f.rows).filter((row) => row !== pressure && directionOf(row) === k);
    return { rows, places: rows.map((row) => places[row]) };
  });
  const distinct = (values: readonly (readonly number[])[]): number =>
    new Set(values.map((place) => place.map((x) => Math.round(PARTS * (x - Math.floor(x)))).join())).size;
  const isProduct = ({ places: own }: Field): boolean =>
    own.length > 0 &&
    distinct(own) === own.length &&
    count(f.dimension).reduce((total, k) => total * distinct(own.map((place) => [place[k]])), 1) === own.length;
  return fields.every(isProduct) ? fields : undefined;
}

/** Each unknown lies at the centre of those that it is coupled with, which minimises Σ |a_ij| (x_i − x_j)². */
function placesOf(f: BlockSymbol, pressure: number): number[][] | undefined {
  const [n, d] = [f.rows, f.dimension];
  const [springs, pulls] = [new Matrix(n, n), new Matrix(n, d)];
  const pull = (i: number, j: number, offset: readonly number[], sign: number, weight: number): void => {
    if (i === pressure) return;
    springs.re[i * n + i] += weight;
    springs.re[i * n + j] -= weight;
    offset.forEach((distance, k) => (pulls.re[i * d + k] -= sign * weight * distance));
  };
  for (const { offset, block } of f.coefficients) {
    for (let entry = 0; entry < n * n; entry++) {
      const [i, j] = [Math.floor(entry / n), entry % n];
      const weight = Math.hypot(...block.at(i, j));
      pull(i, j, offset, 1, weight);
      pull(j, i, offset, -1, weight);
    }
  }
  springs.re[pressure * n + pressure] = 1;
  const places = springs.solve(pulls);
  return places && count(n).map((i) => count(d).map((k) => Math.round(PARTS * places.re[i * d + k]) / PARTS + 0));
}
