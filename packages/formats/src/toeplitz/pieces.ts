// A real function on [−π, π] as polynomials on pieces, which shrink towards each kink, jump or pole.
import { range } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';

const TERMS = 16;
const FIRST_PIECES = 256;
/** A piece is done when its error is this share of its own values, or this share of the function's size once multiplied by its width. A formula that cancels, such as (1 − cos θ)/θ², gets the last. */
const ERROR = { relative: 2e-14, integral: 1e-17, noisy: 1e-13 };
/** Rounding in θ hides a narrower one, unless it is near 0. */
const NARROWEST = { relative: 1e-14, absolute: 1e-40 };
const MAX_PIECES = 30_000;
/** A jump can hide beyond the last sample, so the ends are looked at too; from just inside, since they may be poles. */
const END = 1 - 1e-10;

export interface Piece {
  readonly from: number;
  readonly to: number;
  /** Chebyshev's coefficients. */
  readonly terms: Float64Array;
}

/** In ascending order. */
export function piecesOf(g: (theta: number) => number, allowed = ERROR.integral): Piece[] {
  const angles = range(TERMS).map((k) => (Math.PI * (k + 0.5)) / TERMS);
  const cosines = range(TERMS).map((m) =>
    angles.map((_, k) => Math.cos((Math.PI * ((m * (2 * k + 1)) % (4 * TERMS))) / (2 * TERMS))),
  );
  const edge = (k: number): number => Math.PI * ((2 * k) / FIRST_PIECES - 1);
  const size = range(FIRST_PIECES).reduce((total, k) => total + Math.abs(g(edge(k + Math.SQRT1_2))) / FIRST_PIECES, 0);
  const pieces: Piece[] = [];
  const cover = (from: number, to: number): void => {
    if (pieces.length > MAX_PIECES) return;
    const [centre, width] = [(from + to) / 2, to - from];
    if (width < NARROWEST.absolute && from * to === 0)
      return void pieces.push({ from, to, terms: Float64Array.of(meanAtPole(g, from + to)) });
    const values = cosines[1].map((x) => g(centre + (width / 2) * x));
    const terms = Float64Array.from(
      cosines,
      (wave, m) => wave.reduce((total, c, k) => total + c * values[k], 0) * ((m === 0 ? 1 : 2) / TERMS),
    );
    const own = Math.max(...values.map(Math.abs));
    const narrow = width < NARROWEST.relative * Math.abs(centre);
    const ends = narrow ? [] : [-END, END].map((x) => valueOf(terms, x) - g(centre + (width / 2) * x));
    const error = Math.max(...[...ends, ...terms.subarray(-2)].map(Math.abs));
    if (!narrow && error > ERROR.relative * own && error * width > allowed * size) {
      cover(from, centre);
      return cover(centre, to);
    }
    const kept = terms.findLastIndex((term) => Math.abs(term) > Number.EPSILON * own) + 1;
    pieces.push({ from, to, terms: terms.subarray(0, kept) });
  };
  for (let k = 0; k < FIRST_PIECES; k++) cover(edge(k), edge(k + 1));
  if (pieces.length <= MAX_PIECES) return pieces;
  if (allowed < ERROR.noisy) return piecesOf(g, ERROR.noisy);
  throw new InputError(
    `the function varies too fast, or has lost its digits, near θ = ${pieces.at(-1)!.to.toPrecision(4)}`,
  );
}

/** Between 0 and `end`, g is c|θ|^−p to rounding. */
function meanAtPole(g: (theta: number) => number, end: number): number {
  const p = Math.log2(g(end / 2 ** 32) / g(end)) / 32 || 0;
  if (p > 1 - 1e-9)
    throw new InputError(
      `the function grows like |θ|^−${Number(p.toPrecision(3))} at 0, so it has no Fourier coefficients`,
    );
  return g(end) / (1 - p);
}

export function valueIn({ from, to, terms }: Piece, theta: number): number {
  return valueOf(terms, (2 * theta - from - to) / (to - from));
}

/** Clenshaw's recurrence. */
function valueOf(terms: Float64Array, x: number): number {
  let next = 0;
  let after = 0;
  for (let m = terms.length - 1; m > 0; m--) {
    const own = terms[m] + 2 * x * next - after;
    after = next;
    next = own;
  }
  return terms.length > 0 ? terms[0] + x * next - after : 0;
}
