import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import {
  InputError,
  readMatrix,
  readSymbol,
  readVector,
  stencilOperator,
  writeMatrix,
  writeSymbol,
  writeVector,
} from '@symgrid/library';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { folder, fromRoot } from '@symgrid/testing/command';
import { experimentOfData } from '@symgrid/library/sweep/experiment';
import { interpretText } from '../src/documents/document.js';
import { writeAtomically } from '../src/files/files.js';
import { parseMatrix } from '../src/matrices/matrix-file.js';
import { scanNumbers } from '../src/files/number-scanner.js';
import { parseOptionsText } from '../src/documents/options-file.js';
import { sourceOf, unzipped } from '../src/files/source.js';
import { symbolOfData } from '../src/documents/symbol-file.js';
import { decodeText } from '../src/files/text.js';
import { parseVector } from '../src/matrices/vector-file.js';
import { denseOfSparse, denseOperator, distance } from '@symgrid/testing/dense';
import { anySystem, runs } from '@symgrid/testing/random';

const source = (content) => unzipped(sourceOf(Buffer.from(content)));
const matrixOf = (content) => denseOfSparse(parseMatrix(source(content)).operator.toSparse()).to2DArray();
const vectorOf = (content, size, complex = false) => Array.from(parseVector(source(content), { size, complex }));
const stored = (name) => readFileSync(fromRoot(`packages/cli/test/stored/${name}`));
const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);

describe('round trips', () => {
  it('keep every vector bit for bit', () => {
    const cwd = folder();
    fc.assert(
      fc.property(
        fc.array(fc.tuple(finite, finite), { minLength: 1 }),
        fc.boolean(),
        fc.constantFrom('npy', 'mtx', 'petsc', 'txt', 'csv', 'mtx.gz'),
        (pairs, complex, ending) => {
          const [path, values] = [join(cwd, `v.${ending}`), Float64Array.from(pairs.flat())];
          writeVector(path, values, complex);
          expect(readVector(path, { size: values.length / (complex ? 2 : 1), complex })).toEqual(values);
        },
      ),
      runs(150),
    );
  });

  it('keep every matrix and symbol', () => {
    const cwd = folder();
    fc.assert(
      fc.property(
        anySystem,
        fc.constantFrom('npy', 'mtx', 'petsc', 'mtx.gz'),
        ({ grid, symbol, corrections }, ending) => {
          writeMatrix(join(cwd, `a.${ending}`), stencilOperator(symbol, grid, { corrections }));
          expect(
            distance(
              denseOfSparse(readMatrix(join(cwd, `a.${ending}`)).operator.toSparse()),
              denseOperator(symbol, grid, corrections),
            ),
          ).toBeLessThan(1e-14);
          writeSymbol(join(cwd, 'f.json'), symbol);
          expect(readSymbol(join(cwd, 'f.json'))).toEqual(symbol);
        },
      ),
      runs(30),
    );
  });

  it('read each number as Number() does', () => {
    fc.assert(
      fc.property(finite, fc.integer({ min: 0, max: 40 }), (value, digits) => {
        const texts = [String(value), value.toExponential(digits), value.toExponential(16)];
        fc.pre(texts.every((text) => Number.isFinite(Number(text))));
        const [line, numbers] = [Buffer.from(texts.join(' ').replace('e', 'D')), new Float64Array(3)];
        expect([scanNumbers(line, 0, line.length, numbers), ...numbers]).toEqual([3, ...texts.map(Number)]);
      }),
      runs(2000),
    );
  });
});

