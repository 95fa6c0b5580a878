import { InputError, type Tuned, type Tuning } from '@symgrid/library';
import { parseNumber, TUNE_OPTIONS, tuneOn } from '@symgrid/library/command';
import { type Command, EXIT } from '../command.js';
import { figure } from '../report/analysis-tables.js';
import { iterationCount } from '../report/solve-page.js';
import { aligned, print, printJson, status, tell, warn } from '../terminal.js';

const NAMES = { smoothing: 'smoothing factor', two_grid: 'two-grid factor', multigrid: 'multigrid factor' };

export const command: Command = {
  usage:
    '-option LOW:HIGH [-option word,word,…] [-option value …]\n\nEach option of the method that has a range, or a list of words, is searched.',

  declare({ workbench, options }) {
    options.within('tune_').read(TUNE_OPTIONS);
    workbench.declare('analyze');
  },

  run({ workbench, options, json }) {
    const ranges = Object.entries(options.given()).flatMap(([name, value]) => {
      const range = rangeOf(name, String(value));
      return range ? [[name, range] as const] : [];
    });
    const tuned = tuneOn(workbench, Object.fromEntries(ranges), json ? tell : print, ({ factor }, count) =>
      status(`${count} factors computed, the best so far ${figure(factor, 4)}`, true),
    );
    if (json) printJson({ version: 1, ...tuned });
    else print(aligned(summary(tuned)));
    tuned.warnings.forEach(warn);
    return tuned.solve.converged ? EXIT.done : EXIT.failed;
  },
};

/** Numbers with commas between them are one value, as everywhere. */
function rangeOf(name: string, text: string): Tuning['ranges'][string] | undefined {
  const [low, high, more] = text.split(/:|\.\./).map(parseNumber);
  if (low !== undefined && high !== undefined && more === undefined) return [low, high];
  if (/^(pc|mg|fieldsplit)_/.test(name) && text.includes(':'))
    throw new InputError(`-${name} ${text} is no range; write LOW:HIGH, with two numbers and no step`);
  const words = text.split(',').map((word) => word.trim());
  const isList =
    /^(pc|mg|fieldsplit)_/.test(name) && words.length > 1 && words.some((word) => parseNumber(word) === undefined);
  return isList ? words : undefined;
}

function summary({ options, minimised, factor, work, factorPerWork, evaluations, solve }: Tuned): [string, string][] {
  const outcome = `${solve.converged ? 'converged in' : 'did not converge in'} ${iterationCount(solve.iterations)}`;
  return [
    [
      'options',
      Object.entries(options)
        .map(([name, value]) => `-${name} ${value}`)
        .join(' '),
    ],
    [NAMES[minimised], `${figure(factor, 4)}, the best of ${evaluations} that were computed`],
    ['work', `${figure(work, 3)} products with A, so ${figure(factorPerWork, 4)} for each`],
    ['solve', `${outcome} at a rate of ${figure(solve.rate, 3)}; ${solve.method} on ${solve.levels} grids`],
  ];
}
