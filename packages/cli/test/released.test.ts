// What users wrote and stored with each release, from the copies in `released`.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { createSolver, readMatrix, readVectors } from '@symgrid/library';
import { describe, expect, it } from 'vitest';
import { fromRoot, json } from '@symgrid/testing/command';
import { compile, node, project } from '@symgrid/testing/installed';
import { findTool, MPI_ENVIRONMENT } from '@symgrid/testing/tools';

const RELEASES = {
  a44417f: '1f64ec97e3a548bf5628942f227c9085cd6c87a597b59deafbeadcde1f607371',
  cfde286: 'd860cc783edb236bfd55fa08259935a9034f48ae1ed23ae6d13557b9fe2c4d52',
};
const KINDS = {
  problem_type: 'problems',
  ksp_type: 'methods',
  pc_type: 'preconditioners',
  pc_mg_projector: 'projectors',
  mg_levels_smoother: 'smoothers',
};
const mpiexec = findTool('the released MPI example', 'mpiexec.openmpi', 'mpiexec');

/** The lines of `old` that `now` does not have in their order. */
function lost(old, now) {
  let from = 0;
  return old.filter((line) => {
    const at = now.indexOf(line, from);
    if (at >= 0) from = at + 1;
    return at < 0;
  });
}

describe.each(Object.keys(RELEASES))('the release %s', (release) => {
  const frozen = (path) => fromRoot(`released/${release}/${path}`);
  const read = (path) => readFileSync(frozen(path), 'utf8');
  const has = (path) => existsSync(frozen(path));
  const solves = (options) => {
    const solver = createSolver(options);
    const { converged } = solver.solve();
    solver.dispose();
    return converged;
  };

  it("leaves every newer component's name to a plugin that had it first", () => {
    const listed = (text) => text.match(/(?<=^### `-)\w+ \w+/gm);
    const old = listed(read('options.md'));
    const newer = listed(readFileSync(fromRoot('docs/options.md'), 'utf8')).filter((name) => !old.includes(name));
    expect([...old, ...newer]).toContain('pc_mg_projector blackbox');
    for (const [selector, name] of newer.map((words) => words.split(' '))) {
      const plugins = [{ name: 'old', [KINDS[selector]]: [{ name, create: () => ({}) }] }];
      expect(() => createSolver({}, { plugins }), name).not.toThrow();
    }
  });

  const withExamples = () => {
    const cwd = project();
    cpSync(frozen('examples'), cwd, { recursive: true });
    return cwd;
  };

  it('has a copy that was never edited', () => {
    const hash = createHash('sha256');
    for (const path of readdirSync(frozen(''), { recursive: true }).sort())
      if (statSync(frozen(path)).isFile()) hash.update(path).update(readFileSync(frozen(path)));
    expect(hash.digest('hex')).toBe(RELEASES[release]);
  });

  it('keeps each line of its interface', () => {
    // The names before `(string & {})` only help an editor, and the next test holds them.
    const lines = (text) =>
      text
        .replace(/('\w+' \| )+(?=\(string & \{\}\))/g, '')
        .split('\n')
        .filter((line) => !/^\s*(\/\/|$)/.test(line));
    const now = readFileSync(fromRoot('api/symgrid.public.api.md'), 'utf8');
    expect(lost(lines(read('symgrid.public.api.md')), lines(now))).toEqual([]);
  });

  it('keeps each option and component', () => {
    const names = (text) => text.match(/(?<=^\| `)-\w+|(?<=^### `)[^`]+/gm);
    const now = names(readFileSync(fromRoot('docs/options.md'), 'utf8'));
    expect(names(read('options.md')).filter((name) => !now.includes(name))).toEqual([]);
  });

  it('compiles and runs its typed program', () => {
    const cwd = project({ 'program.ts': read('program.ts') });
    expect(compile(cwd, 'program.ts')).toBe('');
    node(cwd, 'program.js');
  });

  it.runIf(has('types.ts'))('accepts and refuses the same types', () => {
    expect(compile(project({ 'types.ts': read('types.ts') }), '--declaration', 'types.ts')).toBe('');
  });

  it.runIf(has('examples/service-plugin.mts'))('runs its plugin in TypeScript', () => {
    const cwd = project({ 'plugin.mts': read('examples/service-plugin.mts') }, ['tsx']);
    const result = json('solve -plugin plugin.mts -mg_levels_smoother weighted', { cwd });
    expect(result).toMatchObject({ converged: true, warnings: [] });
  });

  it('runs its programs', () => {
    const cwd = withExamples();
    expect(node(cwd, 'time-stepping.mjs')).toContain('step 5');
    expect(node(cwd, 'pipeline.mjs')).toContain('converged: true');
    if (has('examples/plate.mjs')) expect(node(cwd, 'plate.mjs')).toMatch(/^\d+ unknowns, \d\d? iterations/);
    if (!mpiexec) return;
    const words = ['-n', '2', process.execPath, 'mpi.mjs'];
    const { stdout } = spawnSync(mpiexec, words, { cwd, encoding: 'utf8', env: MPI_ENVIRONMENT });
    expect(stdout).toContain('‖x‖ = 134.86');
  });

  it.each(['problem', 'projector', 'smoother'])('runs its %s plugin as its comment says', (kind) => {
    const [words] = /solve -plugin .*/.exec(read(`examples/${kind}-plugin.mjs`));
    expect(json(words, { cwd: withExamples() })).toMatchObject({ converged: true, warnings: [] });
  });

  it.each(readdirSync(frozen('examples/symbols')))('solves with its symbol %s', (name) => {
    expect(solves({ symbol: frozen(`examples/symbols/${name}`), problem_n: 31 })).toBe(true);
  });

  it.each(readdirSync(frozen('examples/experiments')))('runs its experiment %s, at one size', (name) => {
    const { cells } = json(`sweep experiments/${name} -problem_n 15`, { cwd: withExamples() });
    expect([...new Set(cells.map(({ status }) => status))]).toEqual(['done']);
  });

  it('opens its stored files', () => {
    const cwd = project();
    cpSync(frozen('stored'), cwd, { recursive: true });
    const stored = (name) => JSON.parse(readFileSync(join(cwd, name), 'utf8'));
    const named = (pattern) => readdirSync(cwd).filter((name) => pattern.test(name));
    for (const name of named(/^results/)) expect(json(`sweep ${name}`, { cwd })).toEqual(stored(name));
    expect(json('sweep experiment-1.yaml', { cwd }).cells).toHaveLength(6);
    for (const name of named(/^solve/))
      expect(json(`solve -options_file ${name}`, { cwd }).iterations).toBe(stored(name).iterations);
    for (const name of named(/^analyze/))
      expect(Object.keys(json('analyze -problem_dim 1 -problem_n 15 -pc_mg_projector pz'))).toEqual(
        expect.arrayContaining(Object.keys(stored(name))),
      );
    for (const name of named(/^options/))
      expect(json(`solve -options_file ${name}`, { cwd }).converged, name).toBe(true);
    for (const name of named(/^symbol/)) expect(solves({ symbol: join(cwd, name) }), name).toBe(true);
    for (const name of named(/^(?!vector).*\.(npz|npy|mtx|petsc|mat|rua|gz)$/))
      expect(solves({ matrix: join(cwd, name) }), name).toBe(true);
  });

  // numbers.json has what that release read: a file's vectors, or its compressed rows and its right-hand side.
  it.runIf(has('numbers.json'))('reads the same numbers from them', () => {
    for (const [name, numbers] of Object.entries(JSON.parse(read('numbers.json')))) {
      const path = frozen(`stored/${name}`);
      const { operator, rhs = [] } = name.startsWith('vector') ? {} : readMatrix(path);
      const matrix = operator?.toSparse();
      const arrays = matrix
        ? [matrix.rowStarts, matrix.columnIndices, matrix.values, rhs]
        : readVectors(path, { size: 3, complex: name.includes('complex') });
      expect(
        arrays.map((array) => Array.from(array)),
        name,
      ).toEqual(numbers);
    }
  });
});
