// The splits of a stencil are some components of each node. They are stencils too, so nothing is assembled.
import { range } from '@symgrid/algebra/arrays';
import { ORIGIN } from '@symgrid/algebra/stencils/grid';
import type { SplitStencil } from '@symgrid/algebra/stencils/split-stencil';
import { stencilTransfer } from '@symgrid/operators/levels/level-transfer';
import { StencilOperator } from '@symgrid/operators/stencil/operator';
import type { LevelStorage, TableOf } from '@symgrid/core/operators/table';
import type { Division, Split } from './division.js';
import { inverseFromSymbol, schurSymbol } from './schur-symbol.js';

export function stencilDivision(whole: LevelStorage, a: SplitStencil, tableOf: TableOf): Division {
  // Most sweeps have two colours along a row, and vectors that are split alike need no copy between them.
  whole.layout.require(ORIGIN, 2);
  const splits = range(a.count).map((split): Split => {
    const level = tableOf(new StencilOperator(a.diagonalBlock(split))).compile(whole.workspace);
    level.layout.require(ORIGIN, 2);
    const { restrict: take, prolong: add } = stencilTransfer(a.selection(split), whole, level);
    return { level, take, add, couple: stencilTransfer(a.coupling(split), whole, level).restrict };
  });
  return {
    splits,
    start: (_, z) => whole.clear(z),
    lumpedSchur: () => new StencilOperator(a.lumpedSchur()),
    schurInverse: (lumped) => inverseFromSymbol(schurSymbol(whole.symbol!, a), lumped as StencilOperator),
  };
}
