// Integrals over a mesh of boxes, by Gauss rules applied one direction at a time.
import { InputError } from '@symgrid/sdk';
import { forEachCell, placesIn } from './indices.js';
import type { LagrangeBasis } from './lagrange.js';
import { gauss } from './quadrature.js';

export type Field = (...x: number[]) => number;

export interface Mesh {
  readonly basis: LagrangeBasis;
  /** The ends of the elements in each direction. */
  readonly lines: readonly (readonly number[])[];
  /** The number of the grid's unknowns. */
  readonly size: number;
  /** For a domain that is cut from the grid: 1 for each element of it, and the unknowns that remain. */
  readonly kept?: Float64Array;
  readonly unknowns?: Int32Array;
  /** The unknown of a node of an element; undefined where the boundary condition fixes it at 0. */
  unknownOf(element: readonly number[], node: readonly number[]): number | undefined;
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
  /** Undefined for an element that is cut away. */
  weightsOn(element: readonly number[]): number[] | undefined;
  /** φ_k at the points of one direction, with a row for each point. */
  readonly shapes: readonly (readonly number[])[];
  readonly nodes: readonly number[][];
  sample(field: Field, element: readonly number[]): number[];
}

function shapeOf({ lines }: Mesh): number[] {
  return lines.map(({ length }) => length - 1);
}

function ruleOf({ basis, lines, kept }: Mesh): ElementRule {
  const { points, weights } = gauss(basis.nodes.length + 2);
  const places = placesIn(lines.map(() => points.length));
  const onUnitCube = places.map((place) => place.reduce((weight, q) => weight * weights[q], 1));
  const side = (element: readonly number[], k: number): number => lines[k][element[k] + 1] - lines[k][element[k]];
  return {
    weightsOn(element) {
      if (kept?.[element.reduce((index, i, k) => index * (lines[k].length - 1) + i)] === 0) return undefined;
      const volume = element.reduce((total, _, k) => total * side(element, k), 1);
      return onUnitCube.map((weight) => weight * volume);
    },
    shapes: points.map((x) => basis.nodes.map((_, k) => basis.value(k, x))),
    nodes: placesIn(lines.map(() => basis.nodes.length)),
    sample: (field, element) =>
      places.map((place) => {
        const x = place.map((q, k) => lines[k][element[k]] + points[q] * side(element, k));
        const value = field(...x);
        if (!Number.isFinite(value))
          throw new InputError(`the source or exact solution is ${value} at (${x.join(', ')})`);
        return value;
      }),
  };
}

/**
 * b_i = ∫ s φ_i, computed a stretch at a time as it is asked for. For a singular problem, a mean of s that is no more
 * than the rule's error is taken out.
 */
export function loadVector(mesh: Mesh, source: Field, singular: boolean): (index: number) => number {
  const length = Math.max(2 ** 20, Math.ceil((8 * mesh.size) / shapeOf(mesh)[0]));
  const { unknowns } = mesh;
  const count = unknowns?.length ?? mesh.size;
  let stretch: { first: number; values: Float64Array } | undefined;
  const load = (unknown: number): number => {
    const index = unknowns ? unknowns[unknown] : unknown;
    const first = index - (index % length);
    if (stretch?.first !== first)
      stretch = { first, values: loadStretch(mesh, source, first, Math.min(length, mesh.size - first)) };
    return stretch.values[index - first];
  };
  let mean: number | undefined;
  const strayMean = (): number => {
    let [total, size] = [0, 0];
    for (let i = 0; i < count; i++) [total, size] = [total + load(i), size + Math.abs(load(i))];
    return Math.abs(total) < 1e-5 * size ? total / count : 0;
  };
  return singular ? (index) => -(mean ??= strayMean()) + load(index) : load;
}

function loadStretch(mesh: Mesh, source: Field, first: number, length: number): Float64Array {
  const rule = ruleOf(mesh);
  const transposed = mesh.basis.nodes.map((_, k) => rule.shapes.map((row) => row[k]));
  const b = new Float64Array(length);
  // Unknowns are numbered layer by layer of elements. In a periodic direction the first also touches the last unknowns.
  const [layers, ...across] = shapeOf(mesh);
  const [low, high] = [first, first + length].map((index) => Math.floor((index / mesh.size) * layers));
  for (let layer = 0; layer < layers; layer++) {
    if (layer > 0 && (layer < low - 2 || layer > high + 2)) continue;
    forEachCell(across, (rest) => {
      const element = [layer, ...rest];
      const weights = rule.weightsOn(element);
      if (!weights) return;
      const moments = contract(
        transposed,
        rule.sample(source, element).map((value, q) => value * weights[q]),
        element.length,
      );
      rule.nodes.forEach((node, k) => {
        const at = (mesh.unknownOf(element, node) ?? -1) - first;
        if (at >= 0 && at < length) b[at] += moments[k];
      });
    });
  }
  return b;
}

/** ‖u_h − u‖ in L², apart from a constant if the problem is singular. */
export function l2Distance(mesh: Mesh, solution: Float64Array, exact: Field, singular: boolean): number {
  const x = mesh.unknowns ? new Float64Array(mesh.size) : solution;
  mesh.unknowns?.forEach((index, k) => (x[index] = solution[k]));
  const rule = ruleOf(mesh);
  const integral = (g: (error: number) => number): number => {
    let total = 0;
    forEachCell(shapeOf(mesh), (element) => {
      const weights = rule.weightsOn(element);
      if (!weights) return;
      const values = contract(
        rule.shapes,
        rule.nodes.map((node) => x[mesh.unknownOf(element, node) ?? -1] ?? 0),
        element.length,
      );
      rule.sample(exact, element).forEach((value, q) => (total += weights[q] * g(values[q] - value)));
    });
    return total;
  };
  const mean = singular ? integral((error) => error) / integral(() => 1) : 0;
  return Math.sqrt(integral((error) => (error - mean) ** 2));
}

/** The L² distance by the midpoint rule. Entries for which `exact` is undefined do not count. */
export function pointwiseDistance(
  x: Float64Array,
  exact: (index: number) => number | undefined,
  spacing: readonly number[],
): number {
  const squares = x.reduce((total, value, i) => total + (value - (exact(i) ?? value)) ** 2, 0);
  return Math.sqrt(spacing.reduce((total, h) => total * h, squares));
}
