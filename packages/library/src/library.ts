// The front door. Each function has its typed signature first, and then the one that takes any options.
import type * as core from '@symgrid/sdk';
import {
  type Analysis,
  type Entries,
  InputError,
  type Operator,
  type OptionsInput,
  type Problem,
  register,
  type Solver,
  type SolveResult,
  type TheoremChecks,
  TOKENS,
} from '@symgrid/sdk';
import { analysisOf, theoremsOf } from './analysis-tasks.js';
import { Options } from '@symgrid/core/options/options';
import { parseOptions } from '@symgrid/formats/documents/options-file';
import type { Workbench } from './workbench.js';
import { openWorkbench, type PluginInput } from './built-ins.js';
import type { TypedOptions } from './strict-options.js';

/** What a solver is given besides its options. */
export interface Extensions {
  /** These come after the built-in ones. */
  readonly plugins?: readonly PluginInput[];
  /** Takes the lines of the monitors and views. Default: `console.log`. */
  readonly print?: (line: string) => void;
  /** The processes that share each solve, from `connectMpi()`. */
  readonly communicator?: core.Communicator;
}

/** A solver, with the types of the built-in options. */
export interface TypedSolver extends Solver {
  /** Later options replace earlier ones. The next solve sets up again. */
  setOptions(options: TypedOptions): this;
  setOptions(options: OptionsInput): this;
}

function workbenchOf(options: TypedOptions | OptionsInput = {}, extensions: Extensions = {}): Workbench {
  if (Array.isArray(extensions)) throw new InputError('plugins are given as { plugins: [...] }');
  return openWorkbench(Options.from(parseOptions([options as OptionsInput])), extensions.plugins);
}

/** A solver to set up once and use for many right-hand sides. */
export function createSolver(options?: TypedOptions, input?: Extensions): TypedSolver;
export function createSolver(options?: OptionsInput, input?: Extensions): Solver;
export function createSolver(options?: TypedOptions | OptionsInput, input: Extensions = {}): Solver {
  const solver = workbenchOf(options, input).solver(input.print ?? console.log);
  if (input.communicator) register(solver.container, TOKENS.communicator, { useValue: input.communicator });
  return solver;
}

/** The problem that these options describe, such as `{ problem_type: 'fem', problem_n: 255 }`. */
export function createProblem(options?: TypedOptions, input?: Extensions): Problem;
export function createProblem(options?: OptionsInput, input?: Extensions): Problem;
export function createProblem(options?: TypedOptions | OptionsInput, input?: Extensions): Problem {
  return workbenchOf(options, input).checkedProblem();
}

/** Solves A x = b in one call. */
export function solve(operator: Operator, b: Entries, options?: TypedOptions, extensions?: Extensions): SolveResult;
export function solve(operator: Operator, b: Entries, options?: OptionsInput, extensions?: Extensions): SolveResult;
export function solve(
  operator: Operator,
  b: Entries,
  options?: TypedOptions | OptionsInput,
  extensions?: Extensions,
): SolveResult {
  const solver = createSolver(options as OptionsInput, extensions);
  try {
    return solver.setOperator(operator).solve(b);
  } finally {
    solver.dispose();
  }
}

/** What the symbols say about the problem and method that these options describe. It takes the options of a solve. */
export function analyze(options?: TypedOptions, input?: Extensions): Analysis;
export function analyze(options?: OptionsInput, input?: Extensions): Analysis;
export function analyze(options?: TypedOptions | OptionsInput, input?: Extensions): Analysis {
  return analysisOf(workbenchOf(options, input));
}

/** Checks the two-grid theorems with dense matrices, for the symbol, projector and smoother that the options name. */
export function checkTheorems(options?: TypedOptions, input?: Extensions): TheoremChecks;
export function checkTheorems(options?: OptionsInput, input?: Extensions): TheoremChecks;
export function checkTheorems(options?: TypedOptions | OptionsInput, input?: Extensions): TheoremChecks {
  return theoremsOf(workbenchOf(options, input));
}
