// Rows that are numbered diagonal by diagonal go line by line through a sheared copy of their grid.
import { cartesian, product, range, sum } from '@symgrid/algebra/arrays';
import { boundsOf, type Places } from './lattice.js';
import type { Offsets } from './row-shapes.js';

/** Shears the places of single nodes until a row's columns, and then the whole domain, lie in the smallest box. */
export function straightened(places: Places, offsets: Offsets, dimension: number): Places {
  const directions = dimension === 3 ? range(3) : [0, 2];
  const lengthsOf = (points: Places): number[] => boundsOf(points).map(({ low, high }) => high - low + 1);
  for (const [s, t, by] of cartesian([directions, directions, [-1, 1]]).filter(([u, v]) => u !== v)) {
    const sheared = (points: Places): Places => {
      const result = points.slice();
      for (let k = 0; k < points.length; k += 3) result[k + s] += by * points[k + t];
      return result;
    };
    const gain = sum(lengthsOf(offsets)) - sum(lengthsOf(sheared(offsets)));
    if (gain > 0 || (gain === 0 && product(lengthsOf(sheared(places))) < product(lengthsOf(places))))
      return straightened(sheared(places), sheared(offsets), dimension);
  }
  return places;
}
