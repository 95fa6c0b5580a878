/** Points and weights on [0, 1]. */
export interface Quadrature {
  readonly points: readonly number[];
  readonly weights: readonly number[];
}

/** P_n(x) and its first two derivatives, for |x| < 1. */
function legendre(n: number, x: number): [number, number, number] {
  let [previous, value] = [0, 1];
  for (let k = 1; k <= n; k++) [previous, value] = [value, ((2 * k - 1) * x * value - (k - 1) * previous) / k];
  const slope = (n * (previous - x * value)) / (1 - x * x);
  return [value, slope, (2 * x * slope - n * (n + 1) * value) / (1 - x * x)];
}

/** P_n on [0, 1]. */
export function shiftedLegendre(n: number, x: number): number {
  return legendre(n, 2 * x - 1)[0];
}

/** A root of P_n or, with `derivative` 1, of P_n′, by Newton's method. */
function root(n: number, derivative: 0 | 1, guess: number): number {
  let x = guess;
  for (let step = 0; step < 12; step++) {
    const values = legendre(n, x);
    x -= values[derivative] / values[derivative + 1];
  }
  return x;
}

/** The Gauss rule with n points, exact to degree 2n − 1. */
export function gauss(n: number): Quadrature {
  const roots = Array.from({ length: n }, (_, k) => root(n, 0, -Math.cos((Math.PI * (k + 0.75)) / (n + 0.5))));
  return {
    points: roots.map((x) => (x + 1) / 2),
    weights: roots.map((x) => 1 / ((1 - x * x) * legendre(n, x)[1] ** 2)),
  };
}

/** The degree + 1 Gauss-Lobatto points. */
export function lobattoPoints(degree: number): number[] {
  const inner = Array.from({ length: degree - 1 }, (_, k) => root(degree, 1, -Math.cos((Math.PI * (k + 1)) / degree)));
  return [-1, ...inner, 1].map((x) => (x + 1) / 2);
}

export function integrate(rule: Quadrature, from: number, to: number, g: (x: number) => number): number {
  return (to - from) * rule.points.reduce((total, x, k) => total + rule.weights[k] * g(from + (to - from) * x), 0);
}
