// Integrals over a mesh of boxes, by Gauss rules applied one direction at a time.
import { InputError } from '@symgrid/core';
import type { LagrangeBasis } from './lagrange.js';
import { gauss } from './quadrature.js';

export type Field = (...x: number[]) => number;

export interface Mesh {
  readonly basis: LagrangeBasis;
  /** The number of elements, and their length, in each direction. */
  readonly elements: readonly number[];
  readonly spacing: readonly number[];
  /** The number of unknowns. */
  readonly size: number;
  /** The unknown of a node of an element; undefined where the boundary condition fixes it at 0. */
  unknownOf(element: readonly number[], node: readonly number[]): number | undefined;
}

/** All multi-indices below `counts`, the last running fastest. */
function* indices(counts: readonly number[]): Generator<number[]> {
  if (counts.length === 0) yield [];
  else
    for (const head of indices(counts.slice(0, -1)))
      for (let i = 0; i < counts[counts.length - 1]; i++) yield [...head, i];
}

/** (B ⊗ … ⊗ B) v */
function contract(b: readonly (readonly number[])[], values: readonly number[], dimension: number): readonly number[] {
  for (let turn = 0; turn < dimension; turn++) {
    const rest = values.length / b[0].length;
    const result: number[] = [];
    for (let r = 0; r < rest; r++) {
      for (const row of b) {
        let total = 0;
        for (let j = 0; j < row.length; j++) total += row[j] * values[j * rest + r];
        result.push(total);
      }
    }
    values = result;
  }
  return values;
}

interface ElementRule {
  readonly weights: readonly number[];
  /** φ_k at the points of one direction, with a row for each point. */
  readonly shapes: readonly (readonly number[])[];
  readonly nodes: readonly number[][];
  sample(field: Field, element: readonly number[]): number[];
}

function ruleOf({ basis, spacing }: Mesh): ElementRule {
  const { points, weights } = gauss(basis.nodes.length + 2);
  const places = [...indices(spacing.map(() => points.length))];
  return {
    weights: places.map((place) => place.reduce((weight, q, k) => weight * weights[q] * spacing[k], 1)),
    shapes: points.map((x) => basis.nodes.map((_, k) => basis.value(k, x))),
    nodes: [...indices(spacing.map(() => basis.nodes.length))],
    sample: (field, element) =>
      places.map((place) => {
        const x = place.map((q, k) => (element[k] + points[q]) * spacing[k]);
        const value = field(...x);
        if (!Number.isFinite(value))
          throw new InputError(`the source or exact solution is ${value} at (${x.join(', ')})`);
        return value;
      }),
  };
}

/** b_i = ∫ s φ_i. For a singular problem, a mean of s that is no more than the rule's error is taken out. */
export function loadVector(mesh: Mesh, source: Field, singular: boolean): Float64Array {
  const rule = ruleOf(mesh);
  const transposed = mesh.basis.nodes.map((_, k) => rule.shapes.map((row) => row[k]));
  const b = new Float64Array(mesh.size);
  for (const element of indices(mesh.elements)) {
    const moments = contract(
      transposed,
      rule.sample(source, element).map((value, q) => value * rule.weights[q]),
      element.length,
    );
    rule.nodes.forEach((node, k) => {
      const unknown = mesh.unknownOf(element, node);
      if (unknown !== undefined) b[unknown] += moments[k];
    });
  }
  const total = b.reduce((sum, value) => sum + value, 0);
  const negligible = Math.abs(total) < 1e-5 * b.reduce((sum, value) => sum + Math.abs(value), 0);
  return singular && negligible ? b.map((value) => value - total / b.length) : b;
}

/** ‖u_h − u‖ in L², apart from a constant if the problem is singular. */
export function l2Distance(mesh: Mesh, x: Float64Array, exact: Field, singular: boolean): number {
  const rule = ruleOf(mesh);
  const integral = (g: (error: number) => number): number => {
    let total = 0;
    for (const element of indices(mesh.elements)) {
      const values = contract(
        rule.shapes,
        rule.nodes.map((node) => x[mesh.unknownOf(element, node) ?? -1] ?? 0),
        element.length,
      );
      rule.sample(exact, element).forEach((value, q) => (total += rule.weights[q] * g(values[q] - value)));
    }
    return total;
  };
  const volume = mesh.spacing.reduce((total, h, k) => total * h * mesh.elements[k], 1);
  const mean = singular ? integral((error) => error) / volume : 0;
  return Math.sqrt(integral((error) => (error - mean) ** 2));
}
