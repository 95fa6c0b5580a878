// The direct solve, under each of PETSc's names for it.
import type { DependencyContainer } from 'tsyringe';
import type { DirectSolve } from '@symgrid/kernels/direct/direct-solve';
import type { Factors } from '@symgrid/kernels/direct/factors';
import { factoriseSingular, withTruePivots } from '@symgrid/kernels/direct/singular';
import type { Operator, Preconditioner, SolverLevel } from '@symgrid/core/interfaces';
import { type Component, defineComponent } from '@symgrid/core/plugins/plugin';
import { REPRESENTATIONS } from '@symgrid/core/plugins/representations';
import { IN_SPLIT, SESSION } from '@symgrid/core/plugins/session';
import { resolve, TOKENS } from '@symgrid/core/plugins/tokens';
import type { TableOf } from '@symgrid/core/operators/table';
import { directSolveOf } from '@symgrid/core/solver/direct-plans';
import { magnitudesOf } from './magnitudes.js';
import { onArrays } from './on-arrays.js';

/** Where the matrix is not known to be singular, only a pivot that has lost all its digits is zero. */
const ZERO_PIVOT = 1e-15;
/** A factorisation with fewer multiply-adds is over before a second thread could help. */
const SHARED_WORK = 1e9;

function direct(name: string, help: string, expectsSingular = false): Component<Preconditioner> {
  return defineComponent({
    name,
    help,
    create: (_options, container): Preconditioner => ({
      setUp(level: SolverLevel) {
        const { operator, workspace } = level.storage;
        level.keepWhole();
        const factorise = (): Factors => factorised(operator, container, expectsSingular);
        let [factors, revision] = [factorise(), workspace.revision];
        workspace.keepCurrent(() => {
          if (revision !== workspace.revision) [factors, revision] = [factorise(), workspace.revision];
        });
        return {
          direct: true,
          apply: onArrays(level, (values) => factors.solve(values)),
          largestEigenvalue: () => 1,
          view: () => [factors.title],
        };
      },
    }),
  });
}

function factorised(operator: Operator, container: DependencyContainer, expectsSingular: boolean): Factors {
  const [session, tableOf] = [resolve(container, SESSION), resolve(container, REPRESENTATIONS).of];
  const singular = expectsSingular || session.singular || operator.grid?.axes.every((axis) => axis.periodic);
  const { work, factorise } = directSolveOf(tableOf(operator));
  const threads = work > SHARED_WORK ? session.threads() : 1;
  const plan: DirectSolve = { work, factorise: (rule) => factorise(rule, threads) };
  const factors = singular ? singularFactors(plan, operator, tableOf) : plan.factorise({ tolerance: ZERO_PIVOT });
  if (factors.free.length === 0 || singular || container.isRegistered(IN_SPLIT, true)) return factors;
  const standsIn =
    operator.origin || resolve(container, TOKENS.operator) !== resolve(container, TOKENS.preconditionerOperator);
  session.warn(
    `a direct solve met a zero pivot${standsIn ? ' inside the preconditioner; if' : ', so'} the matrix is singular to working precision, ` +
      `${standsIn ? '' : 'and '}x is one solution of many at best; its null space was not given`,
  );
  return factors;
}

/** A coarse operator's errors are inherited, and no trial solve of its own can tell them from small pivots. */
function singularFactors(plan: DirectSolve, operator: Operator, tableOf: TableOf): Factors {
  const magnitudes = Float64Array.from(magnitudesOf(operator, tableOf));
  const factors = factoriseSingular(plan, magnitudes);
  if (operator.origin || factors.free.length === 0) return factors;
  return withTruePivots(factors, plan, magnitudes, (x, y) => operator.apply(x, y));
}

export const lu = direct('lu', 'a sparse direct solve of any matrix: LU with pivoting, or Cholesky if it is definite');
export const cholesky = direct('cholesky', 'the same as lu');
export const redundant = direct('redundant', 'the same as lu, which every rank does for itself');
export const svd = direct('svd', 'lu for a singular matrix: an unknown without a pivot is set to zero', true);
