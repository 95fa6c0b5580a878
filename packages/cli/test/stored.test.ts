// Files in each released format. They are never edited: a new version gets new files beside them.
import { readFileSync } from 'node:fs';
import { readSymbol } from '@symgrid/library';
import { expect, it } from 'vitest';
import { folder, fromRoot, json } from '@symgrid/testing/command';

const stored = (name) => fromRoot(`packages/cli/test/stored/${name}`);
const contents = (name) => JSON.parse(readFileSync(stored(name), 'utf8'));

it('opens symbol files of version 1', () => {
  expect(readSymbol(stored('symbol-1.json')).coefficient([-1]).at(1, 0)).toEqual([0, 8 / 3]);
  expect(readSymbol(stored('symbol-1.yaml')).evaluate([Math.PI, Math.PI]).at(0, 0)).toEqual([8, 0]);
});

it.each(['options-1.txt', 'options-1.yaml'])('opens %s', (name) => {
  expect(json(`solve -options_file ${stored(name)}`).options).toMatchObject({
    problem_n: [9, 12],
    ksp_type: 'gmres',
    ksp_rtol: 1e-6,
    ksp_converged_reason: true,
  });
});

it('runs an experiment of version 1, and opens its stored results whole', () => {
  const cwd = folder();
  expect(json(`sweep ${stored('experiment-1.yaml')}`, { cwd }).cells.map(({ iterations }) => iterations)).toEqual([
    28, 28, 32, 32, 33, 33,
  ]);
  expect(json(`sweep ${stored('results-1.json')}`, { cwd })).toEqual(contents('results-1.json'));
});

it.each(['solve', 'analyze'])('still gives each field of the JSON of %s, with its type', (command) => {
  const types = (value) =>
    Object.fromEntries(
      Object.entries(value).map(([name, item]) => [name, Array.isArray(item) ? 'array' : typeof item]),
    );
  expect(types(json(`${command} -problem_dim 1 -problem_n 15 -pc_mg_projector pz`))).toMatchObject(
    types(contents(`${command}-1.json`)),
  );
});

it("repeats a solve from its stored result's options", () => {
  const { iterations, warnings } = json(`solve -options_file ${stored('solve-1.json')}`);
  expect([iterations, warnings]).toEqual([contents('solve-1.json').iterations, []]);
});
