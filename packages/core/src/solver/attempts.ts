// From the operators that a solver is given to its plan, and to what each candidate runs on.
import { InputError } from '@symgrid/host/input-error';
import type { DependencyContainer } from 'tsyringe';
import type { Candidate, Situation } from '../candidates.js';
import type { Operator } from '../interfaces.js';
import { representationOf } from '../operators/claims.js';
import { Representations } from '../plugins/representations.js';
import { OPTIONS, REGISTRY, resolve, TOKENS } from '../plugins/tokens.js';
import { directSolveFits } from './direct-plans.js';
import { type Operators, operatorsFor } from './operators.js';
import { Plan } from './plan.js';

/** What lasts from one candidate to the next. */
export interface Attempts {
  readonly representations: Representations;
  readonly plan: Plan;
  /** Those of the plan's present candidate. */
  operators(): Operators;
  /** What the user should know before the first. */
  readonly cautions: readonly string[];
}

/** `given` are the operator and the preconditioner's, and `registered` the parts of the method that are the user's own. */
export function planAttempts(
  container: DependencyContainer,
  given: readonly Operator[],
  registered: readonly string[],
): Attempts {
  const [registry, options] = [resolve(container, REGISTRY), resolve(container, OPTIONS).given()];
  const representations = new Representations(container);
  const tableOf = representations.of;
  const operatorsOf = ({ form, options: own }: Pick<Candidate, 'form' | 'options'>): Operators =>
    operatorsFor(given, tableOf, {
      form,
      byEntries: registry.preconditioner(options.pc_type ?? own.pc_type)?.byEntries,
    });
  const { given: matrix, operator, source } = operatorsOf({ options: {} });
  const [{ traits }, { size: ranks }] = [tableOf(operator), resolve(container, TOKENS.communicator)];
  if (ranks > 1 && (matrix !== operator || (traits.grid && traits.assembled)))
    throw new InputError(
      'a matrix given entry by entry cannot be split among processes; export its symbol, and give that',
    );
  const situation: Situation = {
    traits,
    ...(source !== operator && { source: tableOf(source).traits }),
    options,
    ranks,
    registered,
    customised: registry.customised,
    usual: registry.defaults,
    outerMethodOf: (name) => registry.preconditioner(name)?.outerMethod,
    byFft() {
      const dense = tableOf(matrix).byFft();
      return dense && tableOf(dense).traits;
    },
    symbol: () => (traits.constant ? operator.symbol : undefined),
    directSolveFits: (work, entries) => directSolveFits(tableOf(matrix), work, entries),
  };
  const plan = new Plan(situation, registry.plugins);
  const missing = given.flatMap((each) => (tableOf(each).name ? [] : (representationOf(each) ?? [])));
  const cautions = missing.map(
    (name) => `no plugin has the representation "${name}", so the operator is taken as a function`,
  );
  return { representations, plan, operators: () => operatorsOf(plan.current), cautions };
}
