// The numbers, operators and functions of a formula. Real terms stay real, which is faster, and makes a root of −1 an error.

type Complex = readonly [re: number, im: number];
type Angles = readonly number[];

export type Term =
  | { readonly real: (theta: Angles) => number; readonly complex?: undefined }
  | { readonly real?: undefined; readonly complex: (theta: Angles) => Complex };

interface Rule {
  readonly count: 1 | 2;
  readonly real: (x: number, y: number) => number;
  /** Undefined if it takes only real numbers. A number as its result is real. */
  readonly complex?: (z: Complex, w: Complex) => Complex;
  readonly toReal?: (z: Complex) => number;
}

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const over = ([a, b]: Complex, [c, d]: Complex): Complex => times([a, b], [c / (c * c + d * d), -d / (c * c + d * d)]);
const exp = ([a, b]: Complex): Complex => [Math.exp(a) * Math.cos(b), Math.exp(a) * Math.sin(b)];
const log = ([a, b]: Complex): Complex => [Math.log(Math.hypot(a, b)), Math.atan2(b, a)];
const power = (z: Complex, w: Complex): Complex => (z[0] === 0 && z[1] === 0 && w[0] > 0 ? z : exp(times(w, log(z))));
const sin = ([a, b]: Complex): Complex => [Math.sin(a) * Math.cosh(b), Math.cos(a) * Math.sinh(b)];
const cos = ([a, b]: Complex): Complex => [Math.cos(a) * Math.cosh(b), -Math.sin(a) * Math.sinh(b)];

export const OPERATORS = {
  '+': { count: 2, real: (x, y) => x + y, complex: ([a, b], [c, d]) => [a + c, b + d] },
  '-': { count: 2, real: (x, y) => x - y, complex: ([a, b], [c, d]) => [a - c, b - d] },
  '*': { count: 2, real: (x, y) => x * y, complex: times },
  '/': { count: 2, real: (x, y) => x / y, complex: over },
  '^': { count: 2, real: Math.pow, complex: power },
} as const satisfies Record<string, Rule>;

export const FUNCTIONS: ReadonlyMap<string, Rule> = new Map<string, Rule>([
  ['abs', { count: 1, real: Math.abs, toReal: (z) => Math.hypot(...z) }],
  ['real', { count: 1, real: (x) => x, toReal: ([re]) => re }],
  ['imag', { count: 1, real: () => 0, toReal: ([, im]) => im }],
  ['conj', { count: 1, real: (x) => x, complex: ([re, im]) => [re, -im] }],
  ['sqrt', { count: 1, real: Math.sqrt, complex: (z) => power(z, [0.5, 0]) }],
  ['exp', { count: 1, real: Math.exp, complex: exp }],
  ['log', { count: 1, real: Math.log, complex: log }],
  ['sin', { count: 1, real: Math.sin, complex: sin }],
  ['cos', { count: 1, real: Math.cos, complex: cos }],
  ...(['tan', 'atan', 'sinh', 'cosh', 'tanh', 'sign'] as const).map(
    (name) => [name, { count: 1, real: Math[name] }] as const,
  ),
  ...(['min', 'max'] as const).map((name) => [name, { count: 2, real: Math[name] }] as const),
]);

/** Undefined if the rule takes no complex numbers, and one of these is. */
export function applied(rule: Rule, first: Term, second: Term = { real: () => 0 }): Term | undefined {
  const [x, y] = [first.real, second.real];
  if (x && y) return { real: (theta) => rule.real(x(theta), y(theta)) };
  const [z, w] = [first, second].map((term) => term.complex ?? ((theta: Angles): Complex => [term.real!(theta), 0]));
  const { complex, toReal } = rule;
  return toReal
    ? { real: (theta) => toReal(z(theta)) }
    : complex && { complex: (theta) => complex(z(theta), w(theta)) };
}
