// Relaxation of blocks or vertex patches by tensor factors: x_P += ω S Λ⁻¹ Sᵀ (b − A x)_P, with S = S₀ ⊗ S₁ ⊗ S₂.
import { cached, modulo, range } from '@symgrid/algebra/arrays';
import { unitRow } from '@symgrid/algebra/stencils/row';
import type { LinePatch, TensorPatches } from '@symgrid/algebra/stencils/tensor-patches';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Assignment, Pass, Span, PassStep, Terms } from '@symgrid/kernels/runtime/pass';
import { inOrder } from './coloured-sweep.js';
import type { Colouring } from './colouring.js';
import { B, X } from './patch-update.js';
import { groupsOf } from './spans.js';
import { inScratch, onSubrows, perPair, READ, TensorProduct, toScratch } from './tensor-product.js';

export class TensorSweep {
  private knownProduct: TensorProduct | undefined;
  private readonly transforms = new Map<LinePatch, Assignment[][]>();

  /** If the residual is `given`, it stands in slot b, as in Jacobi's method. */
  constructor(
    private readonly patches: TensorPatches,
    private readonly layout: Layout,
    private readonly colouring: Colouring,
    private readonly omega: number,
    private readonly given: boolean,
  ) {}

  /** Slots x, b. Each colour of the slab direction is a pass. */
  passes(backward: boolean): (() => Pass)[] {
    const { layout, patches } = this;
    const [slabColours, rowColours, blockColours] = this.colouring.spans.map((colours) => inOrder(colours, backward));
    return slabColours.map((spans) => () => ({
      slots: [{ layout }, { layout }],
      scratch: this.componentOf(1, this.product.most[0], 0, 0),
      ownsScratch: true,
      family: this,
      groups: groupsOf(spans, rowColours.flat(), (slabs, rows) =>
        this.row(patches.at(0, slabs.first), patches.at(1, rows.first), blockColours),
      ),
    }));
  }

  private get product(): TensorProduct {
    return (this.knownProduct ??= new TensorProduct(this.patches, this.layout, X));
  }

  private row(slab: LinePatch, row: LinePatch, colours: readonly (readonly Span[])[]): PassStep[] {
    const { patches, product } = this;
    const [subrows, width] = [patches.tensor.sizes[2], product.most[2]];
    const gather = row.members.map((member, j) => product.shiftTo(member, j * subrows, j * width));
    const scatter = row.members.map((member, j) => product.shiftTo(member, j * width, 0));
    const lines = this.layout.grid.dimension === 3 ? [slab, row] : [slab];
    let stale: number[] | undefined;
    return colours.flatMap((spans) => {
      const along = (assignmentsOf: (line: LinePatch) => Assignment[], shifts?: PassStep['shifts']): PassStep[] =>
        spans.map((span) => ({
          kind: 'parallel',
          span,
          assignments: assignmentsOf(patches.at(2, span.first)),
          shifts,
        }));
      const phases = this.phasesOf(spans, () => [0]);
      const transforms = (back: boolean): PassStep[] =>
        inOrder(lines, back).flatMap((line) =>
          phases.map((phase) => this.transform(slab, row, line === slab ? 0 : 1, back, phase)),
        );
      const steps = [
        ...(this.given ? [] : product.across(slab, row, stale)),
        ...along((line) => this.defects(slab, line), gather),
        ...transforms(false),
        ...along((line) => this.solves(slab, row)(line)),
        ...transforms(true),
        ...along((line) => this.updates(slab, line), scatter),
      ];
      stale = this.phasesOf(spans, (span) => patches.at(2, span.first).members.map(({ offset }) => offset));
      return steps;
    });
  }

  private readonly defects = perPair((slab, line) =>
    this.product.forMembers(slab, line, ({ offset, component }, i, k) =>
      toScratch(this.componentOf(0, i, 0, k), ...(this.given ? [] : this.product.along(line, i, k, -1)), {
        slot: B,
        row: unitRow(component, offset),
        scale: 1,
      }),
    ),
  );

