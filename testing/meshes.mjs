// A small finite element code that shares nothing with symgrid's problems. It numbers its unknowns cell by cell, as real ones do.
const upTo = (n) => Array.from({ length: n }, (_, i) => i);
const tuples = (n, dim) => upTo(n ** dim).map((i) => upTo(dim).map((t) => Math.floor(i / n ** (dim - 1 - t)) % n));
const total = (values) => values.reduce((a, b) => a + b, 0);
const orders = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((each) => orders(items.filter((i) => i !== each)).map((rest) => [each, ...rest]));

/** Four Gauss points on [0, 1]. */
const GAUSS = [-1, 1].flatMap((side) =>
  [-1, 1].map((s) => [0.5 + side * 0.5 * Math.sqrt((3 + 2 * s * Math.sqrt(1.2)) / 7), (18 - s * Math.sqrt(30)) / 72]),
);

function inverse(rows) {
  const n = rows.length;
  const work = rows.map((row, i) => [...row, ...upTo(n).map((j) => Number(i === j))]);
  let determinant = 1;
  for (let k = 0; k < n; k++) {
    const pivot = upTo(n)
      .slice(k)
      .reduce((i, j) => (Math.abs(work[j][k]) > Math.abs(work[i][k]) ? j : i));
    [work[k], work[pivot]] = [work[pivot], work[k]];
    const scale = work[k][k];
    determinant *= Math.abs(scale);
    work[k] = work[k].map((value) => value / scale);
    for (let i = 0; i < n; i++) if (i !== k) work[i] = work[i].map((value, j) => value - work[i][k] * work[k][j]);
  }
  return { entries: work.map((row) => row.slice(n)), determinant };
}

/** The nodes of the unit cube or simplex, and at each point of a quadrature the gradients of the Lagrange functions. */
function reference(dim, degree, simplex, lobatto) {
  const powers = tuples(degree + 1, dim).filter((each) => !simplex || total(each) <= degree);
  const line =
    lobatto && degree === 3 ? [0, 0.5 - 0.05 ** 0.5, 0.5 + 0.05 ** 0.5, 1] : upTo(degree + 1).map((i) => i / degree);
  const nodes = powers.map((each) => {
    const weights = simplex ? total([degree - total(each), ...each].map((i) => line[i])) : 1;
    return each.map((i) => line[i] / weights);
  });
  const monomial = (power, x, by) =>
    x.reduce((all, v, t) => all * (t === by ? power[t] * v ** Math.max(0, power[t] - 1) : v ** power[t]), 1);
  const { entries } = inverse(nodes.map((x) => powers.map((power) => monomial(power, x))));
  const points = tuples(4, dim).map((picks) => {
    let [weight, left] = [1, 1];
    const x = picks.map((q) => {
      const at = left * GAUSS[q][0];
      weight *= left * GAUSS[q][1];
      if (simplex) left -= at;
      return at;
    });
    const slope = (i, by) => total(powers.map((power, m) => entries[m][i] * monomial(power, x, by)));
    return { x, weight, slopes: nodes.map((_, i) => upTo(dim).map((t) => slope(i, t))) };
  });
  return { nodes, points };
}

/**
 * −∇·(k∇u), or `elastic`ity, on n cells a side of the unit cube. `move` displaces the vertices, and `keep` chooses cells by their centres.
 * The nodes that are `fixed` get identity rows, a penalty, or are removed. Returns triplets, and the places and fields of the unknowns.
 */
export function assemble(options) {
  const {
    dim = 2,
    degree = 1,
    n,
    simplex,
    lobatto,
    elastic,
    k = () => 1,
    move = (x) => x,
    keep = () => true,
  } = options;
  const { nodes, points } = reference(dim, degree, simplex, lobatto);
  const fields = elastic ? dim : 1;
  const [numbers, places, outside, triplets] = [new Map(), [], new Set(), []];
  for (const cell of tuples(n + 2, dim).map((each) => each.map((i) => i - 1))) {
    const inside = cell.every((i) => i >= 0 && i < n) && keep(...cell.map((i) => (i + 0.5) / n));
    for (const path of simplex ? orders(upTo(dim)) : [upTo(dim)]) {
      const edges = path.map((t, step) => upTo(dim).map((s) => Number(simplex ? path.indexOf(s) <= step : s === t)));
      const map = (start, along, x) => start.map((v, s) => v + total(x.map((share, t) => share * along[t][s])));
      const keys = nodes.map((x) =>
        map(cell, edges, x)
          .map((v) => Math.round(v * 1e6))
          .join(),
      );
      if (!inside) {
        keys.forEach((key) => outside.add(key));
        continue;
      }
      const origin = move(cell.map((i) => i / n));
      const sides = edges.map((edge) => move(cell.map((i, s) => (i + edge[s]) / n)).map((v, s) => v - origin[s]));
      keys.forEach((key, i) => numbers.has(key) || numbers.set(key, places.push(map(origin, sides, nodes[i])) - 1));
      const { entries, determinant } = inverse(sides);
      const local = upTo(fields * nodes.length).map(() => new Float64Array(fields * nodes.length));
      for (const { x, weight, slopes } of points) {
        const w = weight * determinant * k(...map(origin, sides, x));
        const g = slopes.map((slope) => entries.map((row) => total(row.map((v, t) => v * slope[t]))));
        for (let i = 0; i < local.length; i++) {
          for (let j = 0; j < local.length; j++) {
            const [u, v, s, t] = [g[Math.floor(i / fields)], g[Math.floor(j / fields)], i % fields, j % fields];
            for (let r = 0; s === t && r < dim; r++) local[i][j] += w * u[r] * v[r];
            if (elastic) local[i][j] += w * (u[t] * v[s] + 1.5 * u[s] * v[t]);
          }
        }
      }
      const index = (i) => fields * numbers.get(keys[Math.floor(i / fields)]) + (i % fields);
      local.forEach((row, i) => row.forEach((value, j) => triplets.push([index(i), index(j), value])));
    }
  }
  const onBoundary = [...numbers.keys()].map((key) => outside.has(key));
  const unknowns = places.flatMap((x, node) =>
    upTo(fields).map((field) => ({ x, field, fixed: onBoundary[node] && (options.fixed?.(...x) ?? true) })),
  );
  return constrained(triplets, unknowns, options);
}

/** `order` compares two unknowns, each { x, field }. */
function constrained(triplets, unknowns, { boundary = 'identity', order }) {
  const kept = unknowns.filter(({ fixed }) => !fixed || boundary !== 'removed');
  if (order) kept.sort(order);
  const numbers = new Map(kept.map((unknown, i) => [unknown, i]));
  const stays = (i, j) => boundary === 'penalty' || (!i.fixed && (!j.fixed || boundary === 'uncleared'));
  return {
    size: kept.length,
    entries: (add) => {
      for (const [i, j, value] of triplets)
        if (stays(unknowns[i], unknowns[j])) add(numbers.get(unknowns[i]), numbers.get(unknowns[j]), value);
      kept.forEach(({ fixed }, i) => fixed && add(i, i, boundary === 'penalty' ? 1e30 : 1));
    },
    coordinates: kept.map(({ x }) => x),
    fields: kept.map(({ field }) => field),
    fixed: kept.map(({ fixed }) => fixed),
  };
}

export const byPlace = (u, v) =>
  u.x.map((each, t) => Math.round(1e9 * (each - v.x[t]))).find(Boolean) ?? u.field - v.field;
export const byField = (u, v) => u.field - v.field || byPlace(u, v);
