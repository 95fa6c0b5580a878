import { createSolver, readMatrix, readVector, readVectors } from '@symgrid/library';
import fc from 'fast-check';
import { beforeEach, describe, expect, it } from 'vitest';
import { json } from '@symgrid/testing/command';
import { hearWarnings } from '../src/files/files.js';
import { sourceOf } from '../src/files/source.js';
import { parseVector, readColumns } from '../src/matrices/vector-file.js';
import { A, entriesIn, fileOf, lists, storedBytes, storedPath } from '@symgrid/testing/files';
import { runs } from '@symgrid/testing/random';

function quadruple(value) {
  const [bits] = new BigUint64Array(Float64Array.of(Math.abs(value)).buffer);
  const wide = value === 0 ? 0n : (BigInt(value < 0) << 127n) | ((bits + (BigInt(16383 - 1023) << 52n)) << 60n);
  return Buffer.from(wide.toString(16).padStart(32, '0'), 'hex');
}

/** The objects as a build with these sizes writes them. A complex entry is [re, im]. */
function build(index, real) {
  const integers = (...values) =>
    Buffer.from(
      Int32Array.from(index === 4 ? values : values.flatMap((value) => [value >> 31, value])).buffer,
    ).swap32();
  const reals = (values) =>
    real === 4
      ? Buffer.from(Float32Array.from(values).buffer).swap32()
      : real === 8
        ? Buffer.from(Float64Array.from(values).buffer).swap64()
        : Buffer.concat(values.map(quadruple));
  const vector = (values) => Buffer.concat([integers(1211214, values.length), reals(values.flat())]);
  const matrix = (rows) => {
    const columns = rows.map((row) => [...row.keys()].filter((j) => row[j] !== 0));
    const header = [
      1211216,
      rows.length,
      rows[0].length,
      columns.flat().length,
      ...columns.map(({ length }) => length),
    ];
    return Buffer.concat([
      integers(...header, ...columns.flat()),
      reals(
        rows
          .flat()
          .filter((entry) => entry !== 0)
          .flat(),
      ),
    ]);
  };
  return { integers, vector, matrix };
}

const { integers, vector, matrix } = build(4, 8);
const file = (...objects) => fileOf(Buffer.concat(objects));
const pairs = (text) =>
  text.split(';').map((row) => row.split(',').map((entry) => entry.trim().split(' ').map(Number)));
const HERMITIAN = pairs('4 0, -1 1; -1 -1, 4 0');

let heard;
beforeEach(() => {
  heard = [];
  const before = hearWarnings((message) => heard.push(message));
  return () => hearWarnings(before);
});

describe.each([4, 8])('with %i-byte indices', (index) => {
  it.each([4, 8, 16])('reads real numbers of %i bytes', (real) => {
    const { matrix, vector } = build(index, real);
    const b = [1, 2, real === 4 ? 3 : 1 / 3];
    const path = file(matrix(A), vector(b));
    expect([entriesIn(path), Array.from(readMatrix(path).rhs)]).toEqual([A, b]);
    expect(heard.join()).toMatch(real === 8 ? /^$/ : `read as float${8 * real}`);
  });

  it.each([4, 8, 16])('reads complex numbers of twice %i bytes, with or without words after them', (real) => {
    const { matrix, vector } = build(index, real);
    const system = [matrix(HERMITIAN), vector(pairs('0 1, 2 0')[0])];
    for (const path of [file(...system), file(...system, vector([...Buffer.from('indices')]), vector([105, 110]))])
      expect([entriesIn(path), Array.from(readMatrix(path).rhs)]).toEqual([HERMITIAN, [0, 1, 2, 0]]);
    expect(heard.join()).toMatch(real === 8 ? /^$/ : `read as complex${16 * real}`);
  });
});

it('asks for the type where the values leave a doubt, and takes it after the name', () => {
  const shifted = pairs('2 0.5, -1 0; -1 0, 2 0.5');
  const path = file(build(4, 4).matrix(shifted));
  expect(readMatrix(path).operator.complex).toBe(false);
  expect(entriesIn(`${path}:complex64`)).toEqual(shifted);
  expect(readMatrix(`${path}:float64`).operator.complex).toBe(false);
  expect(() => readMatrix(`${path}:float32`)).toThrow(/or not float32/);
  expect(heard).toEqual([expect.stringMatching(/read as float64, .* add :complex64 or :float64/)]);
});

it.each([
  ['1e8 + k', (k) => 1e8 + k, 1000],
  [
    'h²(1 + x³ + y³)',
    (k) => (1 + ((1 + (k % 255)) / 256) ** 3 + ((1 + Math.floor(k / 255)) / 256) ** 3) / 256 ** 2,
    255 ** 2,
  ],
])('reads the doubles %s as they are, with no warning', (_, value, size) => {
  const values = Array.from({ length: size }, (_, k) => value(k));
  expect([Array.from(readVector(file(vector(values)), { size })), heard]).toEqual([values, []]);
});

it('takes a vector for complex64 only if the system is complex', () => {
  const values = pairs('4 1, 4 -1, 2 0.5')[0];
  const path = file(build(4, 4).vector(values));
  expect(Array.from(readVector(path, { size: 3, complex: true }))).toEqual(values.flat());
  expect(readVector(path, { size: 3 })).toHaveLength(3);
  expect(heard).toEqual([/read as complex64/, /read as float64/].map((text) => expect.stringMatching(text)));
});

