import { range } from '@symgrid/algebra/arrays';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Assignment, Pass, PassStep } from '@symgrid/kernels/runtime/pass';
import { unitRow } from '@symgrid/algebra/stencils/row';

/** Slots target, source: a copy between two layouts of one grid that differ in their split. */
export function resplitPass(target: Layout, source: Layout): Pass {
  const { grid } = target;
  const [slabs, rows, blocks] = grid.box.map((axis) => axis.blocks);
  const splits = [target.geometry.split, source.geometry.split];
  const joint = splits[0] < splits[1] ? 0 : 1;
  const [few, many] = [splits[joint], splits[1 - joint]];
  const copy = (slot: number, component: number, block: number, from: readonly number[]): Assignment => ({
    slot,
    offset: [0, 0, block],
    component,
    sum: from.map((other) => ({ slot: 1 - slot, row: unitRow(component, [0, 0, other]), scale: 1 })),
  });
  const components = range(grid.width);
  const whole = Math.floor(blocks / many);
  const steps: PassStep[] = [
    {
      kind: joint === 0 ? 'interleave' : 'separate',
      span: { first: 0, count: whole, stride: 1 },
      assignments: components.flatMap((c) =>
        range(few).map((phase) =>
          copy(
            joint,
            c,
            phase,
            range(many / few).map((k) => phase + k * few),
          ),
        ),
      ),
    },
    {
      kind: 'parallel',
      span: { first: 0, count: 1, stride: 1 },
      assignments: components.flatMap((c) =>
        range(blocks % many).map((k) => copy(0, c, whole * many + k, [whole * many + k])),
      ),
    },
  ];
  const all = (count: number): PassStep['span'] => ({ first: 0, count, stride: 1 });
  return { slots: [{ layout: target }, { layout: source }], groups: [{ slabs: all(slabs), rows: all(rows), steps }] };
}
