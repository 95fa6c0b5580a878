// The coefficient on each element, as a polynomial. One of degree p − 1 keeps the L² error of order p + 1.
import { cellValues, type Cells, numberOf, POSITIVE, refusal } from './cell-values.js';
import { forEachCell, placesIn, product } from './indices.js';
import type { Field } from './integration.js';
import { gauss, shiftedLegendre } from './quadrature.js';

const OPTION = '-problem_coefficient';
/** A polynomial that falls below this share of its mean stands for a jump inside the element. */
const LOWEST = 0.02;

export interface Expansion {
  /** The degree in each direction of each product of Legendre polynomials. The first is the constant. */
  readonly terms: readonly (readonly number[])[];
  /** For each element, the factor of each term. */
  readonly values: Float64Array;
}

export function elementsOf(lines: readonly (readonly number[])[]): Cells {
  return { noun: 'element', centres: lines.map((ends) => ends.slice(1).map((end, i) => (ends[i] + end) / 2)) };
}

/** Only a function has more than a constant, and at most `mostTerms`. It is not asked about elements that are not `kept`. */
export function expand(
  given: unknown,
  lines: readonly (readonly number[])[],
  degree: number,
  mostTerms: number,
  kept?: Float64Array,
): Expansion {
  const termsUpTo = (most: number): number[][] =>
    placesIn(lines.map(() => most + 1)).filter((degrees) => degrees.reduce((a, b) => a + b) <= most);
  // These points integrate k ∇u·∇v exactly, so an element's matrix is semidefinite if k is positive at them.
  const exactPoints = Math.ceil((3 * degree + 3) / 2);
  while (degree > 0 && termsUpTo(degree).length > mostTerms) degree--;
  if (typeof given !== 'function')
    return { terms: termsUpTo(0), values: cellValues(OPTION, given, elementsOf(lines), POSITIVE, kept) };
  const terms = termsUpTo(degree);
  const values = project(given as Field, lines, degree + 1, terms, kept);
  flattenJumps(values, terms, exactPoints);
  const constant = values.every((value, k) => k % terms.length === 0 || value === 0);
  return constant
    ? { terms: termsUpTo(0), values: values.filter((_, k) => k % terms.length === 0) }
    : { terms, values };
}

function project(
  k: Field,
  lines: readonly (readonly number[])[],
  pointCount: number,
  terms: readonly (readonly number[])[],
  kept?: Float64Array,
): Float64Array {
  const { points, weights } = gauss(pointCount);
  const weightOf = (place: readonly number[], degrees: readonly number[]): number =>
    place.reduce(
      (weight, q, t) => weight * weights[q] * (2 * degrees[t] + 1) * shiftedLegendre(degrees[t], points[q]),
      1,
    );
  const samples = placesIn(lines.map(() => pointCount)).map((place) => ({
    at: place.map((q) => points[q]),
    weights: terms.map((degrees) => weightOf(place, degrees)),
  }));
  const shape = lines.map(({ length }) => length - 1);
  const values = new Float64Array(terms.length * product(shape));
  const x = shape.map(() => 0);
  forEachCell(shape, (element, index) => {
    if (kept?.[index] === 0) return;
    const start = index * terms.length;
    for (const sample of samples) {
      for (let t = 0; t < x.length; t++)
        x[t] = lines[t][element[t]] + sample.at[t] * (lines[t][element[t] + 1] - lines[t][element[t]]);
      const given = k(...x);
      const value = numberOf(given);
      if (!POSITIVE.holds(value)) throw refusal(OPTION, given, `element [${element.join(', ')}]`, x, POSITIVE);
      for (let m = 0; m < terms.length; m++) values[start + m] += sample.weights[m] * value;
    }
  });
  return values;
}

/** Leaves only the mean where a polynomial is not safely positive, or is constant but for rounding. */
function flattenJumps(values: Float64Array, terms: Expansion['terms'], pointCount: number): void {
  const { points } = gauss(pointCount);
  const atPoints = placesIn(terms[0].map(() => pointCount)).map((place) =>
    terms.map((degrees) => product(place.map((q, t) => shiftedLegendre(degrees[t], points[q])))),
  );
  const dips = (start: number): boolean =>
    atPoints.some((basis) => basis.reduce((k, value, m) => k + value * values[start + m], 0) < LOWEST * values[start]);
  for (let start = 0; start < values.length; start += terms.length) {
    let slopes = 0;
    for (let m = 1; m < terms.length; m++) slopes += Math.abs(values[start + m]);
    if (slopes < 1e-14 * values[start] || (slopes > (1 - LOWEST) * values[start] && dips(start)))
      values.fill(0, start + 1, start + terms.length);
  }
}
