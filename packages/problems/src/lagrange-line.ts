import { type Axis, BlockSymbol, InputError, Matrix } from '@symgrid/sdk';
import { LagrangeBasis } from './lagrange.js';
import { lobattoPoints } from './quadrature.js';
import { everywhere, type Terms } from './tensor.js';

export const NODES = {
  type: 'choice',
  choices: ['equispaced', 'lobatto'],
  default: 'equispaced',
  help: 'where the nodes of an element lie',
} as const;

export function basisOf(degree: number, nodes: (typeof NODES.choices)[number]): LagrangeBasis {
  return nodes === 'lobatto' ? new LagrangeBasis(lobattoPoints(degree)) : LagrangeBasis.equispaced(degree);
}

/**
 * Continuous elements along one direction. A block holds an element's inner nodes, then its right vertex. Dirichlet
 * ends drop the last vertex; Neumann ends add a first block that holds only the first vertex.
 */
export class LagrangeLine {
  readonly axis: Axis;
  readonly size: number;
  private readonly degree: number;

  constructor(
    private readonly basis: LagrangeBasis,
    elements: number,
    private readonly bc: 'dirichlet' | 'toeplitz' | 'periodic' | 'neumann',
  ) {
    const degree = (this.degree = basis.nodes.length - 1);
    this.size = degree * elements + { dirichlet: -1, neumann: 1, toeplitz: 0, periodic: 0 }[bc];
    if (this.size === 0)
      throw new InputError('one element of degree 1 with Dirichlet ends has no unknowns; raise -problem_n');
    const blocks = Math.ceil(this.size / degree);
    const missing = blocks * degree - this.size;
    const [skipFirst, skipLast] = bc === 'neumann' ? [missing, 0] : [0, missing];
    this.axis = {
      blocks,
      nodes: degree,
      skipFirst,
      skipLast,
      periodic: bc === 'periodic',
      positions: basis.nodes.slice(1),
    };
  }

  /** The number of node k of an element; undefined where the boundary condition fixes it. */
  nodeOf(element: number, k: number): number | undefined {
    const node = element * this.degree + k - (this.bc === 'neumann' ? 0 : 1);
    if (this.bc === 'periodic') return (node + this.size) % this.size;
    return node >= 0 && node < this.size ? node : undefined;
  }

  /** Where a node of a line with Neumann ends lies, for elements of length 1. */
  positionOf(node: number): number {
    return Math.floor(node / this.degree) + this.basis.nodes[node % this.degree];
  }

  /** The matrix that sums an element matrix over all elements. */
  assemble(element: Matrix): Terms {
    const d = this.degree;
    const entry = (k: number, l: number): number => element.at(k, l)[0];
    const atVertex = (value: number): Matrix => Matrix.build(d, d, (k, l) => (k === d - 1 && l === d - 1 ? value : 0));
    const symbol = new BlockSymbol([
      { offset: [0], block: Matrix.build(d, d, (k, l) => entry(k + 1, l + 1)).plus(atVertex(entry(0, 0))) },
      { offset: [1], block: Matrix.build(d, d, (k, l) => (l === d - 1 ? entry(k + 1, 0) : 0)) },
      { offset: [-1], block: Matrix.build(d, d, (k, l) => (k === d - 1 ? entry(0, l + 1) : 0)) },
    ]);
    if (this.bc !== 'neumann') return [everywhere(symbol)];
    // An end vertex has no element beyond it.
    const ends = [
      { at: [0], symbol: BlockSymbol.constant(atVertex(-entry(d, d)), 1) },
      { at: [-1], symbol: BlockSymbol.constant(atVertex(-entry(0, 0)), 1) },
    ];
    return [everywhere(symbol), ...ends];
  }
}
