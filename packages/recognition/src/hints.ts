// What a user knows of a matrix, and its checks.
import { range } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';

/** What the user knows, in place of a guess. */
export interface StructureHints {
  /** Blocks, elements or nodes in each direction, the last running fastest. An empty list says that there is no grid. */
  readonly grid?: readonly number[];
  /** Unknowns per block: for finite elements, degree^dimension times the components. */
  readonly blockSize?: number;
  /** Where each unknown lies, in 1 to 3 directions: a row for each, those rows in one array, or an array for each direction. */
  readonly coordinates?: ArrayLike<number> | readonly ArrayLike<number>[];
  /** For each unknown of a system of equations, a whole number that names its field. Displacements ascend as x, y, z. */
  readonly fields?: ArrayLike<number>;
  /** Vectors with little energy, for algebraic multigrid. The rigid motions of a solid follow from its coordinates. */
  readonly nearNullSpace?: readonly ArrayLike<number>[];
}

const MAX_FIELDS = 64;
const MAX_VECTORS = 32;

/** An array for each direction. */
export function checkedCoordinates(given: NonNullable<StructureHints['coordinates']>, size: number): Float64Array[] {
  if (typeof given !== 'object')
    throw new InputError('the coordinates must be numbers; readCoordinates reads them from a file');
  const first: unknown = given[0];
  const lists = given as readonly ArrayLike<number>[];
  const inner = typeof first === 'object' && first !== null ? lists[0].length : undefined;
  const byRow = inner !== undefined && given.length === size && inner <= 3;
  const count = inner === undefined ? given.length / size : byRow ? inner : given.length;
  if (![1, 2, 3].includes(count) || (inner !== undefined && !byRow && inner !== size)) {
    const shape =
      inner === undefined
        ? `${given.length} numbers`
        : inner === size
          ? `${given.length} directions`
          : `${given.length}×${inner}`;
    throw new InputError(`the coordinates are ${shape}, but each of the ${size} unknowns needs a row of 1 to 3`);
  }
  const ragged = inner === undefined ? -1 : lists.findIndex((list) => list?.length !== inner);
  if (ragged >= 0)
    throw new InputError(`list ${ragged} of the coordinates must have ${inner} numbers, as the first has`);
  const gathered = (entry: (row: number) => number): Float64Array => new Float64Array(size).map((_, row) => entry(row));
  return range(count).map((t) => {
    const values =
      inner === undefined
        ? gathered((row) => given[row * count + t] as number)
        : byRow
          ? gathered((row) => lists[row][t])
          : lists[t];
    return checkedVector(values, size, 'the coordinates');
  });
}

/** They are counted from 0, in the order of their numbers. */
export function checkedFields(given: ArrayLike<number>, size: number): Int32Array {
  const values = checkedVector(given, size, 'the fields');
  const names = [...new Set(values)].sort((u, v) => u - v);
  if (names.length > MAX_FIELDS || !names.every(Number.isInteger))
    throw new InputError(
      `the fields must be at most ${MAX_FIELDS} different whole numbers, one for each physical quantity`,
    );
  return Int32Array.from(values, (value) => names.indexOf(value));
}

export function checkedNearNullSpace(given: readonly ArrayLike<number>[], size: number): Float64Array[] {
  if (!(given.length >= 1 && given.length <= MAX_VECTORS))
    throw new InputError(`a near null space has 1 to ${MAX_VECTORS} vectors, not ${given.length}`);
  return given.map((vector) => checkedVector(vector, size, 'the near null vectors'));
}

function checkedVector(given: ArrayLike<number>, size: number, name: string): Float64Array {
  if (given?.length !== size)
    throw new InputError(`${name} have ${given?.length} entries, but the system has ${size} unknowns`);
  const values = given instanceof Float64Array ? given : Float64Array.from(given);
  for (let i = 0; i < size; i++)
    if (!Number.isFinite(values[i])) throw new InputError(`${name} are ${values[i]} for unknown ${i} (counted from 0)`);
  return values;
}
