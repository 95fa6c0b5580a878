// The search for the options with the least factor.
import { cartesian, product, range } from '@symgrid/algebra/arrays';
import { type FactorName, type Objective, objectiveOf } from '@symgrid/analysis/objective';
import type { Options } from '@symgrid/core/options/options';
import { describeUnused } from '@symgrid/core/options/unused';
import { InputError, type Problem, TOKENS } from '@symgrid/sdk';
import type { Workbench } from '../workbench.js';
import { minimiseOnBox } from './minimise.js';

/** The ends of an interval, or words to choose from. */
export type Range = readonly [low: number, high: number] | readonly string[];
export type Values = Readonly<Record<string, number | string>>;

export interface Goal {
  readonly factor: FactorName | undefined;
  readonly equal_work: boolean;
  readonly evaluations: number;
}

export interface Trial extends Objective {
  readonly values: Values;
  /** What is minimised. */
  readonly score: number;
  readonly warnings: readonly string[];
}

/** Each combination of whole numbers and words has a search of its own. */
const MAX_COMBINATIONS = 500;
/** Stands for options that are refused, or that diverge at once. */
const WORST = 1e3;

export class Search {
  evaluations = 0;
  readonly warnings = new Set<string>();
  private best: Trial | undefined;
  private refusal: InputError | undefined;

  constructor(
    private readonly workbench: Workbench,
    private readonly problem: Problem,
    private readonly goal: Goal,
    private readonly onTrial?: (best: Trial, evaluations: number) => void,
  ) {}

  run(ranges: ReadonlyMap<string, Range>): Trial {
    const { lists, intervals } = this.parted(ranges);
    const box = [...intervals.values()];
    for (const combination of cartesian([...lists.values()])) {
      const valuesAt = (point: readonly number[]): Values =>
        Object.fromEntries([
          ...[...lists.keys()].map((name, k) => [name, combination[k]]),
          ...[...intervals.keys()].map((name, k) => [name, point[k]]),
        ]);
      // Options that this combination does not read need no search.
      const { unread } = this.attempt(valuesAt(box.map(([low, high]) => (low + high) / 2)));
      const isRead = [...intervals.keys()].map((name) => !unread.includes(name));
      const scoreAt = (point: readonly number[]): number => {
        const rest = [...point];
        return this.attempt(valuesAt(box.map(([low, high], k) => (isRead[k] ? rest.shift()! : (low + high) / 2))))
          .score;
      };
      if (
        !minimiseOnBox(
          scoreAt,
          box.filter((_, k) => isRead[k]),
          this.goal.evaluations,
        )
      )
        this.warnings.add(
          `the search ended after ${this.goal.evaluations} values, before it had settled; raise -tune_evaluations`,
        );
    }
    if (!this.best) throw this.refusal;
    return this.rounded(this.best, intervals);
  }

  /** Only the options' declarations tell whole numbers from others, so they are read once with each word. */
  private parted(ranges: ReadonlyMap<string, Range>): {
    lists: Map<string, readonly (number | string)[]>;
    intervals: Map<string, readonly [number, number]>;
  } {
    const start = Object.fromEntries([...ranges].map(([name, own]) => [name, isInterval(own) ? startOf(own) : own[0]]));
    const others = [...ranges].flatMap(([name, own]) =>
      isInterval(own) ? [] : own.slice(1).map((word) => ({ ...start, [name]: word })),
    );
    const read = [start, ...others].map((values) => this.attempt(values).options);
    const [lists, intervals] = [
      new Map<string, readonly (number | string)[]>(),
      new Map<string, readonly [number, number]>(),
    ];
    for (const [name, own] of ranges) {
      const type = read.map((options) => options.declarationOf(name)?.type).find(Boolean);
      if (!type) {
        const unused = read[0].unused().find((option) => option.name === name)!;
        throw this.best ? new InputError(`no factor depends on -${name}: ${describeUnused(unused)}`) : this.refusal;
      }
      if (!isInterval(own)) lists.set(name, own);
      else if (type.startsWith('number')) intervals.set(name, own);
      else if (type.startsWith('integer') && own.every(Number.isInteger))
        lists.set(
          name,
          range(Math.min(own[1] - own[0], MAX_COMBINATIONS) + 1).map((k) => own[0] + k),
        );
      else
        throw new InputError(
          `-${name} takes ${type.startsWith('integer') ? 'whole numbers' : 'no numbers'}, so ${own.join(':')} is no range for it`,
        );
    }
    if (product([...lists.values()].map(({ length }) => length)) > MAX_COMBINATIONS)
      throw new InputError(
        `the whole numbers and words have over ${MAX_COMBINATIONS} combinations; narrow their ranges`,
      );
    return { lists, intervals };
  }

  private attempt(values: Values): { score: number; options: Options; unread: string[] } {
    const options = this.workbench.options.overridden(values);
    this.evaluations++;
    try {
      const trial = this.trial(values, options);
      if (trial.score < (this.best?.score ?? Infinity)) this.best = trial;
      if (this.best) this.onTrial?.(this.best, this.evaluations);
      return { score: Math.min(WORST, trial.score), options, unread: options.unused().map(({ name }) => name) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refusal ??= error;
      this.warnings.add(`some values were refused: ${this.refusal.message}`);
      return { score: WORST, options, unread: [] };
    }
  }

  private trial(values: Values, options: Options): Trial {
    const { container } = this.workbench.open(options);
    container.register(TOKENS.problem, { useValue: this.problem });
    const warnings: string[] = [];
    const objective = objectiveOf(container, this.goal.factor, (message) => void warnings.push(message));
    if (!(objective.factor >= 0)) throw new InputError('the symbol is singular at every frequency that was tried');
    const unread = options.unused().map(({ name }) => name);
    const used = Object.fromEntries(Object.entries(values).filter(([name]) => !unread.includes(name)));
    const score =
      this.goal.equal_work && objective.work > 0 ? objective.factor ** (1 / objective.work) : objective.factor;
    return { ...objective, values: used, score, warnings };
  }

  /** To the digits that the search has settled, with the factor of the values as they are printed. */
  private rounded({ values }: Trial, intervals: ReadonlyMap<string, readonly [number, number]>): Trial {
    const short = { ...values };
    for (const [name, [low, high]] of intervals) {
      if (!(name in values)) continue;
      const [value, unit] = [Number(values[name]), 10 ** Math.floor(Math.log10((high - low) / 2000))];
      short[name] = Math.min(high, Math.max(low + unit, Number((Math.round(value / unit) * unit).toPrecision(12))));
      if (Math.min(value - low, high - value) < (high - low) / 500)
        this.warnings.add(`the best -${name} lies at an end of its range, so a wider one may hold a better`);
    }
    return this.trial(short, this.workbench.options.overridden(short));
  }
}

function isInterval(own: Range): own is readonly [number, number] {
  return typeof own[0] === 'number';
}

/** Between whole ends a whole number, as it may have to be, and a small one, as it may count sweeps. */
function startOf([low, high]: readonly [number, number]): number {
  return Number.isInteger(low) && Number.isInteger(high)
    ? Math.min(low + 2, Math.ceil((low + high) / 2))
    : (low + high) / 2;
}
