// Checks what a plugin gives a level, where a mistake would only show as a solve that diverges.
import { lengthOf } from '@symgrid/core/operators/entries';
import { HeapLevel } from '@symgrid/operators/levels/heap-level';
import { InputError } from '@symgrid/sdk';

/** Kept, since asking a level for its part allocates. */
const lengths = new WeakMap<HeapLevel, number>();

/** A longer array is welcome, so that one can serve all levels. */
function checkArray(level: HeapLevel, values: Float64Array): void {
  if (!lengths.has(level))
    lengths.set(level, lengthOf({ size: level.part.end - level.part.first, complex: level.operator.complex }));
  const length = lengths.get(level)!;
  if (!ArrayBuffer.isView(values) || !(values.length >= length))
    throw new InputError(`read(x, array) and write(array, x) need a Float64Array of ${length} numbers on this level`);
}

export function guardLevels(): void {
  const { prototype } = HeapLevel;
  const { read, write, relaxation } = prototype;
  prototype.read = function (x, values) {
    checkArray(this, values);
    read.call(this, x, values);
  };
  prototype.write = function (given, x) {
    const values = Array.isArray(given) ? Float64Array.from(given) : given;
    checkArray(this, values);
    write.call(this, values, x);
  };
  prototype.relaxation = function (options) {
    if (options?.patches?.length === 0) throw new InputError('patches must not be empty');
    if (!Number.isFinite(Number(options?.omega ?? 1)))
      throw new InputError("a relaxation's omega must be a finite number");
    return relaxation.call(this, options);
  };
}
