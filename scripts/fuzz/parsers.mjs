// Each parser, with whole samples, the way to damage them, and all the ways in which such a file is read.
import { readFileSync } from 'node:fs';
import { experimentOfData, namesOf, withCommandLine } from '../../packages/library/dist/sweep/experiment.js';
import { FORMATS, render } from '../../packages/cli/dist/sweep/render.js';
import { resultsOfData } from '../../packages/library/dist/sweep/results.js';
import { columnsOf } from '../../packages/formats/dist/matrices/columns.js';
import { contentsOf } from '../../packages/formats/dist/matrices/contents.js';
import { interpretText } from '../../packages/formats/dist/documents/document.js';
import { parseMatrix } from '../../packages/formats/dist/matrices/matrix-file.js';
import { parseOptionsText } from '../../packages/formats/dist/documents/options-file.js';
import { sourceOf, unzipped } from '../../packages/formats/dist/files/source.js';
import { symbolOfData } from '../../packages/formats/dist/documents/symbol-file.js';
import { decodeText } from '../../packages/formats/dist/files/text.js';
import { parseVector } from '../../packages/formats/dist/matrices/vector-file.js';
import { binary, mat, npy, npz, orGzipped, text } from './mutations.mjs';

const stored = (...names) =>
  names.map((name) => readFileSync(new URL(`../../packages/cli/test/stored/${name}`, import.meta.url)));
const texts = (...contents) => contents.map((content) => Buffer.from(content));
const source = (bytes) => unzipped(sourceOf(bytes));
const document = (interpret) => (bytes) => interpretText(decodeText(bytes), interpret);

const matrix = (name, mirror) => (bytes) => parseMatrix(source(bytes), name, mirror);
const vector = (complex) => (bytes) => parseVector(source(bytes), { size: 3, complex });
const guesses = (name) => (bytes) => {
  const variable = contentsOf(source(bytes), name)?.vectors(3, 'guess');
  return variable ? columnsOf(source(bytes), variable, { size: 3 }) : vector(false)(bytes);
};
const arrays = [matrix(), matrix(undefined, 'hermitian'), vector(true), guesses()];

function experiment(data) {
  const { fixed } = withCommandLine(experimentOfData(data), [], () => false);
  for (const [name, value] of fixed) if (name.startsWith('sweep_')) namesOf(value);
}

function results(data) {
  const checked = resultsOfData(data ?? {});
  for (const format of FORMATS) render(checked, format);
}

const market = (kind, body) => `%%MatrixMarket matrix ${kind}\n${body}\n`;
const row = `[${Array(12).fill('0.25').join(', ')}]`;

export const PARSERS = {
  'matrix-market': {
    samples: [
      ...stored('scipy.mtx'),
      ...texts(
        market('coordinate complex hermitian', '3 3 3\n1 1 4 0\n2 1 1,5 -2\n3 3 1D0 0'),
        market('array real skew-symmetric', '3 3\n1\n2\n3'),
        market('array integer general', '3 2\n1\n2\n3\n4\n5\n6'),
        market('coordinate pattern general', '3 1 2\n1 1\n3 1'),
      ),
    ],
    mutate: orGzipped(text),
    readers: arrays,
  },
  npy: {
    samples: stored('dense-big-endian.npy', 'dense-fortran-float32.npy'),
    mutate: orGzipped(npy),
    readers: arrays,
  },
  npz: {
    samples: stored('csr.npz', 'csc.npz', 'coo.npz', 'dia.npz', 'bsr.npz', 'savez.npz', 'zip64.npz'),
    mutate: npz,
    readers: [matrix(), guesses(), guesses('B')],
  },
  petsc: {
    samples: stored('system.petsc', 'objects.petsc'),
    mutate: orGzipped(binary),
    readers: [...arrays, ...['float32', 'complex64', 'float128'].map((type) => matrix(type))],
  },
  mat: {
    samples: stored('octave-v6.mat', 'octave-v7.mat', 'suitesparse.mat'),
    mutate: mat,
    readers: [matrix(), guesses(), ...['Z', 'L', 'I', 'F'].map((name) => matrix(name)), guesses('B')],
  },
  'harwell-boeing': {
    samples: [
      ...stored('scipy.rua'),
      ...texts(
        'T\n9 1 1 2 3\nCHA 3 3 3 0\n(4I1) (3I1) (1P,4D8.1) (6F4.1)\nFGX 1 0\n1234\n123\n 4.0D+00 0.0+000-2.0D+00     0.0\n 1.0D+00     0.0\n' +
          ' 1.0-2.0  30 0.0 1.0 1.0\n'.repeat(3),
        'T\n5 1 1 0 3\nPSA 3 3 3 0\n(4I2) (3I2) (3F4.1)\nM 2 2\n 1 2 3 4\n 1 2 3\n 1 2 3\n 1 3\n 1.0 2.0\n',
      ),
    ],
    mutate: orGzipped(text),
    readers: arrays,
  },
  'text-vector': {
    samples: texts(
      'b;\n"1,5";\n-2;\n3e1;\n',
      'index,value\n0,"1,5"\n1,-2\n2,3\n',
      '# x\n(1.5+0j)\n(-2 - 1e-3j)\n3i\n',
      '[ 1.5 -2.\n  3. ]',
      're\tim\n1,5\t2\n3\t4\n1/2\tpi\n',
    ),
    mutate: orGzipped(text),
    readers: [vector(false), vector(true)],
  },
  symbol: {
    samples: [
      ...stored('symbol-1.json', 'symbol-1.yaml'),
      ...texts(
        '// a comment\n{"coefficients": [{"offset": [0], "block": [["1/2", [0, 1]],],}], /* more */ "version": 1}',
        `coefficients:\n  - &a { offset: [0], block: [&r ${row}, *r] }\n  - <<: *a\n    offset: [1]\nhermitian: no\n`,
      ),
    ],
    mutate: text,
    readers: [document(symbolOfData)],
  },
  options: {
    samples: stored('options-1.txt', 'options-1.yaml', 'solve-1.json'),
    mutate: text,
    readers: ['o.txt', 'o.yaml'].map((name) => (bytes) => parseOptionsText(decodeText(bytes), name)),
  },
  experiment: {
    samples: [
      ...stored('experiment-1.yaml'),
      ...texts('{"title": "t", "rows": ["seed"], "sweep": {"seed": "1:*2:8", "problem_n": [[3, 4], "2^(2:4)-1"]}}'),
    ],
    mutate: text,
    readers: [document(experiment)],
  },
  results: { samples: stored('results-1.json'), mutate: text, readers: [document(results)] },
};
