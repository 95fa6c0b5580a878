import { optionName } from '@symgrid/core/options/arguments';
import { Options } from '@symgrid/core/options/options';
import { OF_PROBLEM } from '@symgrid/core/solver/registrations';
import { parseOptions } from '@symgrid/formats/documents/options-file';
import { InputError, type OptionsInput, TOKENS, register } from '@symgrid/sdk';
import { openWorkbench } from '../built-ins.js';
import type { Extensions } from '../library.js';
import { measuredRate } from '../rate.js';
import type { TypedOptions } from '../strict-options.js';
import type { Workbench } from '../workbench.js';
import { type Range, Search, type Trial } from './search.js';

export const TUNE_OPTIONS = {
  factor: {
    type: 'choice',
    choices: ['smoothing', 'two_grid', 'multigrid'],
    help: 'the factor to minimise; by default multigrid if -pc_mg_levels is 3 or more or the cycle is tuned, and else two_grid',
  },
  equal_work: {
    type: 'boolean',
    default: false,
    help: 'minimise its root by the work, which is the factor for one product with A',
  },
  evaluations: {
    type: 'integer',
    min: 1,
    default: 500,
    help: 'the most factors to compute for each combination of whole numbers and words',
  },
} as const;

const OF_WHOLE_CYCLE = /^pc_mg_(levels|cycle_type|coarse_n)$/;

/** What `tune` searches. */
export interface Tuning {
  /** For each option of the method: the ends of an interval, or words to choose from. */
  readonly ranges: Readonly<Record<string, readonly [low: number, high: number] | readonly string[]>>;
  /** The problem and the rest of the method, with `tune_factor`, `tune_equal_work` and `tune_evaluations`. */
  readonly options?: TypedOptions | OptionsInput;
}

/** What `tune` has found. */
export interface Tuned {
  /** The best values of those that were searched. */
  readonly options: Readonly<Record<string, number | string>>;
  readonly minimised: 'smoothing' | 'two_grid' | 'multigrid';
  readonly factor: number;
  /** The multiply-adds that achieve it, in products with A, and the factor for one of those. */
  readonly work: number;
  readonly factorPerWork: number;
  readonly evaluations: number;
  /** A solve with those values; by `richardson`, unless the options name a method. `rate` is the mean over the last half of its iterations. */
  readonly solve: {
    readonly converged: boolean;
    readonly method: string;
    readonly levels: number;
    readonly iterations: number;
    readonly rate: number | null;
  };
  readonly warnings: readonly string[];
}

/** Finds the values in the ranges for which Fourier analysis predicts the least factor, and confirms them by a solve. */
export function tune(tuning: Tuning, { plugins, print = console.log, communicator }: Extensions = {}): Tuned {
  const stray = Object.keys(tuning ?? {}).find((field) => field !== 'ranges' && field !== 'options');
  if (stray) throw new InputError(`tune has no field "${stray}"; it has ranges and options`);
  if (communicator) throw new InputError('tune runs in one process');
  const workbench = openWorkbench(Options.from(parseOptions([(tuning?.options ?? {}) as OptionsInput])), plugins);
  return tuneOn(workbench, tuning?.ranges ?? {}, print);
}

export function tuneOn(
  workbench: Workbench,
  given: Tuning['ranges'],
  print: (line: string) => void,
  onTrial?: (best: Trial, evaluations: number) => void,
): Tuned {
  const ranges = new Map(
    Object.entries(given).map(([name, own]) => [optionName(name), checkedRange(optionName(name), own)]),
  );
  if (ranges.size === 0)
    throw new InputError(
      'nothing is tuned: give an option a range, such as 0.1:1.5 or in code [0.1, 1.5] for mg_levels_smoother_omega; sweep takes lists of numbers',
    );
  const asked = workbench.options.within('tune_').read(TUNE_OPTIONS);
  const ofCycle = [...ranges.keys()].find((option) => OF_WHOLE_CYCLE.test(option));
  const goal = { ...asked, factor: asked.factor ?? (ofCycle ? 'multigrid' : undefined) } as const;
  if (ofCycle && goal.factor !== 'multigrid') throw new InputError(`only the multigrid factor depends on -${ofCycle}`);
  const { problem } = workbench.problem();
  const search = new Search(workbench, problem, goal, onTrial);
  const { name, factor, work, values, warnings } = search.run(ranges);

  // The problem has been made, and the other options that have been read are those of the search.
  const open = workbench.options
    .unused()
    .map((option) => option.name)
    .filter((key) => !ranges.has(key));
  const rest = Object.fromEntries(Object.entries(workbench.options.given()).filter(([key]) => open.includes(key)));
  const isSplit = open.concat(...ranges.keys()).some((key) => key.startsWith('fieldsplit_'));
  const options = Options.from(
    Object.entries({ ...(!isSplit && { ksp_type: 'richardson', pc_type: 'mg' }), ...rest, ...values }),
  );
  let levels = 0;
  const solver = workbench.with(options).solver(print);
  try {
    register(solver.container, TOKENS.problem, { useValue: problem });
    const {
      converged,
      method,
      iterations,
      history,
      warnings: ofSolve,
    } = solver.on('level', ({ level }) => void (levels = Math.max(levels, level + 1))).solve();
    const rate = measuredRate(history);
    // The solve takes half as many iterations again as the factor foretells.
    if (
      name === 'two_grid' &&
      levels > 2 &&
      method.startsWith('richardson') &&
      rate! > Math.max(0.2, factor ** (2 / 3))
    )
      search.warnings.add(
        `the solve on ${levels} grids is slower than the factor; -pc_mg_levels ${levels} tunes the whole cycle`,
      );
    return {
      options: values,
      minimised: name,
      factor,
      work,
      factorPerWork: factor ** (1 / work),
      evaluations: search.evaluations,
      solve: { converged, method, levels, iterations, rate },
      warnings: [...new Set([...search.warnings, ...warnings, ...ofSolve])],
    };
  } finally {
    solver.dispose();
  }
}

function checkedRange(name: string, own: Range): Range {
  if (OF_PROBLEM.test(name))
    throw new InputError(`-${name} belongs to the problem, and only the method is tuned; sweep varies a problem`);
  const items: readonly unknown[] = Array.isArray(own) ? own : [];
  const isInterval = items.length === 2 && items.every(Number.isFinite) && own[0] < own[1];
  if (isInterval || (items.length > 0 && items.every((item) => typeof item === 'string'))) return own;
  throw new InputError(`the range of -${name} must be two numbers, the lower first, or words to choose from`);
}
