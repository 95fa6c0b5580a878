// A function of several variables is nearly always a short sum of products of its own lines, found by cross approximation. Each line
// has its coefficients to full accuracy, so kinks along the axes and cusps cost none.
import { cartesian, product, range, spreadIndex } from '@symgrid/algebra/arrays';
import { addMultiple, largestAt } from '@symgrid/algebra/dense/loops';
import { type Coefficients, coefficientsOf } from './quadrature.js';

export type RealFunction = (theta: readonly number[]) => number;

const TOLERANCE = 1e-12;
const MAX_TERMS = 56;
const LINES = 400;

/** Undefined if g is no such sum, as when it has a kink along a diagonal. */
export function separatedCoefficients(g: RealFunction, radius: readonly number[]): Coefficients | undefined {
  if (radius.length === 1) return coefficientsOf([(theta) => g([theta])], radius[0])[0];
  const bases = radius.map((r, t) => basisAlong(g, radius.length, t, r));
  if (!bases.every((basis) => basis !== undefined)) return undefined;
  const extents = bases.map(({ pivots }) => pivots.length);
  const core = Float64Array.from(cartesian(bases.map(({ pivots }) => pivots)), (theta) => g(theta));
  bases.forEach(({ below }, t) => {
    const inner = product(extents.slice(t + 1));
    for (let start = 0; start < core.length; start += extents[t] * inner)
      below.forEach((row, k) =>
        row.forEach((factor, m) => addMultiple(core, start + k * inner, core, start + m * inner, inner, -factor)),
      );
  });
  // From the last direction on, so that the largest step has the longest loops.
  return bases.reduceRight<Coefficients>(
    (from, { lines }, t) => {
      const [outer, inner, count] = [
        product(extents.slice(0, t)),
        product(radius.slice(t + 1).map((r) => 2 * r + 1)),
        2 * radius[t] + 1,
      ];
      const to = { re: new Float64Array(outer * count * inner), im: new Float64Array(outer * count * inner) };
      const [isReal, negligible] = [from.im.every((value) => value === 0), Number.EPSILON];
      for (const [o, j] of cartesian([range(outer), range(count)])) {
        lines.forEach(({ re, im }, k) => {
          const [target, source] = [(o * count + j) * inner, (o * lines.length + k) * inner];
          addMultiple(to.re, target, from.re, source, inner, re[j]);
          if (!isReal) addMultiple(to.im, target, from.im, source, inner, re[j]);
          if (Math.abs(im[j] * bases[t].sizes[k]) < negligible) return;
          addMultiple(to.im, target, from.re, source, inner, im[j]);
          if (!isReal) addMultiple(to.re, target, from.im, source, inner, -im[j]);
        });
      }
      return to;
    },
    { re: core, im: new Float64Array(core.length) },
  );
}

/** Functions u_k of one variable, with u_k = 1 at pivot k and 0 at the earlier ones. */
interface Basis {
  readonly pivots: readonly number[];
  /** below[k][m] is u_m at pivot k. */
  readonly below: readonly (readonly number[])[];
  /** The share of g that each stands for. */
  readonly sizes: readonly number[];
  readonly lines: readonly Coefficients[];
}

function basisAlong(g: RealFunction, dimension: number, t: number, radius: number): Basis | undefined {
  const probes = probeAngles();
  // Each line starts at probes of the other directions, which are often near each other, and so near a cusp together.
  const starts = range(LINES).map((line) =>
    range(dimension).map(
      (s) =>
        probes[
          line % 2 === 0
            ? (spreadIndex(probes.length, line) + 3 * s) % probes.length
            : spreadIndex(probes.length, line * line * (s + 1) + s)
        ],
    ),
  );
  const rest = new Float64Array(LINES * probes.length);
  starts.forEach((start, line) =>
    probes.forEach((theta, i) => (rest[line * probes.length + i] = g(start.with(t, theta)))),
  );
  const size = Math.abs(rest[largestAt(rest)]);
  const terms: { line: number; probe: number; pivot: number; values: Float64Array; weights: number[] }[] = [];
  for (let at = largestAt(rest); Math.abs(rest[at]) > TOLERANCE * size; at = largestAt(rest)) {
    if (terms.length === MAX_TERMS) return undefined;
    const [line, probe, pivot] = [Math.floor(at / probes.length), at % probes.length, rest[at]];
    const values = rest.slice(line * probes.length, (line + 1) * probes.length).map((value) => value / pivot);
    const weights = range(LINES).map((other) => rest[other * probes.length + probe]);
    weights.forEach((weight, other) => addMultiple(rest, other * probes.length, values, 0, probes.length, -weight));
    terms.push({ line, probe, pivot, values, weights });
  }
  const lines = coefficientsOf(
    terms.map(
      ({ line }) =>
        (theta) =>
          g(starts[line].with(t, theta)),
    ),
    radius,
  );
  terms.forEach(({ line, pivot }, k) => {
    for (const part of ['re', 'im'] as const) {
      const own = lines[k][part];
      for (let m = 0; m < k; m++) addMultiple(own, 0, lines[m][part], 0, own.length, -terms[m].weights[line]);
      own.forEach((value, j) => (own[j] = value / pivot));
    }
  });
  return {
    pivots: terms.map(({ probe }) => probes[probe]),
    below: terms.map(({ probe }, k) => range(k).map((m) => terms[m].values[probe])),
    sizes: terms.map(({ pivot }) => pivot / size),
    lines,
  };
}

/** Spread over the circle, and crowded towards 0 and ±π. */
function probeAngles(): number[] {
  const near = range(40).map((k) => 0.1 * 0.7 ** k);
  const half = [
    ...near,
    ...range(45).map((k) => (Math.PI * (k + 1.618)) / 47),
    ...near.slice(0, 12).map((angle) => Math.PI - angle ** 2),
  ];
  return half.sort((x, y) => x - y).flatMap((angle) => [angle, -1.0000001 * angle].filter((theta) => theta > -Math.PI));
}
