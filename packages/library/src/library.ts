import * as core from '@symgrid/core';
import {
  type Analysis,
  type Entries,
  InputError,
  type Operator,
  type OptionsInput,
  type Plugin,
  type Problem,
  Solver,
  type SolveResult,
  type TheoremChecks,
  TOKENS,
} from '@symgrid/core';
import {
  analyzeContainer,
  checkTheorems as runTheoremChecks,
  corePlugin,
  createContainer,
  Options,
  Registry,
  resolve,
  withOptionsFiles,
} from '@symgrid/core/internal';
import { problemsPlugin } from '@symgrid/problems';
import { projectorsPlugin } from '@symgrid/projectors';
import { smoothersPlugin } from '@symgrid/smoothers';

const BUILT_IN_PLUGINS: readonly Plugin[] = [corePlugin, smoothersPlugin, projectorsPlugin, problemsPlugin];

/** A plugin, or a function that makes one from the library, and so needs to import nothing. */
export type PluginInput = Plugin | ((symgrid: typeof core) => Plugin);

/** What a solver is given besides its options. */
export interface Extensions {
  /** These come after the built-in ones. */
  readonly plugins?: readonly PluginInput[];
  /** Takes the lines of the monitors and views. Default: `console.log`. */
  readonly print?: (line: string) => void;
  /** The processes that share each solve, from `connectMpi()`. */
  readonly communicator?: core.Communicator;
}

function databaseOf(options: OptionsInput): Options {
  return Options.from(withOptionsFiles([options]));
}

export function createRegistry(options: Options, plugins: readonly PluginInput[] = []): Registry {
  const { plugin_override: override } = options.read({
    plugin_override: {
      type: 'boolean',
      default: false,
      help: "let a plugin's components replace earlier ones of the same name",
    },
  });
  return new Registry(
    [...BUILT_IN_PLUGINS, ...plugins.map((plugin) => (typeof plugin === 'function' ? plugin(core) : plugin))],
    override,
  );
}

/** A solver to set up once and use for many right-hand sides. */
export function createSolver(
  options: OptionsInput = {},
  { plugins, print = console.log, communicator }: Extensions = {},
): Solver {
  const database = databaseOf(options);
  const solver = new Solver(createContainer(createRegistry(database, plugins), database), print);
  if (communicator) solver.container.register(TOKENS.communicator, { useValue: communicator });
  return solver;
}

/** The problem that these options describe, such as `{ problem_type: 'fem', problem_n: 255 }`. */
export function createProblem(options: OptionsInput = {}, { plugins }: Extensions = {}): Problem {
  const database = databaseOf(options);
  const problem = resolve(createContainer(createRegistry(database, plugins), database), TOKENS.problem);
  const [unused] = database
    .unused()
    .filter((message) => message.includes('-problem_') || message.includes('did you mean'));
  if (unused) throw new InputError(unused);
  return problem;
}

/** Solves A x = b in one call. */
export function solve(
  operator: Operator,
  b: Entries,
  options: OptionsInput = {},
  extensions: Extensions = {},
): SolveResult {
  const solver = createSolver(options, extensions);
  try {
    return solver.setOperator(operator).solve(b);
  } finally {
    solver.dispose();
  }
}

/** What the symbols say about the problem and method that these options describe. It takes the options of a solve. */
export function analyze(options: OptionsInput = {}, { plugins }: Extensions = {}): Analysis {
  const database = databaseOf(options);
  return analyzeOptions(createRegistry(database, plugins), database);
}

export function analyzeOptions(registry: Registry, options: Options): Analysis {
  const analysis = analyzeContainer(createContainer(registry, options));
  // The outer method's options are welcome, and have no bearing on the analysis.
  const unused = analysis.nonnegative
    ? options
        .unused()
        .filter((message) => !/^option -(ksp_|pc_type|pc_mg_(cycle_)?type|mg_coarse_|threads)/.test(message))
    : [];
  return { ...analysis, warnings: [...analysis.warnings, ...unused] };
}

/** Checks the two-grid theorems with dense matrices, for the symbol, projector and smoother that the options name. */
export function checkTheorems(options: OptionsInput = {}, { plugins }: Extensions = {}): TheoremChecks {
  const database = databaseOf(options);
  return runTheoremChecks(createRegistry(database, plugins), database);
}
