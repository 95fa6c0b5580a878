// Small tools that are written against a level.
import { InputError } from '@symgrid/algebra/errors';
import type { SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
import { arrayOf } from './entries.js';
import { randomEntries } from './solutions.js';
import { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { Level, Sweeps, Transfer, Vector } from '../interfaces.js';
import type { LevelStorage } from './table.js';

/** ‖x‖₂ */
export function normOf(level: Level, x: Vector): number {
  return Math.sqrt(level.dot(x, x));
}

/** Refuses `what` if several processes might share the level. */
export function requireOneProcess(level: Level, what: string, advice = 'run it in one process'): void {
  if (level.distributed) throw new InputError(`${what} cannot be split among processes; ${advice}`);
}

/** The same level, with some of its operations replaced. */
export function withOperations<L extends Level>(level: L, operations: Partial<Level>): L {
  return Object.assign(Object.create(level) as L, operations);
}

/** These steps come within a few percent from below. */
export const POWER_METHOD = { steps: 20, margin: 1.1 };

/** About the largest eigenvalue of M A, from above. */
export function powerEstimate(level: LevelStorage, precondition: (r: Vector, z: Vector) => void): number {
  const [x, product, random] = [level.vector(), level.vector(), randomEntries(1)];
  level.write(
    arrayOf((i) => random(i) - 0.5, level.operator, 'x', level.part),
    x,
  );
  let growth = normOf(level, x);
  for (let step = 0; step < POWER_METHOD.steps && growth > 0; step++) {
    level.axpby(1 / growth, x, 0, x);
    level.apply(x, product);
    precondition(product, x);
    growth = normOf(level, x);
  }
  return POWER_METHOD.margin * growth;
}

type Step = Sweeps['sweep'];

/** Lets steps that are written for the vectors of `other` work on those of `level`. `other` may have the unknowns that `level` has cut away. */
export function crossing(level: LevelStorage, other: LevelStorage): { map(step: Step): Step; sweep(step: Step): Step } {
  if (other.layout === level.layout && other.precision === level.precision)
    return { map: (step) => step, sweep: (step) => step };
  const { workspace } = level;
  const [first, second, whole] = [other.vector(), other.vector(), workspace.vector(level.layout)];
  const copy = (to: HeapVector, from: HeapVector): void => {
    if (other.size !== level.size) workspace.copy(whole, from);
    workspace.copy(to, other.size === level.size ? from : whole);
  };
  return {
    map: (step) => (x: HeapVector, y: HeapVector) => {
      copy(first, x);
      step(first, second);
      copy(y, second);
      level.confine(y);
    },
    sweep: (step) => (x: HeapVector, b: HeapVector) => {
      if (x.isZero) other.clear(first);
      else copy(first, x);
      copy(second, b);
      step(first, second);
      copy(x, first);
    },
  };
}

export function checkedTransfer(transfer: Transfer): Transfer {
  const { blocks, boundary, factors, halve, restriction, symbol } = Object(transfer) as SymbolTransfer;
  const fits = (list: unknown): boolean =>
    Array.isArray(list) && list.length === symbol?.dimension && list.every((factor) => [2, 3, 4].includes(factor));
  if (factors && symbol && !fits(factors))
    throw new InputError("a transfer's factors must be 2, 3 or 4, one for each direction");
  if (halve !== undefined && !Array.isArray(halve))
    throw new InputError("a transfer's halve must be a list, with a boolean for each direction");
  if (boundary && boundary !== 'adapt' && boundary !== 'truncate')
    throw new InputError("a transfer's boundary must be 'adapt' or 'truncate'");
  const isCount = (n: number): boolean => Number.isInteger(n) && n > 0;
  if (blocks && symbol && !(boundary === 'truncate' && blocks.length === symbol.dimension && blocks.every(isCount)))
    throw new InputError(
      "a transfer's blocks are a whole number for each direction, and go with the boundary 'truncate'",
    );
  if (restriction !== undefined && (typeof restriction?.evaluate !== 'function' || !symbol))
    throw new InputError("a transfer's restriction must be a BlockSymbol, and goes with a prolongation that is one");
  const isValid = 'prolongation' in Object(transfer) || typeof symbol?.evaluate === 'function';
  if (isValid) return transfer;
  throw new InputError("a projector's setUp() must return { symbol } with a BlockSymbol, or { prolongation }");
}
