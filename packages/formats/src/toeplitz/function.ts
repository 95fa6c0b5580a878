// The coefficients of a function f(θ) on [−π, π] in each direction.
import { cartesian, modulo, product, range } from '@symgrid/algebra/arrays';
import { addMultiple } from '@symgrid/algebra/dense/loops';
import { Matrix, type Scalar } from '@symgrid/algebra/dense/matrix';
import { InputError } from '@symgrid/algebra/errors';
import { formatTheta, principal } from '@symgrid/algebra/spectra/search';
import { DenseSymbol } from '@symgrid/algebra/toeplitz/dense-symbol';
import { withDft } from '@symgrid/operators/dense/fft/dft';
import { fastLength } from '@symgrid/operators/dense/fft/lengths';
import type { Coefficients } from './quadrature.js';
import { type RealFunction, separatedCoefficients } from './separation.js';

/** It takes an angle for each direction, and gives a number, a complex one as [re, im], or a square block of those. */
export type SymbolFunction = (...theta: number[]) => Scalar | Matrix | readonly (readonly Scalar[])[];

/** What the quadrature leaves of an imaginary part that is zero. */
const NOISE = 1e-13;
/** Plain samples are at least this many, and twice as many as coefficients in each direction. */
const MIN_SAMPLES = 2 ** 22;

/** `remark` is set if the coefficients are less accurate than usual. A circulant gets those of the samples on its own grid. */
export function symbolOfFunction(
  f: SymbolFunction,
  shape: readonly number[],
  periodic: boolean,
): { symbol: DenseSymbol; remark?: string } {
  const first = blockOf(f(...shape.map((_, t) => 1.1 + t / 7)));
  if (first.rows !== first.columns)
    throw new InputError(`the function gives ${first.rows}×${first.columns} blocks, and a system needs square ones`);
  const radius = shape.map((n) => (periodic ? n >> 1 : n - 1));
  const symbol = new DenseSymbol(radius, first.rows, true);
  const counts = periodic ? shape : shape.map((n) => fastLength(Math.max(4 * n, MIN_SAMPLES ** (1 / shape.length)), 2));
  let sampled = false;
  for (const [k, part] of cartesian([range(first.rows ** 2), [0, 1]])) {
    const g = entryOf(f, first.rows, k, part);
    const separated = periodic ? undefined : separatedCoefficients(g, radius);
    const { re, im } = separated ?? bySamples(g, counts, radius);
    sampled ||= !periodic && !separated;
    addMultiple(symbol.re[k], 0, part === 0 ? re : im, 0, re.length, part === 0 ? 1 : -1);
    addMultiple(symbol.im[k], 0, part === 0 ? im : re, 0, re.length, 1);
  }
  symbol.exact = { at: (theta) => blockOf(f(...theta.map((angle) => Math.min(Math.PI, principal(angle))))), cost: 1 };
  const remark = `the function does not separate, so its coefficients are those of ${counts.join('×')} samples; a kink leaves errors of about ${(1 / Math.min(...counts) ** 2).toExponential(0)}`;
  return { symbol: symbol.dropImaginary(NOISE), ...(sampled && { remark }) };
}

function blockOf(value: ReturnType<SymbolFunction>): Matrix {
  if (typeof value !== 'number' && (typeof value !== 'object' || value === null))
    throw new InputError(`the function must give a number, [re, im] or a list of rows, not ${String(value)}`);
  return Matrix.from(
    typeof value === 'number' || typeof (value as unknown[])[0] === 'number' ? [[value as Scalar]] : (value as Matrix),
  );
}

/** The real or the imaginary part of one entry. */
function entryOf(f: SymbolFunction, rows: number, k: number, part: number): RealFunction {
  return (theta) => {
    const value = f(...theta);
    const block = typeof value === 'number' && rows === 1 ? undefined : blockOf(value);
    if (block && (block.rows !== rows || block.columns !== rows))
      throw new InputError(`the function's block changes its size at θ = ${formatTheta(theta)}`);
    const entry = block ? (part === 0 ? block.re : block.im)[k] : part === 0 ? (value as number) : 0;
    if (!Number.isFinite(entry)) {
      const cancels = theta.some((angle) => angle !== 0 && Math.abs(angle) < 1e-6)
        ? '; near 0, 1 − cos(t) has no digits left, so write 2*sin(t/2)^2'
        : '';
      throw new InputError(`the function is ${entry} at θ = ${formatTheta(theta)}${cancels}`);
    }
    return entry;
  };
}

function bySamples(g: RealFunction, counts: readonly number[], radius: readonly number[]): Coefficients {
  const [re, im] = [new Float64Array(product(counts)), new Float64Array(product(counts))];
  const theta = counts.map(() => 0);
  const sample = (t: number, start: number): void => {
    for (let i = 0, n = counts[t]; i < n; i++) {
      theta[t] = (2 * Math.PI * (2 * i > n ? i - n : i)) / n;
      if (t + 1 < counts.length) sample(t + 1, (start + i) * counts[t + 1]);
      else re[start + i] = g(theta) / re.length;
    }
  };
  sample(0, 0);
  const length = product(radius.map((r) => 2 * r + 1));
  const result = { re: new Float64Array(length), im: new Float64Array(length) };
  if (re.every((value) => value === 0)) return result;
  withDft(counts, (dft) => dft(re, im));
  let k = 0;
  const collect = (t: number, start: number, weight: number): void => {
    for (let j = -radius[t]; j <= radius[t]; j++) {
      const at = start + modulo(j, counts[t]);
      const share = 2 * Math.abs(j) === counts[t] ? weight / 2 : weight;
      if (t + 1 < counts.length) collect(t + 1, at * counts[t + 1], share);
      else {
        result.re[k] = share * re[at];
        result.im[k++] = share * im[at];
      }
    }
  };
  collect(0, 0, 1);
  return result;
}
