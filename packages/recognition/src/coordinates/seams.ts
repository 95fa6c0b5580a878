// Discontinuous elements have unknowns of their own on each side of a face. Such a face, a seam, is opened into two grid
// lines, one for each side, so that each period holds the unknowns of one element.
import { modulo } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { latticeOf } from '../lattice.js';
import { meanOffsetOf } from './colocated.js';
import { Sites } from './sites.js';
import { sampleOf } from '../rows.js';

const SAMPLES = 100;
/** A row's mean offset points into an element if it is at least this share of the element's length. */
const INWARD = 0.1;

/** The same unknowns, with each period the whole of an element. Undefined if the elements are continuous. */
export function withOpenSeams(a: SparseMatrix, sites: Sites): Sites | undefined {
  const { lines, periodicLengths, lattice } = sites;
  const { periods, origin } = lattice;
  if (sites.unknownsPerNode.every((count) => count <= 1)) {
    // With no node on a seam, an element's first node reaches farthest up, and its last farthest down.
    const last = periods.some((period) => period > 1) && latticeOf(a, lines.places, periodicLengths, -1);
    const apart =
      last &&
      periods.every((period, t) => last.periods[t] === period && modulo(origin[t] - last.origin[t] - 1, period) === 0);
    return apart ? Sites.of(a, lines, periodicLengths, last) : undefined;
  }
  if (!haveOppositeSides(a, sites)) return undefined;
  const places = new Int32Array(lines.places.length);
  const counts = lines.counts.map((count, t) =>
    count > 1 ? Math.ceil((count - Number(!periodicLengths[t])) / periods[t]) * (periods[t] + 1) : 1,
  );
  for (let row = 0; row < a.rows; row++) {
    const mean = meanOffsetOf(a, sites, row);
    for (let t = 0; t < 3; t++) {
      const line = lines.places[3 * row + t] - (periodicLengths[t] ? modulo(origin[t], periods[t]) : 0);
      const closes =
        line % periods[t] === 0 &&
        (periodicLengths[t] ? mean[t] < 0 : line === lines.counts[t] - 1 || (line > 0 && mean[t] < 0));
      places[3 * row + t] = modulo(line + Math.floor(line / periods[t]) - Number(closes), counts[t]);
    }
  }
  const opened = { periods: periods.map((period, t) => (counts[t] > 1 ? period + 1 : 1)), origin: [-1, -1, -1] };
  return Sites.of(
    a,
    { ...lines, places, counts },
    periodicLengths.map((length, t) => length && counts[t]),
    opened,
  );
}

/** Whether most of the nodes with the most unknowns have some whose columns lie on opposite sides. */
function haveOppositeSides(a: SparseMatrix, sites: Sites): boolean {
  const [colocated, most] = [sites.colocated(), Math.max(...sites.unknownsPerNode)];
  const fullest = sampleOf(a, SAMPLES)
    .map(colocated)
    .filter(({ length }) => length === most);
  const opposed = fullest.filter((rows) => {
    const offsets = rows.map((row) => meanOffsetOf(a, sites, row)[2] / sites.lattice.periods[2]);
    return Math.min(...offsets) < -INWARD && Math.max(...offsets) > INWARD;
  });
  return 2 * opposed.length > fullest.length;
}
