import { readMatrix, readVectors } from '@symgrid/library';
import { expect, it } from 'vitest';
import { readColumns } from '../src/matrices/vector-file.js';
import { A, entriesIn, fileOf, lists, storedPath } from '@symgrid/testing/files';

/** A 2×2 matrix with entries at (1, 1), (2, 1) and (2, 2). Its pointers and indices touch. */
function file(type, formats, data, rhs = '') {
  const counts = [4, 1, 1, 2, ...(rhs ? [1] : [])].map((count) => String(count).padStart(14)).join('');
  const lines = [
    '',
    counts,
    `${type}${[2, 2, 3, 0].map((n) => String(n).padStart(14)).join('')}`,
    `(3I1)  (3I1)  ${formats}`,
  ];
  return fileOf([...lines, ...(rhs ? [rhs] : []), '134', '122', data].join('\r\n'));
}

it('reads what scipy.io.hb_write writes', () => expect(entriesIn(storedPath('scipy.rua'))).toEqual(A));

it.each([
  ['RUA', '(3F4.1)', ' 1.0 2.0 3.0', '1,0 2,3'],
  ['rsa', '(2F4.1)', ' 1.0 2.0\n 3.0', '1,2 2,3'],
  ['RZA', '(3F4.1)', ' 0.0 2.0 0.0', '0,-2 2,0'],
  ['isa', '(3I2)', '10-230', '10,-2 -2,30'],
  ['PSA', '', '', '1,1 1,1'],
  ['CHA', '(4F4.1)', ' 1.0 0.0 2.0-1.0\n 3.0 0.0', '1,0,2,1 2,-1,3,0'],
  ['CSA', '(4F4.1)', ' 1.0 0.0 2.0-1.0\n 3.0 0.0', '1,0,2,-1 2,-1,3,0'],
])('reads the type %s', (type, format, data, expected) => {
  expect(entriesIn(file(type, format, data)).join(' ')).toBe(expected);
});

it.each([
  ['fields that touch', '(3D8.1)', '-0.1D+01-0.2D+00-0.3d+02', [-1, -0.2, -30]],
  ['exponents without a letter, or with a blank', '(3E8.1)', ' 0.1+101-0.2-100 0.3E 01', [1e100, -2e-101, 3]],
  ['a scale factor, which only acts without an exponent', '(1P,3E8.1)', ' 1.0E+00    20.0 3.0E+00', [1, 2, 3]],
  ['a scale factor before the count', '(2P3F6.1)', ' 100.0 200.0 300.0', [1, 2, 3]],
  ['an implied point', '(3F4.2)', ' 100 2.0  30', [1, 2, 0.3]],
  ['a group with a gap', '(3(1X,F4.1))', ' 10.0 20.0 30.0', [10, 20, 30]],
  ["SciPy's narrow fields where they touch", '(3E10.1)', '  1.0E+00-2.0E-100  3.0E+00', [1, -2e-100, 3]],
  ["a card's number", '(3F4.1)', `${' 1.0 2.0 3.0'.padEnd(72)}00000007`, [1, 2, 3]],
  ['no width', '(8e)', '1\n2 3', [1, 2, 3]],
])('reads %s', (_, format, data, [a, b, c]) => {
  expect(entriesIn(file('RUA', format, data)).flat()).toEqual([a, 0, b, c]);
});

it('reads right-hand sides, guesses and solutions', () => {
  const values = ' 1.0 2.0 3.0\n';
  const one = file('RUA', '(3F4.1) (3F3.0)', `${values} 5. 6.`, 'F             1             0');
  const two = file('RUA', '(3F4.1) (3F3.0)', `${values} 1. 2. 3.\n 4.\n 5. 6.\n 7. 8.\n 9. 9. 9.\n 0.`, 'FGX 2 0');
  const sparse = file('RUA', '(3F4.1) (3F3.0)', `${values}123\n21\n 5. 6.`, 'MNN 2 2');
  const read = (path, role) => lists(readColumns(path, { size: 2 }, role).vectors).join(' ');
  expect(Array.from(readMatrix(one).rhs)).toEqual([5, 6]);
  expect([read(two, 'rhs'), read(two, 'guess'), read(sparse, 'rhs')]).toEqual(['1,2 3,4', '5,6 7,8', '0,5 6,0']);
  expect(lists(readVectors(`${two}:x`, { size: 2 })).join(' ')).toBe('9,9 9,0');
});

it.each([
  ['RSE', '(3F4.1)', '', /line 3: the type RSE is a list of element matrices/],
  ['RUA', '(3A4)', '', /line 4: "\(3A4\)" is not a Fortran format/],
  ['RUA', '(2F4.1)', ' 1.0 2.0', /line 7: the file ends after 2 of its 3 values/],
  ['RUA', '(3F4.1)', ' 1.0**** 3.0', /line 7: 3 finite number\(s\)/],
  ['RUA', '(3F4.1)', ' 1.0     3.0', /line 7: 3 finite number\(s\)/],
  ['RUA', '(3E16.8)', '1 2 3', /line 7: 3 finite number\(s\)/],
])('refuses fault %#', (type, format, data, cause) =>
  expect(() => readMatrix(file(type, format, data))).toThrow(cause),
);
