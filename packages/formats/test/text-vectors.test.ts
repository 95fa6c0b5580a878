import { readVector, readVectors } from '@symgrid/library';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { writeColumns } from '../src/matrices/vector-writer.js';
import { fileOf, lists } from '@symgrid/testing/files';
import { runs } from '@symgrid/testing/random';

const columnsOf = (text, size, complex = false) => lists(readVectors(fileOf(text), { size, complex })).join(' ');

it.each([
  ['5 1\n6 2\n8 3', false, '5,6,8 1,2,3'],
  [',u,v\n0,5.0,1\n1,6,2\n2,8,3', false, '5,6,8 1,2,3'],
  ['5,5;1\n6;2\n8;3', false, '5.5,6,8 1,2,3'],
  ['1 5\n2 6\n3 8', false, '5,6,8'],
  ['i,b\n0,"1,5"\n1,2\n2,3', false, '1.5,2,3'],
  ['b,note\n5.5,\n6,\n8,', false, '5.5,6,8'],
  [' 0.1000000-100\n-0.2500000+101\n 0.3000000E+01', false, '1e-101,-2.5e+100,3'],
  ['%%MatrixMarket matrix array real general\n3 1\n0.1-100\n2\n3', false, '1e-101,2,3'],
  ['%Vec Object: b 1 MPI process\n%  type: seq\nVec_0x84_0 = [\n5.0e+00\n6.0e+00\n8.0e+00\n];\n', false, '5,6,8'],
  ['b = [\n5.0e+00 - 1.0e+00i\n6.0e+00\n8.0e+00 + 2.0e+00i\n];\n', true, '5,-1,6,0,8,2'],
  ['b = [5; 6; 8];', false, '5,6,8'],
  ['Vec Object: 2 MPI processes\n  type: mpi\nProcess [0]\n5.\n6.\nProcess [1]\n8.\n', false, '5,6,8'],
  ['5 1\n6 2\n8 3', true, '5,1,6,2,8,3'],
  ['5 1j\n6 2\n8 3', true, '5,0,6,0,8,0 0,1,2,0,3,0'],
])('reads the columns of %j', (text, complex, expected) => expect(columnsOf(text, 3, complex)).toBe(expected));

it.each([
  ['index,value\n0,\n1,\n2,\n3,\n', /line 2: a value is missing/],
  ['b = [\n1\n2\n];\nx = [\n3\n4\n];\n', /line 5: "x" is not a finite number/],
  ['0,\n1,\n2,\n3,\n', /line 1: a value is missing/],
  ['x,value\n0.1,\n0.2,\n0.3,\n0.4,\n', /line 2: a value is missing/],
  ['index,value\n0,1.5\n1,2.5\n2,"1,234.5"\n3,4.5\n', /line 4: "1,234.5" has a thousands separator/],
  ['1.5\n"1,234.5"\n3\n4', /line 2: "1,234.5" has a thousands separator/],
  ['1,234.5\n2.5\n3\n4', /line 1: it has 2 numbers, but line 2 has 1/],
  ['index,value\n0,\n1,2.5\n2,3.5\n3,4.5\n', /line 2: a value is missing/],
  ['0,5\n1,7\n2,\n3,1\n', /line 3: a value is missing/],
  ['0,5.5\n1,\n2,\n3,\n', /line 2: a value is missing/],
  ['b\n1.5\n""\n3\n4\n', /line 3: a value is missing/],
  ['1.5\n2\n\n4\n\n', /line 3: a value is missing/],
  ['1,5;2\n2;3,5x\n3;4\n4;5', /line 2: "3,5x" is not/],
  ['value,index\n1.5,0\n2.5,1\n3,2\n4,3', /line 1: an index must be the first column/],
  ['u,v\nabout 1,2.5\n3.5,4\n5,6\n7,8', /line 2: "about 1,2.5" is not all numbers/],
  ['5 6 7 8\n1 2 3 4', /2×4.*transpose it/],
])('refuses %j for 4 unknowns', (text, cause) => expect(() => readVector(fileOf(text), { size: 4 })).toThrow(cause));

it('refuses columns that may be pairs of re and im', () => {
  expect(() => columnsOf('5 1 5 1\n6 2 6 2', 2, true)).toThrow(/write each entry as 1\+2j/);
});

it.each(['npy', 'mtx', 'petsc', 'txt', 'csv'])('keeps columns bit for bit in .%s', (ending) => {
  const path = fileOf('', `x.${ending}`);
  const number = fc.oneof(
    fc.integer({ min: 2, max: 9 }),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
  );
  const sizes = fc.integer({ min: 1, max: 4 });
  fc.assert(
    fc.property(
      sizes,
      sizes,
      fc.boolean(),
      fc.array(number, { minLength: 32, maxLength: 32 }),
      (size, count, complex, numbers) => {
        const vectors = Array.from({ length: count }, (_, k) =>
          Float64Array.from(numbers.slice(8 * k, 8 * k + (complex ? 2 : 1) * size)),
        );
        writeColumns(path, { vectors, complex }, complex);
        expect(readVectors(path, { size, complex })).toEqual(vectors);
      },
    ),
    runs(60),
  );
});
