// What the queue has to know of a pass, or of an operation on vectors.
import type { Backend } from '../machine/backend.js';
import { BYTES, type Precision } from '../machine/tables.js';
import { DOT, type VectorOperation } from '../machine/vector-operations.js';
import type { EmittedPass, Slabs } from './emit.js';
import type { Layout } from './layout.js';
import type { Task } from './program.js';
import { FAR_BEHIND } from './queue.js';

/** An element that is streamed through takes as long as this many multiply-adds. */
const WORK_PER_ELEMENT = 4;

/** `slabs` are those that this process does. */
export function passTask(
  backend: Backend,
  emitted: EmittedPass,
  precision: Precision,
  changed: number,
  { first, end }: Slabs,
): Task {
  const { slots } = emitted.pass;
  const { scale } = slots[0].layout;
  const distance = (slot: number, slabs: number): number => {
    const { layout, ratio } = slots[slot];
    return layout.scale * (ratio?.[0] ?? 1) === scale ? layout.scale * slabs : FAR_BEHIND;
  };
  return {
    kernel: backend.passKernel(emitted.table, precision),
    first,
    end,
    scale,
    work: emitted.work,
    bytes: Math.max(...slots.map(({ layout }) => (layout.geometry.slab * BYTES[precision]) / layout.scale)),
    reach: slots.map((_, slot) => distance(slot, Math.max(-emitted.places[slot].low, emitted.places[slot].high))),
    changed,
    writeReach: distance(changed, Math.max(emitted.places[changed].behind, emitted.places[changed].ahead)),
  };
}

export function vectorTask(
  backend: Backend,
  operation: VectorOperation,
  { geometry: { firstSlab, units, unitLength }, scale }: Layout,
  precisions: readonly Precision[],
): Task {
  return {
    kernel: backend.vectorKernel(operation, precisions),
    first: firstSlab,
    end: firstSlab + units,
    scale,
    work: WORK_PER_ELEMENT * units * unitLength,
    bytes: (unitLength * BYTES[precisions[0]]) / scale,
    reach: precisions.map(() => 0),
    changed: operation === DOT ? -1 : 0,
    writeReach: 0,
  };
}