  private readonly updates = perPair((slab, line) =>
    this.product.forMembers(slab, line, ({ offset, component }, i, k) => ({
      slot: X,
      offset,
      component,
      sum: [
        { slot: READ, row: unitRow(this.componentOf(1, i, 0, k)), scale: this.omega },
        { slot: X, row: unitRow(component, offset), scale: 1 },
      ],
    })),
  );

  /** Sᵀ or S of direction t. It reads half t, and writes the other. */
  private transform(slab: LinePatch, row: LinePatch, t: number, back: boolean, phase: number): PassStep {
    const [line, other] = t === 0 ? [slab, row] : [row, slab];
    const at = (half: number, i: number, direction: number): number =>
      this.componentOf(half, direction === 0 ? i : 0, direction === 0 ? 0 : i, 0);
    const both = cached(this.transforms, line, () => {
      const { re, rows: n } = this.patches.basisOf(line);
      return [false, true].map((transposed) =>
        range(n).map((i) =>
          toScratch(
            at(1 - t, i, t),
            fromScratch(
              n,
              (j) => at(t, j, t),
              (j) => re[transposed ? i * n + j : j * n + i],
            ),
          ),
        ),
      );
    });
    const shifts = other.members.map((_, j) => at(0, j, 1 - t) - at(0, 0, 0)).map((by) => inScratch(by, by));
    return onSubrows(phase, this.product.most[2], both[Number(back)], shifts);
  }

  /** S₂ Λ⁻¹ S₂ᵀ, a small matrix for each pair of eigenvectors of the other directions. */
  private readonly solves = perPair((slab, row) => {
    const known = new Map<LinePatch, Assignment[]>();
    const from = this.layout.grid.dimension === 3 ? 0 : 1;
    return (line: LinePatch): Assignment[] =>
      cached(known, line, () => {
        const spectrum = this.patches.spectrumOf([slab, row, line]);
        const { re: s, rows: n } = this.patches.basisOf(line);
        // Without a middle direction, S₁ is a number.
        const factor = from === 0 ? 1 : this.patches.basisOf(row).re[0] ** 2;
        return range(spectrum.length).map((index) => {
          const k = index % n;
          const pair = (index - k) / n;
          const i = Math.floor(pair / row.members.length);
          const j = pair % row.members.length;
          const entry = (l: number): number => {
            let total = 0;
            for (let m = 0; m < n; m++) total += (s[k * n + m] * s[l * n + m]) / spectrum[index - k + m];
            return factor * total;
          };
          const start = this.componentOf(from, i, j, 0);
          return toScratch(
            this.componentOf(1 - from, i, j, k),
            fromScratch(n, (l) => start + l, entry),
          );
        });
      });
  });

  /** The values of a patch go back and forth between two halves of its part of the scratch row. */
  private componentOf(half: number, i: number, j: number, k: number): number {
    const { scratch, most } = this.product;
    return scratch + ((half * most[0] + i) * most[1] + j) * most[2] + k;
  }

  /** The subrows that hold the blocks at these offsets from those of the spans. */
  private phasesOf(spans: readonly Span[], offsetsOf: (span: Span) => readonly number[]): number[] {
    const { split } = this.layout.geometry;
    const blocks = spans.flatMap((span) =>
      range(Math.min(span.count, split)).flatMap((k) =>
        offsetsOf(span).map((offset) => span.first + k * span.stride + offset),
      ),
    );
    return [...new Set(blocks.map((block) => modulo(block, split)))];
  }
}

function fromScratch(count: number, componentOf: (j: number) => number, valueOf: (j: number) => number): Terms {
  const columns: number[] = [];
  const values: number[] = [];
  for (let j = 0; j < count; j++) {
    columns.push(0, 0, 0, componentOf(j));
    values.push(valueOf(j));
  }
  return { slot: READ, row: { columns, values }, scale: 1 };
}
