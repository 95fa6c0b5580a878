import { deflateSync } from 'node:zlib';
import { readMatrix, readVector, readVectors } from '@symgrid/library';
import { describe, expect, it } from 'vitest';
import { readColumns } from '../src/matrices/vector-file.js';
import { A, entriesIn, fileOf, lists, storedBytes, storedPath } from '@symgrid/testing/files';

// Octave wrote A, b, x0 = [7 8 9], D = full(A), Z = A + iAᵀ, L = A > 0, I = int16(D), F = single(iD), B = [b, b + 3],
// a scalar, a text and a cell.
describe.each(['octave-v6.mat', 'octave-v7.mat'])('%s', (name) => {
  const path = storedPath(name);
  const each = (entry) => A.map((row, i) => row.map((value, j) => entry(value, A[j][i])));

  it.each([
    ['', A],
    [':D', A],
    [':I', A],
    [':L', each((value) => Number(value > 0))],
    [':Z', each((value, transposed) => [value, transposed])],
    [':F', each((value) => [0, value])],
  ])('gives the matrix %j', (variable, expected) => expect(entriesIn(path + variable)).toEqual(expected));

  it('gives the vectors by their usual names, or as asked', () => {
    const found = [
      readMatrix(path).rhs,
      readVector(path, { size: 3 }),
      ...readColumns(path, { size: 3 }, 'guess').vectors,
      ...readVectors(`${path}:B`, { size: 3 }),
    ];
    expect(lists(found).join(' ')).toBe('1,2,3 1,2,3 7,8,9 1,2,3 4,5,6');
  });

  it('lists the variables when none is obvious', () => {
    expect(() => readVectors(path, { size: 3 })).toThrow(
      /several arrays for 3 unknowns; pick one of A \(3×3\), b \(3×1\)/,
    );
    expect(() => readMatrix(`${path}:K`)).toThrow(/no array of numbers "K"; pick one of A/);
    expect(() => readVector(path, { size: 4 })).toThrow(/has 3 entries, but the system has 4/);
    expect(() => readVector(`${path}:D`, { size: 9 })).toThrow(/3×3.*save it as one column/);
  });
});

it.each(['', ':Problem', ':Problem.A'])("opens the SuiteSparse collection's struct as FILE%s", (variable) => {
  const path = storedPath('suitesparse.mat') + variable;
  expect([entriesIn(path), Array.from(readMatrix(path).rhs)]).toEqual([A, [1, 2, 3]]);
});

it('opens a file with a colon in its own name', () => {
  const path = fileOf(storedBytes('octave-v7.mat'), '12:30.mat');
  expect([entriesIn(path), entriesIn(`${path}:D`)]).toEqual([A, A]);
  expect(() => readMatrix(`${storedPath('scipy.mtx')}:A`)).toThrow(/has no names/);
});

describe("MATLAB's own habits, big-endian", () => {
  const words = (...values) => Buffer.from(Int32Array.from(values).buffer).swap32();
  const element = (type, data) => Buffer.concat([words(type, data.length), data, Buffer.alloc(-data.length & 7)]);
  const array = (flags, ...parts) =>
    element(
      14,
      Buffer.concat([
        element(6, words(flags, 0)),
        element(5, words(2, 2)),
        words(0x10001),
        Buffer.from('K\0\0\0'),
        ...parts,
      ]),
    );
  const file = (body) => fileOf(Buffer.concat([Buffer.from(`${'MATLAB 5.0 MAT-file'.padEnd(124)}\x01\x00MI`), body]));
  const compressed = (body) => Buffer.concat([words(15, deflateSync(body).length), deflateSync(body)]);
  const dense = array(6, element(1, Buffer.from([1, -2, 3, 4])));

  it('reads doubles that are stored as bytes', () => {
    for (const body of [dense, compressed(dense)]) expect(entriesIn(file(body)).join(' ')).toBe('1,3 -2,4');
  });

  it('reads a logical sparse matrix with room to spare, whose bytes are labelled as doubles', () => {
    const parts = [element(5, words(1, 0, 0)), element(5, words(0, 1, 2)), element(9, Buffer.from([1, 1, 0]))];
    expect(entriesIn(file(array(0x205, ...parts))).join(' ')).toBe('0,1 1,0');
  });

  it('refuses a wrong checksum and a file cut short', () => {
    const body = compressed(dense);
    expect(() => readMatrix(file(body.subarray(0, -9)))).toThrow(/cut short/);
    body[body.length - 1] ^= 1;
    expect(() => readMatrix(file(body))).toThrow(/damaged/);
  });
});

const octaveText = (name, rows) => `# name: ${name}\n# type: matrix\n# rows: 3\n# columns: 1\n${rows}\n\n`;

it.each([
  ['version 7.3', `${'MATLAB 7.3 MAT-file'.padEnd(124)}\x00\x02IM`],
  ['level 4', Buffer.concat([Buffer.from(Int32Array.of(0, 1, 1, 0, 2).buffer), Buffer.from('A\0'), Buffer.alloc(8)])],
  ["Octave's text", `# Created by Octave 9\n${octaveText('a', ' 1\n 2\n 3')}${octaveText('b', ' 1\n 2\n 3')}`],
])('says how to save %s again', (kind, content) => {
  const advice = new RegExp(`${kind}.*save\\('-v7'`);
  expect(() => readMatrix(fileOf(content))).toThrow(advice);
  expect(() => readVector(fileOf(content), { size: 3 })).toThrow(advice);
});

it("reads one vector in Octave's text format", () => {
  expect(Array.from(readVector(fileOf(octaveText('b', ' 1\n 2\n 3')), { size: 3 }))).toEqual([1, 2, 3]);
});