describe('Matrix Market', () => {
  const banner = (kind) => `%%MatrixMarket matrix ${kind}\n`;
  const clean = `${banner('coordinate real general')}% a comment\n2 2 3\n1 1 1.5\n2 1 -2\n2 2 4\n`;

  it.each([
    [
      'coordinate integer symmetric',
      '2 2 3\n1 1 1\n2 1 3\n2 2 2',
      [
        [1, 3],
        [3, 2],
      ],
    ],
    [
      'coordinate pattern general',
      '2 2 2\n1 2\n2 1',
      [
        [0, 1],
        [1, 0],
      ],
    ],
    [
      'coordinate real skew-symmetric',
      '2 2 1\n2 1 3',
      [
        [0, -3],
        [3, 0],
      ],
    ],
    [
      'array real general',
      '2 2\n1\n2\n3\n4',
      [
        [1, 3],
        [2, 4],
      ],
    ],
    [
      'array real symmetric',
      '3 3\n1\n2\n3\n4\n5\n6',
      [
        [1, 2, 3],
        [2, 4, 5],
        [3, 5, 6],
      ],
    ],
    [
      'array real skew-symmetric',
      '3 3\n1\n2\n3',
      [
        [0, -1, -2],
        [1, 0, -3],
        [2, 3, 0],
      ],
    ],
    [
      'coordinate complex hermitian',
      '2 2 1\n2 1 1 2',
      [
        [0, 0, 1, 2],
        [0, 0, -2, 1],
        [1, -2, 0, 0],
        [2, 1, 0, 0],
      ],
    ],
  ])('reads %s', (kind, body, expected) => expect(matrixOf(banner(kind) + body)).toEqual(expected));

  it.each([
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['CRLF and blank lines', clean.replaceAll('\n', '\r\n\r\n')],
    ['CR alone', clean.replaceAll('\n', '\r')],
    ['capitals and a Fortran exponent', clean.toUpperCase().replace('1.5', '0.15D+01')],
    ['semicolons and decimal commas', clean.replace(/(\d) /g, '$1;').replace('1.5', '1,5')],
    ['duplicates out of order', clean.replace('2 2 3\n1 1 1.5', '2 2 4\n1 1 1') + '1 1 0.5'],
    ['gzip', gzipSync(clean)],
  ])('reads a file with %s', (_, content) =>
    expect(matrixOf(content)).toEqual([
      [1.5, 0],
      [-2, 4],
    ]),
  );

  it.each([
    [clean.replace('2 2 3', '2 2 1000000000000'), /line 3: 1000000000000 entries are claimed, and the limit/],
    [clean.replace('2 2 3', '2 2 400000000'), /line 3: .*only \d+ bytes/],
    [clean.replace('2 2 3', '100000000 100000000 3'), /100000000 rows but only 3 entries/],
    [clean.replace('2 2 4\n', ''), /line 5: the file ends after 2 of its 3/],
    [clean.replace('2 1 -2', '0 1 -2'), /line 5: \(0, 1\) is no place/],
    [clean.replace('-2', 'NaN'), /line 5: 3 finite number\(s\) belong here/],
    [clean.replace('general', 'symmetric').replace('2 2 4', '1 2 4'), /line 6: .*entries in both/],
    [clean.replace('real', 'quaternion'), /line 1: the banner has "quaternion"/],
  ])('refuses fault %#', (content, cause) => expect(() => matrixOf(content)).toThrow(cause));
});

describe('vectors as text', () => {
  it.each([
    'b\n1.5\n\n-2\n3e0\n',
    '1.5, -2, 3',
    '[ 1.5 -2.\n  3. ]',
    'Right-hand side 2\r\n"Wert";\r\n"1,5";\r\n-2;\r\n3,0;\r\n',
    '1,5\n-2\n3\n',
    '1,5;-2;0,3D+01',
    ',b\n0,1.5\n1,-2\n2,3\n',
    '# from NumPy\n(1.5+0j)\n(-2+0j)\n(3-0j)',
  ])('reads %j', (text) => expect(vectorOf(text, 3)).toEqual([1.5, -2, 3]));

  it.each(['1 2\n3 -4', '1,2\n3,-4', '1+2j, 3-4i', 're;im\n1,0;2\n3;-4'])('reads %j for a complex system', (text) =>
    expect(vectorOf(text, 2, true)).toEqual([1, 2, 3, -4]),
  );

  it.each([
    ['1\n2\nn/a\n', /line 3: "n\/a" is not a finite number/],
    ['1\n(2.5)\n3', /line 2: "\(2.5\)"/],
    ['nan\n2\n3\n4', /line 1: "nan"/],
    ['1,234\n2,500\n7,000', /line 1: "1,234" may have a decimal comma, or be a whole number/],
    ['1,5\n2,7\n3,1', /an index and a value/],
    ['1\n2\n', /has 2 entries, but the system has 3/],
    ['5 1\n6 2\n8 3', /3 rows of 2 numbers/],
  ])('refuses %j', (text, cause) => expect(() => vectorOf(text, 3)).toThrow(cause));
});

