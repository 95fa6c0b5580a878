// Random Hermitian nonnegative systems, and a check of their solution that owes nothing to the solver. The library is
// passed in, so that the tests and the benchmark share this.

/** Uniform on [0, 1). */
export function uniform(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let h = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
    return ((h ^ (h >>> 16)) >>> 0) / 2 ** 32;
  };
}

const KINDS = ['tall', 'square', 'square', 'zero', 'square zero', 'squared zero', 'scalar zero', 'scalar squared zero'];
const LONGEST = [3000, 64, 14];

/** f = gᴴg on a grid. `shrink` divides the longest side. */
export function randomCase({ BlockSymbol, Matrix }, seed, shrink = 1) {
  const random = uniform(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const [dimension, d, complex, kind] = [pick([1, 2, 2, 3]), pick([1, 2, 3, 4]), random() < 0.4, pick(KINDS)];
  const origin = Array.from({ length: dimension }, () => 0);
  const zero = origin.map(() => pick([0, 0, Math.PI, complex ? 2 * Math.PI * random() : 0]));
  const block = (rows, columns = d) => Matrix.build(rows, columns, () => [normal(), complex ? normal() : 0]);
  const square = (g) => g.adjoint().times(g);

  const rows = kind.startsWith('square') && kind !== 'squared zero' ? d : d + pick([1, 2, dimension + 1]);
  const offsets = [origin, ...origin.map((_, k) => origin.with(k, 1))];
  if (dimension < 3 && random() < 0.3) offsets.push(dimension === 1 ? [2] : [1, 1]);
  let g = new BlockSymbol(offsets.map((offset) => ({ offset, block: block(rows) })));
  if (['zero', 'square zero', 'squared zero'].includes(kind)) {
    const v = block(d, 1);
    const onto = v.times(v.adjoint()).scale(-1 / v.norm() ** 2);
    g = g.plus(BlockSymbol.constant(g.evaluate(origin).times(onto), dimension));
  }
  const laplacian = origin
    .map(
      (_, k) => new BlockSymbol([1, -1].map((sign) => ({ offset: origin.with(k, Number(sign > 0)), block: [[sign]] }))),
    )
    .map((difference) => square(difference).scale(10 ** (-2 * random() * random())))
    .reduce((a, b) => a.plus(b));
  let f = square(g);
  if (kind === 'squared zero') f = square(f);
  if (kind.startsWith('scalar')) f = f.times(kind === 'scalar zero' ? laplacian : square(laplacian));
  f = f.modulate(zero);

  const scaled = random() < 0.3;
  const overall = scaled ? 10 ** (12 * random() - 6) : 1;
  const units = Array.from({ length: d }, () => (scaled ? overall * 10 ** (8 * random() - 4) : 1));
  const scaling = Matrix.build(d, d, (i, j) => (i === j ? units[i] : 0));
  const longest = LONGEST[dimension - 1] / shrink;
  const side = () => Math.ceil(pick([3 * random(), longest ** random(), longest * random(), longest * random()]));
  const [n, periodic] = [random() < 0.3 ? origin.fill(side()).slice() : origin.map(side), random() < 0.35];
  const parts = f.isReal ? 1 : 2;
  const x = Float64Array.from(
    { length: n.reduce((a, b) => a * b, d * parts) },
    (_, i) => normal() / units[Math.floor(i / parts) % d],
  );
  return {
    name: `seed ${seed}: ${kind}, d = ${d}, n = ${n}${parts > 1 ? ', complex' : ''}${periodic ? ', periodic' : ''}${scaled ? ', scaled' : ''}`,
    f: BlockSymbol.constant(scaling, dimension).times(f).times(scaling),
    n,
    periodic,
    units,
    x,
  };
}

/** Block r of the result is Σ a_j x_{r−j}. */
export function plainProduct({ f, n, periodic }, x) {
  const [d, parts, y] = [f.rows, f.isReal ? 1 : 2, new Float64Array(x.length)];
  for (let r = 0; r < x.length / d / parts; r++) {
    for (const { offset, block } of f.coefficients) {
      let c = 0;
      for (let k = n.length - 1, stride = 1; k >= 0; stride *= n[k--]) {
        const i = (Math.floor(r / stride) % n[k]) - offset[k];
        c += periodic ? (((i % n[k]) + n[k]) % n[k]) * stride : i >= 0 && i < n[k] ? i * stride : NaN;
      }
      for (let e = 0; e < d * d && c >= 0; e++) {
        const [to, from] = [parts * (r * d + Math.floor(e / d)), parts * (c * d + (e % d))];
        y[to] += block.re[e] * x[from] - (parts > 1 ? block.im[e] * x[from + 1] : 0);
        if (parts > 1) y[to + 1] += block.re[e] * x[from + 1] + block.im[e] * x[from];
      }
    }
  }
  return y;
}

/** Solves a case with the default options. `fault` says what is wrong with the result, if anything. */
export function solveCase({ circulant, solve, toeplitz }, system) {
  const { f, n, periodic, units, x } = system;
  // On a ring of one block, a scalar symbol with a zero is the zero matrix, and the product is only rounding.
  const terms = f.coefficients.reduce((total, { block }) => total + block.norm(), 0);
  const vanishes = periodic && n.every((blocks) => blocks === 1) && f.evaluate(n.map(() => 0)).norm() < 1e-13 * terms;
  const b = vanishes ? new Float64Array(x.length) : plainProduct(system, x);
  const result = solve((periodic ? circulant : toeplitz)(f, n), b);
  const image = plainProduct(system, result.x);
  const unit = (i) => units[Math.floor(i / (f.isReal ? 1 : 2)) % f.rows];
  const inner = (u, v, weight = () => 1) => u.reduce((total, value, i) => total + value * v[i] * weight(i), 0);
  const [r, e] = [b.map((value, i) => value - image[i]), x.map((value, i) => value - result.x[i])];
  const unscaled = (i) => unit(i) ** -2;
  // The error's energy is at most √κ times the residual, and is blind to a null space, which leaves x open.
  const faults = {
    [result.reason]: !result.converged,
    residual: !(inner(r, r) <= 1.1e-8 ** 2 * inner(b, b)),
    'residual without the scaling': !(inner(r, r, unscaled) <= 1e-6 ** 2 * inner(b, b, unscaled)),
    error: !(Math.abs(inner(e, r)) <= 1e-5 ** 2 * inner(x, b)),
    'false warning': result.warnings.some((warning) => /indefinite|not Hermitian|no x solves/.test(warning)),
  };
  return { result, fault: Object.keys(faults).find((name) => faults[name]) };
}
