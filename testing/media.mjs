// Coefficients, gradings and masks for `fem`, as options. The benchmarks use them too.

/** A number for each of the n^dim elements of the unit cube, from its centre and its index. */
function byElement(dim, n, value) {
  const x = Array.from({ length: dim }, () => 0);
  return Float64Array.from({ length: n ** dim }, (_, index) => {
    for (let t = dim - 1, rest = index; t >= 0; t--, rest = Math.floor(rest / n)) x[t] = ((rest % n) + 0.5) / n;
    return value(x, index);
  });
}

function uniform(index) {
  let h = Math.imul(index ^ (index >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return (((h ^ (h >>> 16)) >>> 0) + 0.5) / 2 ** 32;
}

const normal = (i) => Math.sqrt(-2 * Math.log(uniform(2 * i + 1))) * Math.cos(2 * Math.PI * uniform(2 * i + 2));
const fromCentre = (x) => Math.hypot(...x.map((each) => each - 0.5));
const coefficient = (value) => (dim, n) => ({ problem_coefficient: byElement(dim, n, value) });
const mask = (value) => (dim, n) => ({ problem_mask: byElement(dim, n, value) });

export const MEDIA = {
  smooth: coefficient((x) => 10 ** x.reduce((total, each) => total * Math.sin(2 * Math.PI * each), 1)),
  circle: coefficient((x) => (fromCentre(x) < 0.3 ? 1e4 : 1)),
  layers: coefficient(([x, y, z = 0]) => (Math.floor(8 * (x + 0.37 * y + 0.21 * z)) % 2 === 0 ? 1e4 : 1)),
  'log-normal': coefficient((_, index) => Math.exp(2 * normal(index))),
  graded: () => ({ problem_grading: 50 }),
  L: mask(([x, y]) => x < 0.5 || y < 0.5),
  hole: mask((x) => fromCentre(x) > 0.22),
};

export function mediumOf(name, degree, dim, n) {
  return { problem_degree: degree, problem_dim: dim, problem_n: n, ...MEDIA[name](dim, n) };
}
