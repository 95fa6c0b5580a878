import { InputError } from '@symgrid/sdk';
import { type OptionEntry, optionName } from '@symgrid/core/options/arguments';
import {
  atPath,
  checkVersion,
  DocumentError,
  fieldsOf,
  isPlain,
  readDocument,
} from '@symgrid/formats/documents/document';
import { optionsOfData } from '@symgrid/formats/documents/options-file';
import { isResults, type Results, resultsOfData } from './results.js';
import { checkCells, expandList, MAX_CELLS, type Value } from './values.js';

const VERSION = 1;

/** The settings of an experiment file are also the options `-sweep_title` and so on. */
export const SWEEP_OPTIONS = {
  title: { type: 'string', help: 'a heading for the table' },
  command: { type: 'choice', choices: ['solve', 'analyze'], default: 'solve', help: 'what each cell runs' },
  rows: { type: 'any', help: 'the options that go down the table; by default all that are not columns' },
  columns: { type: 'any', help: 'the options that go across it; by default the last of several' },
  value: {
    type: 'any',
    help: 'the result fields to show, such as solveSeconds or levels.1.kappa; by default iterations',
  },
} as const;

export interface Experiment {
  /** Options that all cells share. */
  readonly fixed: readonly OptionEntry[];
  /** The first runs slowest. */
  readonly swept: readonly (readonly [name: string, values: readonly Value[]])[];
}

export function readExperimentOrResults(path: string): Experiment | Results {
  return readDocument(path, (data) => (isResults(data) ? resultsOfData(data) : experimentOfData(data)));
}

export function experimentOfData(data: unknown): Experiment {
  checkVersion((data as { version?: unknown } | null)?.version, VERSION);
  const {
    version,
    options = {},
    sweep = {},
    ...settings
  } = fieldsOf(data, [], 'an experiment', ['version', 'options', 'sweep', ...Object.keys(SWEEP_OPTIONS)]);
  checkVersion(version, VERSION);
  let total = 0;
  const swept = optionsOfData(sweep, ['sweep']).map(([name, given]) =>
    atPath(['sweep', name], (): [string, Value[]] => {
      if (given === true) throw new InputError(`${name} has no values`);
      const values = expandList(name, given);
      // The command line may still replace some lists, so their product is checked later.
      if ((total += values.length) > 16 * MAX_CELLS) checkCells(total);
      return [name, values];
    }),
  );
  const nested = Object.keys(settings).find((name) => !isPlain(settings[name]));
  if (nested) throw new DocumentError([nested], `"${nested}" must be a name or a list of names`);
  const own = Object.entries(settings).map(([name, value]): OptionEntry => [`sweep_${name}`, value ?? true]);
  return { fixed: [...optionsOfData(options ?? {}, ['options']), ...own], swept };
}

/** Options that are given again replace the file's. Those with several values are swept, unless they are `own`. */
export function withCommandLine(
  experiment: Experiment,
  entries: readonly OptionEntry[],
  own: (name: string) => boolean,
): Experiment {
  const fixed = new Map(experiment.fixed);
  const swept = new Map(experiment.swept);
  for (const [name, given] of entries) {
    const values = own(name) || typeof given !== 'string' ? [given] : expandList(`-${name}`, given);
    if (values.length > 1 || swept.has(name)) swept.set(name, values as Value[]);
    else fixed.set(name, values[0]);
  }
  const count = [...swept.values()].reduce((total, values) => total * values.length, 1);
  if (count === 0 || count > MAX_CELLS)
    throw new InputError(`a sweep has 1 to ${MAX_CELLS} cells, and this one has ${count}`);
  return {
    fixed: [...fixed].filter(([name]) => !swept.has(name)),
    swept: [...swept].map(([name, values]) => [name, [...new Set(values)]]),
  };
}

/** A list of names, from YAML or with commas. */
export function namesOf(given: unknown, normalise: (name: string) => string = optionName): string[] | undefined {
  return given === undefined
    ? undefined
    : String(given)
        .split(',')
        .map((name) => normalise(name.trim()))
        .filter((name) => name !== '' && name !== 'none');
}
