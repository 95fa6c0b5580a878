import { InputError, type OptionsInput } from '@symgrid/sdk';
import { optionName } from '@symgrid/core/options/arguments';
import { Options } from '@symgrid/core/options/options';
import { parseOptions } from '@symgrid/formats/documents/options-file';
import { openWorkbench } from '../built-ins.js';
import type { Extensions } from '../library.js';
import type { OptionTypes } from '../option-types.js';
import type { TypedOptions } from '../strict-options.js';
import { plansOf, runCell } from './cells.js';
import { SWEEP_OPTIONS, withCommandLine } from './experiment.js';
import { type Cell, frameOf, type Results } from './results.js';
import { expandList } from './values.js';

/** A sweep, as an experiment file describes it. */
export interface Study {
  /** The values of each option that is varied, as a list or a range such as `'2^(3:6)-1'`. The first runs slowest. */
  readonly sweep: {
    readonly [Name in keyof OptionTypes | (string & {})]?:
      string | readonly (string | number | boolean | readonly number[])[];
  };
  /** The options that all cells share. */
  readonly options?: TypedOptions | OptionsInput;
  /** Default: `solve`. */
  readonly command?: 'solve' | 'analyze';
  readonly title?: string;
  /** Called as each cell ends. */
  onCell?(cell: Cell): void;
}

const FIELDS = ['sweep', 'options', 'command', 'title', 'onCell'];

/** Runs each combination. A cell that fails holds its error. As JSON, the result is a file that `symgrid sweep` opens. */
export function sweep(study: Study, { plugins, print = console.log, communicator }: Extensions = {}): Results {
  const stray = Object.keys(study ?? {}).find((field) => !FIELDS.includes(field));
  if (stray) throw new InputError(`a sweep has no field "${stray}"; it has ${FIELDS.join(', ')}`);
  if (communicator) throw new InputError('a sweep runs in one process');
  const lists = Object.entries(study?.sweep ?? {}).map(
    ([name, given]) => [optionName(name), expandList(name, given)] as const,
  );
  if (lists.length === 0) throw new InputError('nothing is swept: give { sweep: { problem_n: [31, 63, 127] } }');
  const { command, title } = Options.from(parseOptions([{ command: study.command, title: study.title }])).read(
    SWEEP_OPTIONS,
  );
  const given = parseOptions([(study.options ?? {}) as OptionsInput]);
  const fixed = given.filter(([name]) => name !== 'plugin_override');
  const experiment = withCommandLine({ fixed, swept: lists }, [], () => false);
  const workbench = openWorkbench(Options.from(given), plugins);
  const cells = plansOf(experiment).map((plan) => {
    const cell = runCell(workbench, command, plan, print);
    study.onCell?.(cell);
    return cell;
  });
  return { ...frameOf(experiment, command), ...(title !== undefined && { title }), cells };
}
