// What is analysed, of all that a container describes.
import { InputError } from '@symgrid/algebra/errors';
import type { SplitStencil } from '@symgrid/algebra/stencils/split-stencil';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { Operator } from '@symgrid/core/interfaces';
import { originalOf } from '@symgrid/core/operators/claims';
import type { Table, TableOf } from '@symgrid/core/operators/table';
import { REPRESENTATIONS } from '@symgrid/core/plugins/representations';
import { OPTIONS, resolve, scoped, TOKENS } from '@symgrid/core/plugins/tokens';
import { planAttempts } from '@symgrid/core/solver/attempts';
import { StencilOperator, type StructuredOperator } from '@symgrid/operators/stencil/operator';
import { splitPrefixes } from '@symgrid/preconditioners/fieldsplit/fieldsplit';
import type { DependencyContainer } from 'tsyringe';

export interface Subject {
  readonly operator: StructuredOperator;
  readonly f: BlockSymbol;
  readonly warnings: readonly string[];
  /** Whether it is a saddle point that multigrid takes whole. */
  readonly monolithic: boolean;
  /** For any other saddle point: its blocks, and the container that describes multigrid on the first. */
  readonly split?: { readonly blocks: SplitStencil; readonly container: DependencyContainer };
}

export function subjectOf(container: DependencyContainer): Subject {
  const tableOf = resolve(container, REPRESENTATIONS).of;
  const given = resolve(container, TOKENS.preconditionerOperator);
  const { operator, symbol: f, warning } = analysed(originalOf(given) ?? given, tableOf);
  if (!f || !operator.grid) throw new InputError('only an operator with a grid and a symbol can be analysed');
  const { traits, constraintLabels, split } = tableOf(operator);
  const isSaddle = traits.constant && traits.constraints;
  const planned =
    isSaddle || traits.outline ? planAttempts(container, [operator, operator], []).plan.current : undefined;
  const other = planned?.options.pc_type !== 'mg' && planned?.options.pc_type;
  const passedOver =
    traits.outline &&
    other &&
    `a solve takes -pc_type ${other}, as ${planned.because}; the figures of the method are those of -pc_type mg`;
  const chosen = planned?.options.pc_type ?? resolve(container, OPTIONS).peek('pc_type');
  const monolithic = isSaddle && String(chosen).toLowerCase() === 'mg';
  const subject = {
    operator: operator as StructuredOperator,
    f,
    warnings: [warning, passedOver].flatMap((each) => each || []),
    monolithic,
  };
  if (!isSaddle || monolithic) return subject;
  const blocks = split(constraintLabels()!)!;
  const useValue = new StencilOperator(blocks.diagonalBlock(0));
  return {
    ...subject,
    split: {
      blocks,
      container: scoped(container, ...splitPrefixes(0)).register(TOKENS.preconditionerOperator, { useValue }),
    },
  };
}

/** The operator that is analysed in the place of one that is solved, and its symbol. */
export function analysed(given: Operator, tableOf: TableOf): ReturnType<Table['forAnalysis']> {
  const { byFft, model } = tableOf(given).operator;
  return tableOf(byFft ?? model?.operator ?? given).forAnalysis();
}
