// c_j = ∫ g(θ) exp(−ijθ) dθ/2π for a real g, by Gauss rules on equal panels: one FFT for each node of the rule.
import { range } from '@symgrid/algebra/arrays';
import { hermitianEigen } from '@symgrid/algebra/dense/hermitian';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { withDft } from '@symgrid/operators/dense/fft/dft';
import { fastLength } from '@symgrid/operators/dense/fft/lengths';
import { WHOLE_TILES } from '@symgrid/operators/dense/fft/long-line';
import { type Piece, piecesOf, valueIn } from './pieces.js';

/** Exact to rounding for a panel of one wavelength. */
const NODES = 12;
/** A panel with a kink needs a shorter one, until the panels are so many that its share is negligible. */
const FINER = { factor: 4, below: 2 ** 14 };

/** For j = −radius … radius. */
export interface Coefficients {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function coefficientsOf(functions: readonly ((theta: number) => number)[], radius: number): Coefficients[] {
  const panels = fastLength((radius + 1) * (radius < FINER.below ? FINER.factor : 1), WHOLE_TILES);
  const [rule, width] = [gaussRule(), (2 * Math.PI) / panels];
  // Counted from the middle, so that the angles near 0 keep their digits.
  const angleAt = (panel: number, x: number): number => width * (panel - panels / 2 + x);
  const [re, im] = [new Float64Array(panels), new Float64Array(panels)];
  return withDft([panels], (dft) =>
    functions.map((g) => {
      const pieces = piecesOf(g);
      const result = { re: new Float64Array(2 * radius + 1), im: new Float64Array(2 * radius + 1) };
      if (pieces.every(({ terms }) => terms.length === 0)) return result;
      const mixed = mixedPanels(pieces, rule, panels, angleAt);
      rule.nodes.forEach((x, k) => {
        for (let panel = 0, at = 0; panel < panels; panel++) {
          const theta = angleAt(panel, x);
          while (pieces[at].to < theta) at++;
          re[panel] = rule.weights[k] * valueIn(pieces[at], theta);
        }
        for (const [panel, weights] of mixed) re[panel] = weights[k];
        dft(re, im);
        for (let j = 0; j <= radius; j++) {
          // The first panel starts at −π.
          const factor = (j % 2 === 0 ? 1 : -1) / panels;
          const c = factor * Math.cos(j * width * x);
          const s = factor * Math.sin(j * width * x);
          result.re[radius - j] = result.re[radius + j] += c * re[j] + s * im[j];
          result.im[radius - j] = 0 - (result.im[radius + j] += c * im[j] - s * re[j]);
        }
      });
      return result;
    }),
  );
}

/** On [0, 1]. */
interface Rule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** From the eigenvectors of Legendre's recurrence. */
function gaussRule(): Rule {
  const coupling = (k: number): number => k / Math.sqrt(4 * k * k - 1);
  const { values, vectors } = hermitianEigen(
    Matrix.build(NODES, NODES, (i, j) => (Math.abs(i - j) === 1 ? coupling(Math.max(i, j)) : 0)),
  );
  const mirrored = (of: (k: number) => number, sign: number): number[] =>
    range(NODES).map((k) => (of(k) + sign * of(NODES - 1 - k)) / 2);
  return {
    nodes: mirrored((k) => values[k], -1).map((x) => (x + 1) / 2),
    weights: mirrored((k) => Math.hypot(...vectors.at(0, k)) ** 2, 1),
  };
}

/** A panel that has several pieces gets the integrals of g with the Lagrange polynomials of its nodes, in place of weighted values. */
function mixedPanels(
  pieces: readonly Piece[],
  { nodes, weights }: Rule,
  panels: number,
  angleAt: (panel: number, x: number) => number,
): Map<number, Float64Array> {
  const width = (2 * Math.PI) / panels;
  const panelOf = (theta: number): number => Math.max(0, Math.min(panels - 1, Math.floor(theta / width) + panels / 2));
  const mixed = new Map<number, Float64Array>();
  for (const piece of pieces) {
    for (const panel of new Set([panelOf(piece.from), panelOf(piece.to)])) {
      const start = angleAt(panel, 0);
      const [from, to] = [Math.max(piece.from, start), Math.min(piece.to, angleAt(panel, 1))];
      const sums = mixed.get(panel) ?? mixed.set(panel, new Float64Array(NODES)).get(panel)!;
      for (let q = 0; q < NODES && to > from; q++) {
        const theta = from + (to - from) * nodes[q];
        const [x, share] = [(theta - start) / width, (weights[q] * (to - from) * valueIn(piece, theta)) / width];
        nodes.forEach(
          (own, k) =>
            (sums[k] += nodes.reduce(
              (total, other, m) => (m === k ? total : (total * (x - other)) / (own - other)),
              share,
            )),
        );
      }
    }
  }
  return mixed;
}
