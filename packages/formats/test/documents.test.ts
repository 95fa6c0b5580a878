import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { experimentOfData } from '@symgrid/library/sweep/experiment';
import { render } from '@symgrid/cli/sweep/render';
import { interpretText } from '../src/documents/document.js';
import { symbolOfData } from '../src/documents/symbol-file.js';
import { parseNumber } from '@symgrid/core/options/numbers';

const row = (length) => `[${Array(length).fill(0.125).join(', ')}]`;
const dataOf = (text) => interpretText(text, (data) => data);
const rows = Array(1025).fill(row(1025));

it.each([
  ['JSON', `{"coefficients": [\n{"offset": [0],\n"block": [${rows.join(',\n')}]}]}`],
  [
    'JSON with a comment and a last comma',
    `// large\n{"coefficients": [{"offset": [0],\n"block": [${rows.join(',\n')},]}]}`,
  ],
  ['YAML', `coefficients:\n- offset: [0]\n  block: [${rows.join(',\n    ')}]`],
])('names the line of a block of 1025 rows in %s', (_, text) => {
  expect(() => interpretText(text, symbolOfData)).toThrow(/^line 3: a block may have at most 1024 rows/);
});

it.each([
  ['{"coefficients": [{"offset": [0], "block": [[1, 2],\n[3,\n"x\\"y"]]}]}', /^line 3: "x"y" is not a finite/],
  ['{"comment": "a \\": b",\n"coefficients": [],\n"\\u0063omment": 1}', /^line 3: the key "comment" is given twice/],
  ['a: 1\nb: 2\na: 3', /^line 3: the key "a" is given twice/],
  ['{"coefficients": [\n{"offset": [0],\n\n', /^line 2: not valid JSON: the file ends too soon/],
  [
    `coefficients:\n- offset: [0]\n  block:\n  - ${row(9)}\n  - ${row(9).replace('0.125', '1e999')}`,
    /^line 5: Infinity/,
  ],
  ['a: 1\nb: &b [*b]', /^line 2: the alias "b" refers to itself/],
  ['["]", '.repeat(1e4), /nested more than 32/],
  ['{"version": {"toString": 1}}', /the format version is/],
  [`${'a: '.repeat(2e4)}1\nb: 1`, /nested more than 32|not valid/],
])('refuses fault %#', (text, cause) => expect(() => interpretText(text, symbolOfData)).toThrow(cause));

it.each([
  `a: &r ${row(9)}\nb: [*r, ${row(10)}]\nc: "text ${row(9)}" # ${row(9)}\nd: plain ${row(9)}\ne: |\n  ${row(9)}\n`,
  'a: &m { x: 1, y: [2] }\nb: { <<: *m, x: 3 }\nc: &m 4\nd: *m',
  "{ 'a': [1, 2,], b: .5 }",
])('reads YAML %# as the library does', (text) => expect(dataOf(text)).toEqual(parse(text, { merge: true })));

it('leaves what looks like a comment in a text', () => {
  expect(dataOf('{"a": "x//y\\"/*", /* "one\n] */ "b": [1,], // two\n}')).toEqual({ a: 'x//y"/*', b: [1] });
});

it('refuses a long run of digits, and ranges without end', () => {
  expect(parseNumber(`${'1'.repeat(1e6)}x`)).toBeUndefined();
  expect(() => interpretText(`sweep: { seed: "${'1:99999,'.repeat(1e4)}1" }`, experimentOfData)).toThrow(
    /1 to 100000 cells/,
  );
});

it('prints the table of a long sweep without rules', () => {
  const cells = Array.from({ length: 6000 }, (_, seed) => ({ status: 'done', iterations: 3, parameters: { seed } }));
  const lines = render({ command: 'solve', swept: ['seed'], cells }, 'table').split('\n');
  expect([lines[0], lines[1], lines[6000]]).toEqual(['seed  iterations', '   0           3', '5999           3']);
});
