import { readMatrix, readVectors } from '@symgrid/library';
import { expect, it } from 'vitest';
import { fromRoot } from '@symgrid/testing/command';
import { tableCrc32 } from '@symgrid/host/crc32';
import { A, entriesIn, fileOf, lists, storedBytes, storedPath } from '@symgrid/testing/files';

it.each(['dia.npz', 'bsr.npz', 'zip64.npz', 'savez.npz', 'savez.npz:A'])("reads SciPy's %s", (name) => {
  expect(entriesIn(storedPath(name))).toEqual(A);
});

it('picks among the arrays of numpy.savez', () => {
  const path = storedPath('savez.npz');
  expect(Array.from(readMatrix(path).rhs)).toEqual([1, 2, 3]);
  expect(lists(readVectors(`${path}:B`, { size: 3, complex: true })).join(' ')).toBe('1,0,2,0,3,0 1,1,1,2,1,3');
  expect(() => readMatrix(`${path}:note`)).toThrow(/the type "U4" is not supported/);
});

it('refuses a flipped bit', () => {
  const bytes = storedBytes('bsr.npz');
  bytes[bytes.indexOf(Buffer.from(Float64Array.of(4).buffer))] ^= 1;
  expect(() => readMatrix(fileOf(bytes))).toThrow(/"data.npy" in the archive fails its checksum/);
});

it("gives CRC-32's check value without Node's help", () => {
  expect(tableCrc32(Buffer.from('6789'), tableCrc32(Buffer.from('12345')))).toBe(0xcbf43926);
});

it('does not take a sparse matrix for its columns', () => {
  const identity = '%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 1\n2 2\n3 3\n';
  expect(() => readVectors(fileOf(identity), { size: 3 })).toThrow(/sparse 3×3 matrix, not a vector/);
});

// numpy.savez_compressed(A=scipy.sparse.eye(3).tocsr(), b=numpy.ones(3))
it('advises save_npz for a sparse matrix that numpy.savez has pickled, and still reads b', () => {
  const path = fromRoot('packages/formats/test/samples/pickled.npz');
  expect(() => readMatrix(path)).toThrow(/: A: it holds a Python object; .*save_npz/);
  expect(lists(readVectors(path, { size: 3 }))).toEqual([[1, 1, 1]]);
});
