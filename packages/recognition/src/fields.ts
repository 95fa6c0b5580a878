// Finds the fields of a system of equations from its matrix, and its rigid-body modes.
import { range, sum } from '@symgrid/algebra/arrays';
import { counting } from '@symgrid/algebra/sparse/renumbered';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import type { UnknownDetails } from '@symgrid/core/interfaces';
import type { Direction } from './coordinates/lines.js';
import { columnsOf, sampleOf } from './rows.js';

const SAMPLES = 60;
const FIELD_COUNTS = [2, 3, 4, 5, 6];
/** An entry of A v counts as zero under this share of |A||v|, which allows for a small mass term. */
const NULL = 0.01;

/** The order by node of unknowns that come field by field: each row then has columns beside its own place in other fields. */
export function orderByNode(a: SparseMatrix, counts: readonly number[]): Int32Array | undefined {
  const count = counts.findLast((fields) => {
    const size = a.rows / fields;
    if (!Number.isInteger(size)) return false;
    const reaches = sampleOf(a, SAMPLES).map((row) => {
      let [own, others] = [0, -1];
      a.visitRow(row, (column) => {
        const distance = Math.abs((column % size) - (row % size));
        if (Math.floor(column / size) === Math.floor(row / size)) own = Math.max(own, distance);
        else others = Math.max(others, distance);
      });
      return { own, others };
    });
    const local = reaches.filter(({ own, others }) => others >= 0 && own > 0 && 4 * own < size);
    // A field of edges couples with itself only across them, so another field may show how far a neighbour is.
    const far = local.map(({ own }) => own).sort((u, v) => v - u)[Math.floor(local.length / (2 * fields))];
    return 2 * local.filter(({ own, others }) => others <= 2 * Math.max(own, far)).length > SAMPLES;
  });
  return count === undefined
    ? undefined
    : counting(a.rows).map((k) => (k % count) * (a.rows / count) + Math.floor(k / count));
}

/** What the user has not given is found if it can be. Rigid motions need coordinates, and are kept only if the matrix bears them out. */
export function detailsOf(
  a: SparseMatrix,
  directions: readonly Direction[],
  given: UnknownDetails,
): UnknownDetails | undefined {
  const shared =
    directions.length > 0 && (given.fields || sharePlaces(a, directions)) ? byPlace(directions) : undefined;
  const guessed = given.fields ? undefined : guessFields(a, shared, directions);
  const [fields, nodes] = [given.fields ?? guessed?.fields, given.fields ? shared?.nodes : guessed?.nodes];
  const nearNullSpace = given.nearNullSpace ?? (fields && rigidMotions(a, directions, fields));
  return (fields ?? nearNullSpace) && { fields, nodes, nearNullSpace };
}

function guessFields(
  a: SparseMatrix,
  shared: Required<Omit<UnknownDetails, 'nearNullSpace'>> | undefined,
  directions: readonly Direction[],
): UnknownDetails | undefined {
  if (shared && areFields(a, (row) => shared.fields[row])) return shared;
  const displacements =
    shared?.fields.every((field) => field < directions.length) && byStiffness(a, directions, shared.nodes);
  if (displacements && areFields(a, (row) => displacements[row])) return { ...shared, fields: displacements };
  for (const count of FIELD_COUNTS.filter((each) => a.rows % each === 0)) {
    const size = a.rows / count;
    const orders: Record<'field' | 'node', (row: number) => number>[] = [
      { field: (row) => row % count, node: (row) => Math.floor(row / count) },
      { field: (row) => Math.floor(row / size), node: (row) => row % size },
    ];
    const order = orders.find(({ field }) => areFields(a, field));
    if (order) return { fields: counting(a.rows).map(order.field), nodes: counting(a.rows).map(order.node) };
  }
  return undefined;
}

/** Whether most rows couple these fields, and have row sums of nearly zero within each, as a system of PDEs has. */
export function areFields(a: SparseMatrix, fieldOf: (row: number) => number): boolean {
  const holds = (row: number): boolean => {
    const sums = new Map<number, number>();
    let coupling = 0;
    a.visitRow(row, (column, value) => {
      sums.set(fieldOf(column), (sums.get(fieldOf(column)) ?? 0) + value);
      if (fieldOf(column) !== fieldOf(row)) coupling += Math.abs(value);
    });
    const least = NULL * a.absoluteRowSum(row);
    return coupling > 2 * least && sum([...sums.values()].map(Math.abs)) < least;
  };
  return 2 * sampleOf(a, SAMPLES).filter(holds).length > SAMPLES;
}

