// Preconditioned from the right, so that the norm which GMRES minimises is that of the true residual.
import type { Iterate, Method, PreconditionedSystem, Vector } from '../interfaces.js';
import { normOf } from '../operators/levels.js';
import { defineComponent } from '../plugins/plugin.js';

const OPTIONS = {
  restart: { type: 'integer', min: 1, default: 30, help: 'start again after this many iterations' },
} as const;

export const gmres = defineComponent({
  name: 'gmres',
  help: 'generalised minimal residuals, for any operator and a linear preconditioner',
  options: OPTIONS,
  create: ({ restart }): Method => ({ minimises: true, setUp: (system) => restarted(system, restart, false) }),
});

export const fgmres = defineComponent({
  name: 'fgmres',
  help: 'flexible GMRES, whose preconditioner may change or be nonlinear',
  options: OPTIONS,
  optionPrefix: 'ksp_gmres_',
  create: ({ restart }): Method => ({
    needs: 'nothing',
    toleratesRounding: true,
    minimises: true,
    setUp: (system) => restarted(system, restart, true),
  }),
});

/** min ‖βe₁ − Hy‖ for a Hessenberg matrix H that grows by columns, kept triangular by Givens rotations. */
class LeastSquares {
  private readonly columns: number[][] = [];
  private readonly rotations: [c: number, s: number][] = [];
  private readonly rhs: number[];

  constructor(beta: number) {
    this.rhs = [beta];
  }

  /** Returns the new least residual, or undefined if the column adds nothing. */
  append(column: number[]): number | undefined {
    const j = this.columns.length;
    this.rotations.forEach(([c, s], i) => {
      [column[i], column[i + 1]] = [c * column[i] + s * column[i + 1], c * column[i + 1] - s * column[i]];
    });
    const pivot = Math.hypot(column[j], column[j + 1]);
    if (pivot === 0) return undefined;
    const [c, s] = [column[j] / pivot, column[j + 1] / pivot];
    this.rotations.push([c, s]);
    this.columns.push(column.with(j, pivot));
    this.rhs.splice(j, 1, c * this.rhs[j], -s * this.rhs[j]);
    return Math.abs(this.rhs[j + 1]);
  }

  solution(): number[] {
    const y = this.rhs.slice(0, -1);
    for (let j = y.length - 1; j >= 0; j--) {
      y[j] /= this.columns[j][j];
      for (let i = 0; i < j; i++) y[i] -= this.columns[j][i] * y[j];
    }
    return y;
  }
}

function restarted(
  { level, preconditioner, watched, record }: PreconditionedSystem,
  restart: number,
  flexible: boolean,
): Iterate {
  // Most solves end long before a restart, so the bases grow as they are needed.
  const basis: Vector[] = [];
  const directions: Vector[] = [];
  const [z, combination] = [level.vector(), level.vector()];
  const normalise = (v: Vector, into: Vector): number => {
    const norm = normOf(level, v);
    level.axpby(norm === 0 ? 0 : 1 / norm, v, 0, into);
    return norm;
  };
  const advance = (x: Vector, weights: readonly number[]): void => {
    if (flexible) return weights.forEach((weight, i) => level.axpby(weight, directions[i], 1, x));
    level.clear(combination);
    weights.forEach((weight, i) => level.axpby(weight, basis[i], 1, combination));
    preconditioner.apply(combination, z);
    level.axpby(1, z, 1, x);
  };

  return function* (x, b, r) {
    for (;;) {
      const problem = new LeastSquares(normalise(r, (basis[0] ??= level.vector())));
      let applied: number[] = [];
      const update = (): void => {
        const y = problem.solution();
        advance(
          x,
          y.map((weight, i) => weight - (applied[i] ?? 0)),
        );
        applied = y;
      };
      for (let j = 0; j < restart; j++) {
        const [direction, next] = [
          flexible ? (directions[j] ??= level.vector()) : z,
          (basis[j + 1] ??= level.vector()),
        ];
        preconditioner.apply(basis[j], direction);
        level.apply(direction, next);
        const column = basis.slice(0, j + 1).map((v) => {
          const part = level.dot(v, next);
          level.axpby(-part, v, 1, next);
          return part;
        });
        column.push(normalise(next, next));
        record?.(j, column);
        const norm = problem.append(column);
        if (watched) update();
        if (norm === undefined || (yield norm) || norm === 0) {
          if (!watched) update();
          return norm === undefined ? 'DIVERGED_BREAKDOWN' : undefined;
        }
      }
      if (!watched) update();
      level.residual(x, b, r);
    }
  };
}