// These were written by NumPy, SciPy and PETSc from the matrix [[4, -1, 0], [-2, 4, -1], [0, -2, 4]] and b = 1, 2, 3.
it.each([
  'dense-fortran-float32.npy',
  'dense-big-endian.npy',
  'csr.npz',
  'csc.npz',
  'coo.npz',
  'scipy.mtx',
  'system.petsc',
])('reads %s', (name) => {
  expect(matrixOf(stored(name))).toEqual([
    [4, -1, 0],
    [-2, 4, -1],
    [0, -2, 4],
  ]);
});

it("takes the right-hand side that follows PETSc's matrix", () => {
  expect([Array.from(parseMatrix(source(stored('system.petsc'))).rhs), vectorOf(stored('system.petsc'), 3)]).toEqual([
    [1, 2, 3],
    [1, 2, 3],
  ]);
});

describe('a damaged file gives a result or a clear error', () => {
  const text = (parse) => (bytes) => parse(decodeText(bytes));
  const matrix = (bytes) => parseMatrix(source(bytes));
  const vector = (bytes) => parseVector(source(bytes), { size: 3 });
  const symbol = text((content) => interpretText(content, symbolOfData));

  it.each([
    ...['dense-big-endian.npy', 'csr.npz', 'scipy.mtx', 'system.petsc'].map((name) => [name, stored(name), matrix]),
    ['gzip', gzipSync(stored('scipy.mtx')), matrix],
    ['a PETSc vector', stored('system.petsc'), vector],
    ['CSV', Buffer.from('b;\n"1,5";\n-2;\n3e1;\n'), vector],
    ['a symbol', stored('symbol-1.json'), symbol],
    ['a symbol in YAML', stored('symbol-1.yaml'), symbol],
    ['options', stored('options-1.txt'), text((content) => parseOptionsText(content, 'o'))],
    ['options in YAML', stored('options-1.yaml'), text((content) => parseOptionsText(content, 'o.yaml'))],
    ['an experiment', stored('experiment-1.yaml'), text((content) => interpretText(content, experimentOfData))],
  ])('%s', (_, original, parse) => {
    expect(parse(original)).toBeDefined();
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('09-.e,:[]{}"\n &*')));
    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.nat(original.length - 1), byte), { maxLength: 3 }),
        fc.option(fc.nat(original.length), { freq: 2 }),
        (changes, cut) => {
          const bytes = Buffer.from(original);
          for (const [at, value] of changes) bytes[at] = value;
          let error;
          try {
            parse(bytes.subarray(0, cut ?? bytes.length));
          } catch (thrown) {
            error = thrown;
          }
          expect(error === undefined || error instanceof InputError, error?.stack).toBe(true);
        },
      ),
      runs(400),
    );
  });
});

it('refuses deep nesting, a newer version and a blown-up alias', () => {
  const parse = (text) => () => interpretText(text, symbolOfData);
  expect(parse('['.repeat(1e5))).toThrow(/nested more than 32/);
  expect(parse('{"version": 2, "terms": []}')).toThrow(/version is 2, but this symgrid reads up to version 1/);
  expect(
    parse(
      ['a0: &a0 [1, 1]', ...Array.from({ length: 30 }, (_, k) => `a${k + 1}: &a${k + 1} [*a${k}, *a${k}]`)].join('\n'),
    ),
  ).toThrow(InputError);
});

it('reads past an unknown code page in a comment, and refuses it in a title', () => {
  const parse = (text) => interpretText(decodeText(Buffer.from(text, 'latin1')), experimentOfData);
  expect(parse('# Gr\xf6\xdfe\nsweep: { seed: "1:2" }').swept).toEqual([['seed', [1, 2]]]);
  expect(() => parse('version: 1\ntitle: Gr\xf6\xdfe')).toThrow(/line 2: .*save the file as UTF-8/);
});

it('leaves an older file as it was when writing fails', () => {
  const cwd = folder();
  writeFileSync(join(cwd, 'x.txt'), 'old');
  const failing = (write) => {
    write('new');
    throw new Error('midway');
  };
  expect(() => writeAtomically(join(cwd, 'x.txt'), failing)).toThrow('midway');
  expect([readdirSync(cwd), readFileSync(join(cwd, 'x.txt'), 'utf8')]).toEqual([['x.txt'], 'old']);
});