it('warns in the result of a solve of a matrix that is cut to the size of single precision', () => {
  const path = file(matrix(A).subarray(0, -4 * 7));
  expect(json(`solve -matrix ${path} -pc_type none`).warnings[0]).toMatch(/read as float32, .* cut short/);
});

it('keeps doubles as doubles, however few their bits', () => {
  const whole = fc.integer();
  const kinds = [
    whole,
    whole.map((k) => k / 2 ** 32),
    whole.map((k) => Math.fround(k / 1e9)),
    whole.map((k) => (k % 99) / 7 + 0),
  ];
  fc.assert(
    fc.property(fc.oneof(...kinds.map((kind) => fc.array(kind, { minLength: 1 }))), (values) => {
      expect(Array.from(parseVector(sourceOf(vector(values)), { size: values.length }))).toEqual(values);
    }),
    runs(2000),
  );
});

// petsc4py wrote an index set, A, a vector of 6 entries, b, x = 7, 8, 9 and a mesh.
it('finds A, b and x among other objects', () => {
  const path = storedPath('objects.petsc');
  const found = [
    readMatrix(path).rhs,
    readVector(path, { size: 3 }),
    ...readColumns(path, { size: 3 }, 'guess').vectors,
  ];
  expect([entriesIn(path), lists(found).join(' ')]).toEqual([A, '1,2,3 1,2,3 7,8,9']);
});

it("takes neither a vector of another length nor a mesh's coordinates as the right-hand side", () => {
  const mesh = Buffer.concat([
    integers(1211221),
    Buffer.from('da'.padEnd(256, '\0')),
    integers(1, 3, 1, 1, 1, 0, 0, 0, 0, 0, 1),
  ]);
  expect(readMatrix(file(matrix(A), vector([1, 2, 3, 4, 5, 6]))).rhs).toBeUndefined();
  expect(Array.from(readMatrix(file(mesh, vector([0, 0.5, 1]), matrix(A), vector([1, 2, 3]))).rhs)).toEqual([1, 2, 3]);
});

it('reads the columns of a matrix that follows the system', () => {
  const path = file(matrix(A), matrix([1, 2, 3].map((value) => [value, value + 3])));
  expect(lists(readVectors(path, { size: 3 })).join(' ')).toBe('1,2,3 4,5,6');
});

it('refuses a vector that is cut to the size of single precision', () => {
  expect(() => readMatrix(fileOf(storedBytes('system.petsc').subarray(0, -12)))).toThrow(/cut short/);
});

describe('one triangle', () => {
  const upper = [
    [HERMITIAN[0][0], HERMITIAN[0][1]],
    [0, HERMITIAN[1][1]],
  ];

  it('is reported for a PETSc file, unless it is mirrored', () => {
    const path = file(matrix(upper));
    const files = [readMatrix(path), readMatrix(path, { mirror: 'hermitian' }), readMatrix(storedPath('system.petsc'))];
    expect(files.map(({ upperTriangle }) => upperTriangle)).toEqual([true, undefined, undefined]);
  });

  // The 5-point Laplacian on 10², times a block. SBAIJ stores the upper blocks, and the diagonal ones whole.
  const sbaij = (block) => {
    const { length: d } = block;
    const laplacian = (p, q) => (p === q ? 4 : q - p === 10 || (q - p === 1 && q % 10 > 0) ? -1 : 0);
    const indices = [...Array(100 * d).keys()];
    const entry = (i, j) => laplacian(Math.floor(i / d), Math.floor(j / d)) * block[i % d][j % d];
    return file(matrix(indices.map((i) => indices.map((j) => entry(i, j)))), vector(indices.map(() => 1)));
  };

  it.each([
    ['2 0.5, 0.5 1', 7.4854],
    ['1 0 0.25, 0 1 0, 0.25 0 1', 8.7329],
  ])('may have the whole diagonal blocks %s', (block, largest) => {
    const path = sbaij(pairs(block)[0]);
    expect(createSolver({ matrix: path }).solve().warnings.join()).toMatch(/only an upper triangle/);
    const { x, warnings } = createSolver({ matrix: path, matrix_mirror: 'symmetric' }).solve();
    expect([Math.max(...x), warnings]).toEqual([expect.closeTo(largest, 4), []]);
  });

  it('is not a block-triangular matrix whose diagonal blocks are not symmetric', () => {
    const path = sbaij(pairs('2 0.5, 0.25 1')[0]);
    expect(readMatrix(path).upperTriangle).toBeUndefined();
    expect(() => readMatrix(path, { mirror: 'symmetric' })).toThrow(/both triangles/);
  });

  it('is mirrored in any format', () => {
    const lower = '%%MatrixMarket matrix array real general\n2 2\n1\n2\n0\n3\n';
    expect(entriesIn(file(matrix(upper)), { mirror: 'hermitian' })).toEqual(HERMITIAN);
    expect(entriesIn(file(matrix(upper)), { mirror: 'symmetric' })[1][0]).toEqual([-1, 1]);
    expect(entriesIn(fileOf(lower), { mirror: 'symmetric' }).join(' ')).toBe('1,2 2,3');
  });

  it('is refused if the file has both, or another symmetry', () => {
    const skew = fileOf('%%MatrixMarket matrix array real skew-symmetric\n2 2\n1\n');
    expect(() => readMatrix(storedPath('csr.npz'), { mirror: 'symmetric' })).toThrow(/entries in both triangles/);
    expect(() => readMatrix(skew, { mirror: 'symmetric' })).toThrow(/another symmetry/);
  });
});
