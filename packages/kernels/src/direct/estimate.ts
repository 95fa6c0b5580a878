// What a direct solve of a stencil will cost, from the sizes of the separators in a nested dissection of its grid. Nothing is assembled.
import { cached, product, range, sum } from '@symgrid/algebra/arrays';
import type { Stencil } from '@symgrid/algebra/stencils/stencil';

/** The multiply-adds and the entries of a Cholesky factorisation. */
export function estimateFactors(stencil: Stencil): { work: number; entries: number } {
  const { box, width } = stencil.rowGrid;
  const thickness = range(3).map((t) => separatorOf(stencil, t));
  const [lengths, pieces] = [box.map(({ blocks }) => blocks), [1, 1, 1]];
  let [work, entries] = [0, 0];
  for (let whole = false; !whole;) {
    const face = (t: number): number => (thickness[t] * product(lengths)) / lengths[t];
    const wraps = (t: number): boolean => box[t].periodic && pieces[t] === 1;
    const sides = (t: number): number => (wraps(t) ? 0 : box[t].periodic ? 2 : 2 - 2 / pieces[t]);
    const boundary = sum(range(3).map((t) => sides(t) * face(t)));
    const cuts = range(3).map((t) => (lengths[t] < 2 ? Infinity : (wraps(t) ? 2 : 1) * face(t)));
    const [t, all] = [cuts.indexOf(Math.min(...cuts)), width * product(lengths)];
    whole = 2 * cuts[t] >= all;
    const size = (whole ? all : cuts[t]) + boundary;
    work += (product(pieces) * (size ** 3 - boundary ** 3)) / 6;
    entries += (product(pieces) * (size ** 2 - boundary ** 2)) / 2;
    lengths[t] *= (1 - cuts[t] / all) / 2;
    pieces[t] *= 2;
  }
  return { work, entries };
}

/** The fewest unknowns, in a line of blocks along direction t, that part it in two. */
function separatorOf({ interior, rowGrid: { box, nodeOf } }: Stencil, t: number): number {
  const { nodes } = box[t];
  const known = new Map<readonly number[], number>();
  const farthestOf = (columns: readonly number[]): number => {
    let most = -Infinity;
    for (let k = 0; k < columns.length; k += 4)
      most = Math.max(most, columns[k + t] * nodes + nodeOf[columns[k + 3]][t]);
    return most;
  };
  const farthest = interior.map(({ columns }, c) =>
    Math.max(
      nodeOf[c][t],
      cached(known, columns, () => farthestOf(columns)),
    ),
  );
  const crossing = (cut: number): number =>
    sum(farthest.map((most, c) => Math.floor((cut - nodeOf[c][t]) / nodes) - Math.floor((cut - most) / nodes)));
  return Math.min(...range(nodes).map(crossing));
}
