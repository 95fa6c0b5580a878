// −∇·(k∇u) + σu on elements of any lengths. Each element's matrix is a sum of a few that all share.
import { elementOperator, type Grid, type Matrix, type Operator } from '@symgrid/sdk';
import { expand } from './coefficient.js';
import { forEachCell, product } from './indices.js';
import type { LagrangeBasis } from './lagrange.js';
import { shiftedLegendre } from './quadrature.js';

/** The entries of all shared matrices together, beyond which a function gets a polynomial of lower degree. */
const MAX_ENTRIES = 1e6;

export interface VaryingElements {
  readonly basis: LagrangeBasis;
  readonly lines: readonly (readonly number[])[];
  readonly coefficient: unknown;
  /** The factor of each direction, and σ. */
  readonly diffusion: readonly number[];
  readonly mass: number;
  /** Whether the first block holds only the first vertex, so that the first element is in the second. */
  readonly startsWithVertex: boolean;
  readonly kept?: Float64Array;
  readonly unknowns?: Int32Array;
}

export function varyingLaplacian(grid: Grid, elements: VaryingElements): Operator {
  const { basis, lines, coefficient, diffusion, mass, startsWithVertex, kept, unknowns } = elements;
  const sides = lines.map((ends) => ends.slice(1).map((end, i) => end - ends[i]));
  const even = sides.every((all) => all.every((side) => Math.abs(side - all[0]) <= 1e-12 * all[0]));
  const directions = lines.map((_, t) => t);
  // Equal elements weigh their directions alike, and so need one number for all.
  const groups = even ? [directions] : directions.map((t) => [t]);
  const mostTerms = MAX_ENTRIES / (groups.length * basis.nodes.length ** (2 * lines.length));
  const { terms, values } = expand(coefficient, lines, basis.nodes.length - 2, mostTerms, kept);

  const integrals = (t: number, degrees: readonly number[]): Matrix =>
    degrees
      .map((degree, s) => basis.weighted(s === t ? 'slope' : 'value', (x) => shiftedLegendre(degree, x)))
      .reduce((left, right) => left.kron(right));
  const matrixOf = (group: readonly number[], degrees: readonly number[]): Matrix =>
    group
      .map((t) => integrals(t, degrees).scale(diffusion[t] * (sides[group[0]][0] / sides[t][0]) ** 2))
      .reduce((left, right) => left.plus(right));
  const matrices = groups.flatMap((group) => terms.map((degrees) => matrixOf(group, degrees)));
  if (mass !== 0) matrices.push(integrals(-1, terms[0]));

  const padded = grid.axes.map(({ blocks, periodic }) => blocks + Number(!periodic));
  const factors = new Float64Array(matrices.length * product(padded));
  forEachCell(
    sides.map(({ length }) => length),
    (element, index) => {
      if (kept?.[index] === 0) return;
      let [at, volume] = [0, 1];
      for (let t = 0; t < element.length; t++) {
        at = at * padded[t] + element[t] + Number(startsWithVertex);
        volume *= sides[t][even ? 0 : element[t]];
      }
      at *= matrices.length;
      for (let t = 0; t < groups.length; t++) {
        const weight = volume / sides[t][even ? 0 : element[t]] ** 2;
        for (let m = 0; m < terms.length; m++) factors[at++] = weight * values[index * terms.length + m];
      }
      if (mass !== 0) factors[at] = mass * volume;
    },
  );
  return elementOperator(grid, { matrices, factors, unknowns });
}
