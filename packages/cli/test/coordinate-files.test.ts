import { join } from 'node:path';
import { readVector, sparseOperator, writeMatrix } from '@symgrid/library';
import { watchReading } from '@symgrid/library/command';
import { expect, it, onTestFinished } from 'vitest';
import { expectRefusal, folder, json, symgrid } from '@symgrid/testing/command';
import { npy } from '@symgrid/testing/matrices';
import { meshed } from '@symgrid/testing/placed';

const { matrix, coordinates, fields } = meshed({ n: 8, degree: 2, elastic: true });

function files() {
  const cwd = folder({
    'xyz.csv': `x,y\n${coordinates.map((x) => x.map((each) => each.toPrecision(6)).join()).join('\n')}`,
    'nodes.npy': npy([289, 2], coordinates.filter((_, i) => i % 2).flat()),
    'fields.txt': fields.join('\n'),
    'modes.npy': npy(
      [578, 2],
      fields.flatMap((field) => [field, 1 - field]),
    ),
  });
  writeMatrix(join(cwd, 'A.mtx'), sparseOperator(matrix));
  return { cwd };
}

it('says what it found, and what would help', () => {
  const settings = files();
  expect(symgrid('solve -matrix A.mtx', settings).stdout).toMatch(/^found +no grid.*-matrix_coordinates FILE/m);
  expect(json('solve -matrix A.mtx -matrix_coordinates xyz.csv -matrix_fields fields.txt', settings)).toMatchObject({
    converged: true,
    grid: { shape: [8, 8], blockSize: 8 },
    structure: 'a grid with constant coefficients, from the coordinates; 128 rows fix boundary values',
  });
  expect(symgrid('solve -matrix A.mtx -matrix_near_null_space modes.npy', settings).stdout).toMatch(
    /2 near null vectors/,
  );
});

it('refuses coordinates of the wrong length', () => {
  expectRefusal(
    symgrid('solve -matrix A.mtx -matrix_coordinates nodes.npy', files()),
    /nodes.npy: the array is 289×2, but each of the 578 unknowns needs a row.*repeat a node's row/,
  );
});

it('tells how much of a large file has been read', () => {
  const size = 2 ** 20;
  const [path, steps] = [join(folder({ 'b.txt': '1.0000000\n'.repeat(size) }), 'b.txt'), []];
  watchReading((_, total) => ({ update: (bytes) => steps.push(bytes / total), stop: () => steps.push('end') }));
  onTestFinished(() => watchReading(undefined));
  readVector(path, { size });
  expect([steps.some((share) => share > 0.2 && share < 0.8), ...steps.slice(-2)]).toEqual([true, 1, 'end']);
});
