// The blocks or vertex patches of a stencil with tensor factors. Each is a product of patches on the three lines.
import { range } from '../arrays.js';
import { type Eigenbasis, eigenbasis, productSpectrum, traceWeights } from '../dense/fast-diagonalisation.js';
import { Matrix } from '../dense/matrix.js';
import { ByClass, type Margins } from './by-class.js';
import { FAR } from './grid.js';
import { membersAt, patchShapes } from './patches.js';
import { type Row, shiftRow } from './row.js';
import type { TensorStencil } from './tensor-stencil.js';

/** A patch is singular if its eigenvalues span more than this. */
const WIDEST_SPECTRUM = 1e13;

/** A component of the block at this offset along a line. */
export interface Node {
  readonly offset: number;
  readonly component: number;
}

export interface LinePatch {
  readonly members: readonly Node[];
  /** For each factor, the members' rows relative to the anchor. */
  readonly rows: readonly (readonly Row[])[];
  /** All that those rows read. */
  readonly columns: readonly Node[];
}

export class TensorPatches {
  private readonly lines: ByClass<LinePatch>[];
  private readonly bases = new Map<LinePatch, Eigenbasis>();

  /** Anchors outside the margins all have the same patches. */
  constructor(
    readonly tensor: TensorStencil,
    kind: 'block' | 'vertex',
    readonly margins: Margins,
    dimension: number,
  ) {
    this.lines = tensor.factors.map((factors, t) => {
      const grid = factors[0].rowGrid;
      const overlapping = kind === 'vertex' && (t !== 1 || dimension === 3);
      const [shape] = patchShapes(grid, overlapping ? 'vertex' : 'block');
      return new ByClass(grid, { head: [0, 0, margins.head[t]], tail: [0, 0, margins.tail[t]] }, (_, anchor) => {
        const members = membersAt(grid, shape, anchor, overlapping);
        const rows = factors.map((factor) =>
          members.map(({ offset, component }) =>
            shiftRow(factor.wrappedRowsAt([0, 0, anchor[2] + offset[2]])[component], offset),
          ),
        );
        return {
          members: members.map(({ offset, component }) => ({ offset: offset[2], component })),
          rows,
          columns: columnsOf(rows),
        };
      });
    });
  }

  at(t: number, block: number): LinePatch {
    return this.lines[t].at(0, 0, block);
  }

  /** The line patches of direction t, the interior's first. */
  all(t: number): LinePatch[] {
    return this.lines[t].all();
  }

  /** Finds the bases in which the patches are diagonal, and says whether all can be inverted that way. */
  diagonalise(): boolean {
    const [first, middle, last] = range(3).map((t) => matricesOf(this.at(t, FAR)));
    const weights = traceWeights([first, middle, last]);
    for (let t = 0; t < 3; t++) {
      for (const line of this.all(t)) {
        const basis = line.members.length > 0 && eigenbasis(matricesOf(line), weights[t]);
        if (!basis) return false;
        this.bases.set(line, basis);
      }
    }
    const isRegular = (lines: readonly LinePatch[]): boolean => {
      const sizes = this.spectrumOf(lines).map(Math.abs).sort();
      return sizes[0] * WIDEST_SPECTRUM > sizes.at(-1)!;
    };
    return this.all(0).every((u) => this.all(1).every((v) => this.all(2).every((w) => isRegular([u, v, w]))));
  }

  /** S of a line. The patch's inverse is (S₀ ⊗ S₁ ⊗ S₂) Λ⁻¹ (S₀ ⊗ S₁ ⊗ S₂)ᵀ. */
  basisOf(line: LinePatch): Matrix {
    return this.bases.get(line)!.vectors;
  }

  /** Λ */
  spectrumOf(lines: readonly LinePatch[]): Float64Array {
    return productSpectrum(lines.map((line) => this.bases.get(line)!));
  }
}

/** The place among these nodes of the column of entry e, or −1. */
export function placeOf(nodes: readonly Node[], { columns }: Row, e: number): number {
  return nodes.findIndex(({ offset, component }) => offset === columns[4 * e + 2] && component === columns[4 * e + 3]);
}

/** All that these rows of a line read, in the order in which it is first met. */
export function columnsOf(rows: readonly (readonly Row[])[]): Node[] {
  const found = new Map<string, Node>();
  for (const { columns } of rows.flat()) {
    for (let k = 0; k < columns.length; k += 4)
      found.set(`${columns[k + 2]} ${columns[k + 3]}`, { offset: columns[k + 2], component: columns[k + 3] });
  }
  return [...found.values()];
}

function matricesOf({ members, rows }: LinePatch): Matrix[] {
  const n = members.length;
  return rows.map((ofFactor) => {
    const matrix = new Matrix(n, n);
    ofFactor.forEach((row, i) =>
      row.values.forEach((value, e) => {
        const j = placeOf(members, row, e);
        if (j >= 0) matrix.re[i * n + j] += value;
      }),
    );
    return matrix;
  });
}
