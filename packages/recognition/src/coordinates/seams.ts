// Discontinuous elements have unknowns of their own on each side of a line of vertices.
import { modulo } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { latticeOf } from '../lattice.js';
import { driftOf } from './colocated.js';
import { Sites } from './sites.js';
import { sampleOf } from '../rows.js';

const SAMPLES = 100;
/** The least drift, in periods, that points into an element. */
const INWARD = 0.1;

/** The same unknowns, with each period the whole of an element. Undefined if the elements are continuous. */
export function withOpenSeams(a: SparseMatrix, sites: Sites): Sites | undefined {
  const { lines, rings, lattice } = sites;
  const { periods, origin } = lattice;
  if (sites.crowds.every((crowd) => crowd <= 1)) {
    // With no node on a seam, an element's first node reaches farthest up, and its last farthest down.
    const last = periods.some((period) => period > 1) && latticeOf(a, lines.places, rings, -1);
    const apart =
      last &&
      periods.every((period, t) => last.periods[t] === period && modulo(origin[t] - last.origin[t] - 1, period) === 0);
    return apart ? Sites.of(a, lines, rings, last) : undefined;
  }
  if (!driftApart(a, sites)) return undefined;
  const places = new Int32Array(lines.places.length);
  const counts = lines.counts.map((count, t) =>
    count > 1 ? Math.ceil((count - Number(!rings[t])) / periods[t]) * (periods[t] + 1) : 1,
  );
  for (let row = 0; row < a.rows; row++) {
    const drift = driftOf(a, sites, row);
    for (let t = 0; t < 3; t++) {
      const line = lines.places[3 * row + t] - (rings[t] ? modulo(origin[t], periods[t]) : 0);
      const closes =
        line % periods[t] === 0 &&
        (rings[t] ? drift[t] < 0 : line === lines.counts[t] - 1 || (line > 0 && drift[t] < 0));
      places[3 * row + t] = modulo(line + Math.floor(line / periods[t]) - Number(closes), counts[t]);
    }
  }
  const opened = { periods: periods.map((period, t) => (counts[t] > 1 ? period + 1 : 1)), origin: [-1, -1, -1] };
  return Sites.of(
    a,
    { ...lines, places, counts },
    rings.map((ring, t) => ring && counts[t]),
    opened,
  );
}

/** Whether most of the fullest sites have unknowns that drift in opposite ways. */
function driftApart(a: SparseMatrix, sites: Sites): boolean {
  const [companions, most] = [sites.companions(), Math.max(...sites.crowds)];
  const fullest = sampleOf(a, SAMPLES)
    .map(companions)
    .filter(({ length }) => length === most);
  const opposed = fullest.filter((rows) => {
    const drifts = rows.map((row) => driftOf(a, sites, row)[2] / sites.lattice.periods[2]);
    return Math.min(...drifts) < -INWARD && Math.max(...drifts) > INWARD;
  });
  return 2 * opposed.length > fullest.length;
}
