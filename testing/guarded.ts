import fc from 'fast-check';
import { expect } from 'vitest';
import { availableBackends } from '@symgrid/kernels/runtime/backends';
import { Workspace } from '@symgrid/kernels/runtime/workspace';

export const BACKENDS = availableBackends();
/** The grids here are so small that native code would only ever walk their tables, so its threshold is lowered. */
export const VARIANTS = [
  ...BACKENDS,
  ...BACKENDS.slice(0, -1)
    .slice(0, 1)
    .map((name) => `${name}, partly walked`),
];
export const anyBackend = fc.constantFrom(...VARIANTS);

const GUARD_BYTES = 320;
/** NaN in either precision, so a stray read that reaches a result shows too. */
const GUARD = 0x7ff8dead;

/** A workspace with guard bytes round every allocation. The check also sees that each vector is zero off its grid. */
export function guardedWorkspace(variant, threads = 1) {
  const [kernels, tables] = variant.split(', ');
  const workspace = new Workspace(threads, undefined, kernels);
  if (kernels !== 'wasm') workspace.backend.passCode.leastVisits = tables ? 8 : 0;
  const { heap } = workspace;
  const [guards, vectors] = [[], []];
  const guard = () => {
    const address = Object.getPrototypeOf(heap).allocate.call(heap, GUARD_BYTES);
    heap.words.fill(GUARD, address / 4, (address + GUARD_BYTES) / 4);
    guards.push(address / 4);
  };
  heap.allocate = (...request) => {
    guard();
    const address = Object.getPrototypeOf(heap).allocate.apply(heap, request);
    guard();
    return address;
  };
  const vector = workspace.vector.bind(workspace);
  workspace.vector = (...request) => vectors[vectors.push(vector(...request)) - 1];

  const strays = ({ layout, address, precision }) => {
    const memory = precision === 'single' ? heap.singles : heap.doubles;
    const start = address / memory.BYTES_PER_ELEMENT;
    const copy = memory.slice(start, start + layout.geometry.length);
    const { grid } = layout;
    for (let i0 = 0; i0 < grid.box[0].blocks; i0++)
      for (let i1 = 0; i1 < grid.box[1].blocks; i1++)
        for (let i2 = 0; i2 < grid.box[2].blocks; i2++)
          for (let c = 0; c < grid.width; c++) if (grid.has(i0, i1, i2, c)) copy[layout.indexOf(i0, i1, i2, c)] = 0;
    return copy.filter((value) => value !== 0).length;
  };
  const checkAndDispose = () => {
    workspace.flush();
    const broken = guards.filter((at) => heap.words.subarray(at, at + GUARD_BYTES / 4).some((word) => word !== GUARD));
    const outside = vectors.filter(({ address }) => address > 0).map(strays);
    delete heap.allocate;
    workspace.dispose();
    expect([broken, outside.filter((count) => count > 0)]).toEqual([[], []]);
  };
  return { workspace, checkAndDispose };
}