function sharePlaces(a: SparseMatrix, directions: readonly Direction[]): boolean {
  const hasTwin = (row: number): boolean =>
    columnsOf(a, row).some((other) => other !== row && directions.every(({ values }) => values[other] === values[row]));
  return sampleOf(a, SAMPLES).some(hasTwin);
}

/** Unknowns with equal coordinates are a node, and their fields follow their order. */
function byPlace(directions: readonly Direction[]): { fields: Int32Array; nodes: Int32Array } {
  const { length } = directions[0].values;
  const [fields, nodes] = [new Int32Array(length), new Int32Array(length)];
  const bits = Math.ceil(Math.log2(length)) + 1;
  // An open hash table of the last row at each place, plus 1.
  const table = new Int32Array(2 ** bits);
  const differ = (i: number, j: number): boolean => directions.some(({ values }) => values[i] !== values[j]);
  for (let row = 0, count = 0; row < length; row++) {
    let hash = 0;
    for (const { values, low, high } of directions)
      hash = Math.imul((hash + ((values[row] - low) / (high - low)) * 2 ** 30) | 0, 0x9e3779b1);
    let slot = hash >>> (32 - bits);
    while (table[slot] > 0 && differ(table[slot] - 1, row)) slot = (slot + 1) % table.length;
    const before = table[slot] - 1;
    nodes[row] = before < 0 ? count++ : nodes[before];
    fields[row] = before < 0 ? 0 : fields[before] + 1;
    table[slot] = row + 1;
  }
  return { fields, nodes };
}

/** At each node, the displacement along a direction is the unknown that is coupled most strongly along it, of those left. */
function byStiffness(a: SparseMatrix, directions: readonly Direction[], nodes: Int32Array): Int32Array {
  const fields = new Int32Array(a.rows).fill(directions.length - 1);
  directions.slice(0, -1).forEach(({ values }, t) => {
    const [greatest, stiffest] = [new Float64Array(a.rows), new Int32Array(a.rows).fill(-1)];
    for (let row = 0; row < a.rows; row++) {
      if (fields[row] < t) continue;
      let [along, all] = [0, 0];
      a.visitRow(row, (column, value) => {
        along += Math.abs(value) * (values[column] - values[row]) ** 2;
        for (const each of directions) all += Math.abs(value) * (each.values[column] - each.values[row]) ** 2;
      });
      if (along / all > greatest[nodes[row]]) [greatest[nodes[row]], stiffest[nodes[row]]] = [along / all, row];
    }
    for (const row of stiffest) if (row >= 0) fields[row] = t;
  });
  return fields;
}

function rigidMotions(
  a: SparseMatrix,
  directions: readonly Direction[],
  fields: Int32Array,
): Float64Array[] | undefined {
  const d = directions.length;
  if (d < 2 || fields.some((field) => field >= d)) return undefined;
  const planes = range(d).flatMap((s) => range(s).map((t) => [s, t]));
  const turn = ([s, t]: readonly number[], centre: readonly number[], row: number): number =>
    fields[row] === s
      ? directions[t].values[row] - centre[t]
      : fields[row] === t
        ? centre[s] - directions[s].values[row]
        : 0;
  const isFree = (row: number): boolean =>
    planes.every((plane) => {
      const centre = directions.map(({ values }) => values[row]);
      let [total, terms] = [0, 0];
      a.visitRow(row, (column, value) => {
        total += value * turn(plane, centre, column);
        terms += Math.abs(value * turn(plane, centre, column));
      });
      return Math.abs(total) <= NULL * terms;
    });
  if (2 * sampleOf(a, SAMPLES).filter(isFree).length <= SAMPLES) return undefined;
  const middle = directions.map(({ low, high }) => (low + high) / 2);
  const vector = (entry: (row: number) => number): Float64Array => new Float64Array(a.rows).map((_, row) => entry(row));
  return [
    ...range(d).map((t) => vector((row) => Number(fields[row] === t))),
    ...planes.map((plane) => vector((row) => turn(plane, middle, row))),
  ];
}
