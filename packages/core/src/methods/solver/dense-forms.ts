// A wide stencil, or a full matrix that is Toeplitz, is solved by FFT, unless the user has asked for something that needs its entries.
import type { DependencyContainer } from 'tsyringe';
import { DenseSymbol } from '../../algebra/toeplitz/dense-symbol.js';
import { constraintsOf } from '../../engine/operators/constraints.js';
import { DenseOperator } from '../../engine/operators/dense-operator.js';
import { stencilOf } from '../../engine/operators/stencil-operator.js';
import type { Operator } from '../../framework/interfaces.js';
import { OPTIONS, REGISTRY, resolve, TOKENS } from '../../framework/plugins/tokens.js';

/** From this many blocks in a row on, a solve by FFT is the faster. By dimension. */
const WIDE = [65, 200, 500];
/** Up to this many times as wide, a symbol that is small at high frequencies keeps its patches, as splines of a high degree do. */
const VERY_WIDE = 4;

/** Undefined if there is none, or the solver's parts may need more than products. */
export function denseFormOf(operator: Operator, container: DependencyContainer): Operator | undefined {
  const dense = operator.denseForm ?? ofWideStencil(operator);
  if (!dense) return undefined;
  const options = resolve(container, OPTIONS);
  const named = options.peek('pc_type');
  const byProducts =
    named === undefined
      ? !options.someName(/^(pc_(?!circulant)|mg_|fieldsplit_)/)
      : /^(circulant|tau|none)$/i.test(String(named));
  const alone = resolve(container, TOKENS.communicator).size === 1 && !resolve(container, REGISTRY).customised;
  return byProducts && alone ? dense : undefined;
}

function ofWideStencil(operator: Operator): DenseOperator | undefined {
  const a = stencilOf(operator);
  if (!a) return undefined;
  const [blocks, wide] = [a.entriesPerRow / a.rowGrid.width, WIDE[a.rowGrid.dimension - 1]];
  if (blocks < wide) return undefined;
  const { axes, shape, complex } = a.rowGrid;
  const [{ periodic }] = axes;
  const plain =
    axes.every((axis) => axis.periodic === periodic && axis.nodes === 1) &&
    ![...a.margins.head, ...a.margins.tail].some(Boolean);
  if (!plain || constraintsOf(operator)) return undefined;
  const dense = new DenseOperator(
    DenseSymbol.of(
      operator.symbol!,
      shape,
      shape.map(() => periodic),
    ),
    shape,
    periodic,
    complex,
  );
  return blocks >= VERY_WIDE * wide || dense.outline.isSmoothable ? dense : undefined;
}
