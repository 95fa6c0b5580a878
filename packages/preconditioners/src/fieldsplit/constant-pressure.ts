// Where a flow is almost enclosed, S hardly sees a constant pressure c, which the symbol does not show. That one small
// eigenvalue stalls GMRES for seven iterations, so c cᵀ / (cᵀ S c) is added to the inverse.
import { arrayOf } from '@symgrid/core/operators/entries';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { Entries, Level } from '@symgrid/core/interfaces';
import type { LevelStorage } from '@symgrid/core/operators/table';

/** cᵀSc against what the inverse expects. Below these bounds it is rounding, and above them no outlier. */
const SEEN = { least: 1e-9, most: 0.25 };

type Inverse = (r: HeapVector, z: HeapVector) => void;

/** S can only be applied once set-up has ended, so it is measured at the first use. */
export function withConstantPressure(
  inverse: Inverse,
  own: LevelStorage,
  schur: Level,
  waves: readonly Entries[],
): Inverse {
  const measured = (wave: Entries): { c: HeapVector; weight: number }[] => {
    const [c, image] = [own.vector(), own.vector()];
    own.write(arrayOf(wave, own.operator, 'a wave', own.part), c);
    inverse(c, image);
    const expected = own.dot(c, c) ** 2 / own.dot(c, image);
    schur.apply(c, image);
    const share = own.dot(c, image) / expected;
    return share > SEEN.least && share < SEEN.most ? [{ c, weight: (1 / share - 1) / expected }] : [];
  };
  let terms: ReturnType<typeof measured> | undefined;
  return (r, z) => {
    terms ??= waves.flatMap(measured);
    inverse(r, z);
    for (const { c, weight } of terms) own.axpby(weight * own.dot(c, r), c, 1, z);
  };
}
