// The built package in users' projects: under their compiler, their bundlers and their browser.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import { chromium } from 'playwright-core';
import * as vite from 'vite';
import { describe, expect, it, onTestFinished } from 'vitest';
import { VERSION } from '@symgrid/library/version';
import { expectRefusal, folder, fromRoot, json, symgrid } from '@symgrid/testing/command';
import { compile, node, project } from '@symgrid/testing/installed';
import { findTool } from '@symgrid/testing/tools';

const read = (path) => readFileSync(fromRoot(path), 'utf8');
const PROGRAM = {
  'program.js': read('packages/cli/test/users/program.js'),
  'projector-plugin.mjs': read('examples/projector-plugin.mjs'),
};

function expectSolved(line, threads) {
  const result = JSON.parse(line);
  expect(result).toEqual({
    converged: true,
    l2Error: expect.closeTo(0, 9),
    threads,
    // −u″ = 2 has u = i (1000 − i).
    middle: expect.closeTo(250_000, 1),
    x: [expect.closeTo(1, 7), expect.closeTo(2, 7)],
    definite: true,
  });
}

async function withEsbuild(cwd, settings) {
  const { outputFiles, warnings } = await esbuild.build({
    absWorkingDir: cwd,
    entryPoints: ['program.js'],
    bundle: true,
    write: false,
    ...settings,
  });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

it('knows its own version', () => {
  expect(VERSION).toBe(JSON.parse(read('package.json')).version);
});

describe('types', () => {
  it.each(['types.ts', 'types.cts'])('accept what is right and refuse what is wrong, in %s', (name) => {
    expect(compile(project({ [name]: read('packages/cli/test/users/types.ts') }), '--declaration', name)).toBe('');
  });

  it('let `using` dispose of a solver', () => {
    const cwd = project({
      'using.ts': `import { createSolver } from 'symgrid';
        let disposed = 0;
        {
          using solver = createSolver({ problem_n: 7 });
          const dispose = solver.dispose.bind(solver);
          solver.dispose = () => (disposed++, dispose());
          solver.solve();
        }
        console.log(disposed + ' disposed');`,
    });
    expect(compile(cwd, '--lib', 'es2022,esnext.disposable,dom', 'using.ts')).toBe('');
    expect(node(cwd, 'using.js')).toBe('1 disposed\n');
  });
});

describe('Node', () => {
  it.each([
    ['esm', 'mjs'],
    ['cjs', 'cjs'],
  ])('runs a bundle in the format %s, with no packages beside it', async (format, ending) => {
    const bundle = await withEsbuild(project(PROGRAM), { platform: 'node', format });
    expectSolved(node(folder({ [`bundle.${ending}`]: bundle }), `bundle.${ending}`), 2);
  });

  it('has a CommonJS build with the same exports, whose objects the other build takes', () => {
    const program = `const cjs = require('./node_modules/symgrid/dist/index.cjs');
      import('symgrid').then((esm) => {
        const { x } = esm.solve(cjs.toeplitz(cjs.BlockSymbol.scalar([-1, 2, -1]), 999), () => 2);
        console.log(JSON.stringify([Object.keys(cjs).sort(), Object.keys(esm), x[499]]));
      });`;
    const [cjs, esm, middle] = JSON.parse(node(project({ 'program.cjs': program }), 'program.cjs'));
    expect([cjs, middle]).toEqual([esm, expect.closeTo(250_000, 1)]);
  });

  it('solves every kind of operator from one build as from the other', () => {
    const program = `const cjs = require('./node_modules/symgrid/dist/index.cjs');
      import('symgrid').then((esm) => {
        const kinds = [
          (from) => from.denseToeplitz((t) => Math.abs(t) ** 1.5, { n: 6000 }),
          (from) => from.denseToeplitz((t) => t ** 4, { n: 500 }),
          (from) => from.createProblem({ problem_n: 30, problem_grading: 2 }).operator,
          (from) => from.sparseOperator(from.createProblem({ problem_n: 20 }).operator.toSparse()),
          (from) => from.findStructure(from.sparseOperator(from.createProblem({ problem_n: 20 }).operator.toSparse())),
        ];
        const solved = (make, from) => (({ method, path, history }) => ({ method, path, history }))(esm.solve(make(from), Math.cos));
        console.log(JSON.stringify([cjs, esm].map((from) => kinds.map((make) => solved(make, from)))));
      });`;
    const [across, within] = JSON.parse(node(project({ 'program.cjs': program }), 'program.cjs'));
    expect(within.map(({ path }) => path)).toEqual(['compiled', 'compiled', 'compiled', 'sparse', 'compiled']);
    expect(across).toEqual(within);
  });
});

describe('a plugin in TypeScript', () => {
  // Node's own removal of types cannot do an enum.
  const plugin = `import { defineComponent } from 'symgrid';
    enum Weight { Damped = 0.6 }
    export default { name: 'typed', smoothers: [defineComponent({ kind: 'smoother', name: 'damped',
      create: () => ({ setUp: (level) => level.relaxation({ patch: 'point', order: 'simultaneous', omega: Weight.Damped as number }) }) })] };`;
  const words = 'solve -plugin damped.ts -mg_levels_smoother damped -problem_n 15';

  it.each(['module', 'commonjs'])("is loaded by the user's tsx, in a package of the type %s", (type) => {
    const cwd = project({ 'damped.ts': plugin, 'package.json': JSON.stringify({ type }) }, ['tsx']);
    expect(json(words, { cwd }).converged).toBe(true);
  });

  it('otherwise says how to load it', () => {
    expectRefusal(
      symgrid(words, { cwd: project({ 'damped.ts': plugin }), env: { PATH: process.env.PATH } }),
      /npm install -D tsx/,
    );
  });
});

const executablePath = findTool('bundles in a browser', 'chromium', 'chromium-browser', 'google-chrome');

describe.skipIf(!executablePath)('a browser', () => {
  /** The first line that the script logs. The page is served by the test, and nothing else is. */
  async function logOf(script, headers = {}) {
    const browser = await chromium.launch({ executablePath });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.route('https://symgrid.test/**', (route) =>
      route.request().url().endsWith('.js')
        ? route.fulfill({ contentType: 'text/javascript; charset=utf-8', body: script })
        : route.fulfill({
            contentType: 'text/html',
            headers,
            body: '<script type="module" src="program.js"></script>',
          }),
    );
    const line = new Promise((resolve, reject) =>
      page.on('console', (message) => resolve(message.text())).on('pageerror', reject),
    );
    await page.goto('https://symgrid.test/');
    return line;
  }

  async function withVite(root) {
    await vite.build({ root, configFile: false, logLevel: 'error' });
    const [script, ...others] = readdirSync(join(root, 'dist/assets'));
    expect(others).toEqual([]);
    return readFileSync(join(root, 'dist/assets', script), 'utf8');
  }

  it.each([
    ['esbuild', (cwd) => withEsbuild(cwd, { minify: true })],
    ['Vite', withVite],
  ])('solves on one thread, from a bundle by %s of under 250 kB without the YAML reader', async (_, bundle) => {
    const bundled = (program) =>
      bundle(
        project({
          ...PROGRAM,
          'program.js': program,
          'index.html': '<script type="module" src="/program.js"></script>',
        }),
      );
    const withoutYaml = PROGRAM['program.js']
      .replace('readSymbol,', 'BlockSymbol,')
      .replace('readSymbol(encode(LINE))', 'BlockSymbol.scalar([-1, 2, -1])');
    const [whole, lean] = [await bundled(PROGRAM['program.js']), await bundled(withoutYaml)];
    expect(gzipSync(lean).length).toBeLessThan(250_000);
    for (const script of [whole, lean]) expectSolved(await logOf(script), 1);
  });

  it('uses threads where the page is isolated', async () => {
    const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
    expectSolved(await logOf(await withEsbuild(project(PROGRAM), {}), headers), 2);
  });

  it('gives every result under the names that Node gives it', async () => {
    const program = `import { analyze, checkTheorems, createSolver, sweep, tune } from 'symgrid';
      const methods = [
        {},
        { problem_type: 'stokes', mg_levels_smoother: 'vanka' },
        { problem_type: 'stokes' },
        { problem_type: 'fractional' },
        { problem_type: 'convection_diffusion', pc_type: 'ilu' },
        { problem_grading: 2, mg_levels_smoother: 'line' },
        { problem_type: 'laplace_fd', pc_mg_galerkin: 'none', pc_mg_levels: 3, pc_mg_restriction: 'half_weighting' },
        { problem_type: 'elasticity', pc_type: 'gamg', ksp_typ: 'cg' },
      ];
      const results = methods.flatMap((method) => {
        const options = { problem_n: 15, kernels: 'wasm', threads: 1, ...method };
        const solver = createSolver(options);
        const events = [];
        for (const name of ['level', 'iteration']) solver.on(name, (event) => events.push(event));
        return [{ ...solver.solve(), x: 0 }, solver.view(), events, method.problem_grading ?? analyze(options)];
      });
      const line = { problem_type: 'laplace_fd', problem_dim: 1, mg_levels_smoother: 'jacobi', kernels: 'wasm' };
      results.push(checkTheorems(line), tune({ options: line, ranges: { mg_levels_smoother_omega: [0, 1] } }));
      results.push(sweep({ options: line, sweep: { problem_n: [7, 15] } }).cells);
      console.log(JSON.stringify(results).replace(/-?\\d[\\d.]*(e[-+]\\d+)?/g, '0'));`;
    const cwd = project({ 'program.js': program });
    expect(JSON.parse(await logOf(await withEsbuild(cwd, {})))).toEqual(JSON.parse(node(cwd, 'program.js')));
  });

  it('reads each stored matrix as Node does, and refuses damage and paths', async () => {
    const stored = fromRoot('packages/cli/test/stored');
    const files = readdirSync(stored)
      .filter((name) => !/-1\./.test(name))
      .map((name) => [...readFileSync(join(stored, name))]);
    const zipped = [...gzipSync(readFileSync(join(stored, 'scipy.mtx')))];
    const program = `import { readMatrix } from 'symgrid';
      const read = (file) => {
        try { return [...readMatrix(file).operator.toSparse().values]; } catch (error) { return error.message.split(' (')[0]; }
      };
      const files = ${JSON.stringify([...files, zipped, zipped.slice(0, -12), zipped.with(-6, zipped.at(-6) ^ 1)])};
      console.log(JSON.stringify([...files.map((bytes) => read(Uint8Array.from(bytes))), read('A.mtx')]));`;
    const cwd = project({ 'program.js': program });
    const [inNode, inBrowser] = [node(cwd, 'program.js'), await logOf(await withEsbuild(cwd, {}))].map((line) =>
      JSON.parse(line),
    );
    expect(inBrowser.slice(0, -1)).toEqual(inNode.slice(0, -1));
    expect(inBrowser.filter(Array.isArray).length).toBeGreaterThan(12);
    expect(inBrowser.slice(-3)).toEqual(
      [/damaged/, /damaged/, /a browser has no files/].map((cause) => expect.stringMatching(cause)),
    );
  });
});
