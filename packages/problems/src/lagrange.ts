import { Matrix } from '@symgrid/sdk';
import { gauss, integrate, type Quadrature } from './quadrature.js';

/** The Lagrange polynomials φ_k on nodes in [0, 1]. */
export class LagrangeBasis {
  private readonly rule: Quadrature;

  constructor(readonly nodes: readonly number[]) {
    this.rule = gauss(nodes.length);
  }

  static equispaced(degree: number): LagrangeBasis {
    return new LagrangeBasis(Array.from({ length: degree + 1 }, (_, k) => (degree === 0 ? 0.5 : k / degree)));
  }

  /** φ_k(x), without the factor of node `skipped`. */
  value(k: number, x: number, skipped = k): number {
    const { nodes } = this;
    return nodes.reduce(
      (total, node, m) => (m === k || m === skipped ? total : (total * (x - node)) / (nodes[k] - node)),
      1,
    );
  }

  slope(k: number, x: number): number {
    const { nodes } = this;
    return nodes.reduce((total, node, m) => (m === k ? total : total + this.value(k, x, m) / (nodes[k] - node)), 0);
  }

  /** The matrix of ∫ g(k, l, x) dx from 0 to `end`, exact for products of two basis functions. */
  integrals(g: (k: number, l: number, x: number) => number, end = 1): Matrix {
    return Matrix.build(this.nodes.length, this.nodes.length, (k, l) =>
      integrate(this.rule, 0, end, (x) => g(k, l, x)),
    );
  }

  /** The matrix of ∫ w φ_k φ_l, or of the slopes. It is exact for a polynomial w of the basis's degree. */
  weighted(of: 'value' | 'slope', w: (x: number) => number): Matrix {
    const rule = gauss(2 * this.nodes.length);
    const entry = (k: number, l: number): number =>
      integrate(rule, 0, 1, (x) => w(x) * (this[of](k, x) * this[of](l, x)));
    return Matrix.build(this.nodes.length, this.nodes.length, entry);
  }

  mass(): Matrix {
    return this.integrals((k, l, x) => this.value(k, x) * this.value(l, x));
  }

  stiffness(): Matrix {
    return this.integrals((k, l, x) => this.slope(k, x) * this.slope(l, x));
  }
}
