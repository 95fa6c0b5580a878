import { InputError } from '@symgrid/algebra/errors';
import type { Part } from '@symgrid/host/communicator';
import { type Columns, columnsOf, type Shape } from './columns.js';
import { contentsOf, withNamedSource } from './contents.js';
import { refuseOctaveText } from './mat.js';
import type { FileInput } from '../files/file-input.js';
import type { Source } from '../files/source.js';
import { parseTextVectors } from './text-vector.js';
import { isVector, type Role, type Variable } from './variable.js';

/** Reads a vector for this operator, or a part of one, from any format of `readMatrix`, or from text or CSV. */
export function readVector(file: FileInput, operator: Shape, part?: Part): Float64Array;
export function readVector(path: string, operator: Shape, part?: Part): Float64Array;
export function readVector(file: FileInput, operator: Shape, part?: Part): Float64Array {
  return withNamedSource(file, (source, name) => parseVector(source, operator, part, name));
}

/** Reads the columns of an N×k array as k vectors for this operator. A file with one vector gives a list of one. */
export function readVectors(file: FileInput, operator: Shape): Float64Array[] {
  return withNamedSource(file, (source, name) => vectorsFor(operator, parseColumns(source, operator, 'any', name)));
}

/** Reads a row with the place of each unknown, and gives an array for each direction. */
export function readCoordinates(file: FileInput, { size }: Shape): Float64Array[] {
  return withNamedSource(file, (source, name) => {
    const variable = variableOf(source, { size }, 'any', name);
    const { shape } = variable;
    if (shape.length > 1 && !(shape.length === 2 && shape[0] === size && shape[1] <= 3)) {
      const advice =
        shape[1] === size && shape[0] <= 3
          ? '; transpose it'
          : size % shape[0] === 0 && size > shape[0]
            ? "; repeat a node's row for each of its unknowns"
            : '';
      throw new InputError(
        `the array is ${shape.join('×')}, but each of the ${size} unknowns needs a row of 1 to 3 coordinates${advice}`,
      );
    }
    return vectorsFor({ size }, columnsOf(source, variable, { size }));
  });
}

/** As `readVectors`, but they may be complex for a real system. */
export function readColumns(path: string, operator: Shape, role: Role, part?: Part): Columns {
  return withNamedSource(path, (source, name) => parseColumns(source, operator, role, name, part));
}

export function parseVector(source: Source, operator: Shape, part?: Part, name?: string): Float64Array {
  const vectors = vectorsFor(operator, parseColumns(source, operator, 'rhs', name, part));
  if (vectors.length > 1) {
    throw new InputError(
      `the file has ${operator.size} rows of ${vectors.length} numbers, not one vector; readVectors reads its columns`,
    );
  }
  return vectors[0];
}

function parseColumns(source: Source, operator: Shape, role: Role, name?: string, part?: Part): Columns {
  return columnsOf(source, variableOf(source, operator, role, name), operator, part);
}

function vectorsFor(operator: Shape, { vectors, complex }: Columns): Float64Array[] {
  if (!complex || operator.complex) return [...vectors];
  if (vectors.some((vector) => vector.some((value, i) => i % 2 === 1 && value !== 0))) {
    throw new InputError(
      'the vector is complex, but the system is real; solve for its real and imaginary parts in turn',
    );
  }
  return vectors.map((vector) => vector.filter((_, i) => i % 2 === 0));
}

function variableOf(source: Source, { size, complex }: Shape, role: Role, name?: string): Variable {
  const contents = contentsOf(source, name, complex === true);
  if (contents) return contents.vectors(size, role);
  // One vector in Octave's own text format is plain text with comments. Anything more in it is not a table.
  let variable: Variable | undefined;
  try {
    return (variable = parseTextVectors(source, size, complex === true));
  } finally {
    if (!variable || !isVector(variable, size)) refuseOctaveText(source);
  }
}
