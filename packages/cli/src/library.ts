import {
  type Entries,
  type Operator,
  type OptionsInput,
  type Plugin,
  type Problem,
  type SolveResult,
  InputError,
  TOKENS,
} from '@symgrid/core';
import { corePlugin, createContainer, Options, Registry, resolve, Solver } from '@symgrid/core/internal';
import { problemsPlugin } from '@symgrid/problems';
import { projectorsPlugin } from '@symgrid/projectors';
import { smoothersPlugin } from '@symgrid/smoothers';

const BUILT_IN_PLUGINS: readonly Plugin[] = [corePlugin, smoothersPlugin, projectorsPlugin, problemsPlugin];

/** What a solver is given besides its options. */
export interface Extensions {
  /** These come after the built-in ones. */
  readonly plugins?: readonly Plugin[];
  /** Takes the lines of the monitors and views. Default: `console.log`. */
  readonly print?: (line: string) => void;
}

export function createRegistry(options: Options, plugins: readonly Plugin[] = []): Registry {
  const { plugin_override: override } = options.read({
    plugin_override: {
      type: 'boolean',
      default: false,
      help: "let a plugin's components replace earlier ones of the same name",
    },
  });
  return new Registry([...BUILT_IN_PLUGINS, ...plugins], override);
}

/** A solver to set up once and use for many right-hand sides. */
export function createSolver(options: OptionsInput = {}, { plugins, print = console.log }: Extensions = {}): Solver {
  const database = Options.from(options);
  return new Solver(createRegistry(database, plugins), database, print);
}

/** The problem that these options describe, such as `{ problem_type: 'fem', problem_n: 255 }`. */
export function createProblem(options: OptionsInput = {}, { plugins }: Extensions = {}): Problem {
  const database = Options.from(options);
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
