// The two discretisations, each along one direction with cells of length 1.
import { LagrangeBasis } from '../lagrange.js';
import type { Entry } from './lines.js';

/** One velocity along one direction. Nodes on or beyond a wall are not free. */
export interface VelocityLine {
  /** Nodes in a block. */
  readonly nodes: number;
  isFree(node: number, blocks: number): boolean;
  positionOf(node: number): number;
  readonly stiffness: Entry;
  readonly mass: Entry;
  /** ∫ q u, or along the velocity's own direction ∫ q u′, for the pressure q. */
  readonly withPressure: Entry;
}

export interface Discretisation {
  /** How many more blocks than cells a line has. */
  readonly extra: number;
  readonly along: VelocityLine;
  readonly across: VelocityLine;
}

const unit: Entry = (i, j) => Number(i === j);
const second: Entry = (i, j) => (i === j ? 2 : -Number(Math.abs(i - j) === 1));

/** A cell holds its pressure, and the velocities through its upper faces. */
export const MAC: Discretisation = {
  extra: 0,
  along: {
    nodes: 1,
    isFree: (node, blocks) => node >= 0 && node < blocks - 1,
    positionOf: (node) => node + 1,
    stiffness: second,
    mass: unit,
    withPressure: (cell, face) => Number(face === cell) - Number(face === cell - 1),
  },
  across: {
    nodes: 1,
    isFree: (node, blocks) => node >= 0 && node < blocks,
    positionOf: (node) => node + 0.5,
    // The wall is half a cell away.
    stiffness: (i, j, blocks) => second(i, j, blocks) + Number(i === j) * (Number(i === 0) + Number(i === blocks - 1)),
    mass: unit,
    withPressure: unit,
  },
};

export const QUADRATIC = LagrangeBasis.equispaced(2);

/** Sums an element's matrix over the elements. Block e holds the last nodes of element e, counted from 1, and block 0 a vertex. */
function assembled(degree: number, local: (k: number, l: number) => number): Entry {
  return (row, column, blocks) => {
    let total = 0;
    for (let e = Math.max(1, column >> 1); e <= Math.min(blocks - 1, (column >> 1) + 1); e++) {
      const [k, l] = [row - degree * e + 1, column - 2 * e + 1];
      if (k >= 0 && k <= degree && l >= 0 && l <= 2) total += local(k, l);
    }
    return total;
  };
}

function quadratic(derived: boolean): VelocityLine {
  const [stiffness, mass] = [QUADRATIC.stiffness(), QUADRATIC.mass()];
  // Simpson's rule is exact here, and keeps the zeros exact.
  const moment = (k: number, l: number): number =>
    [0, 0.5, 0.5, 0.5, 0.5, 1].reduce(
      (total, x) => total + (k ? x : 1 - x) * QUADRATIC[derived ? 'slope' : 'value'](l, x),
      0,
    ) / 6;
  return {
    nodes: 2,
    isFree: (node, blocks) => node > 1 && node < 2 * blocks - 1,
    positionOf: (node) => (node - 1) / 2,
    stiffness: assembled(2, (k, l) => stiffness.at(k, l)[0]),
    mass: assembled(2, (k, l) => mass.at(k, l)[0]),
    withPressure: assembled(1, moment),
  };
}

/** Velocities of degree 2, and pressures of degree 1. */
export function taylorHood(): Discretisation {
  return { extra: 1, along: quadratic(true), across: quadratic(false) };
}
