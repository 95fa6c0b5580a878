// The matrix M of a simultaneous or natural relaxation x += M (b − A x) on a Fourier cell. With R listing the members of all patches, and
// R A Rᴴ split into the patches' own blocks D and the couplings L to patches visited earlier, M = Rᴴ(D Ω⁻¹ + L)⁻¹R.
// A weight in Ω may be zero, so it is formed as Rᴴ Ω (D + L Ω)⁻¹R.
import { cartesian, inner, range } from '@symgrid/algebra/arrays';
import { diagonalMatrix, Matrix, phase } from '@symgrid/algebra/dense/matrix';
import { InputError } from '@symgrid/algebra/errors';
import { Grid } from '@symgrid/algebra/stencils/grid';
import { localSolveOf, type PatchForm, patchShapes, shareKept } from '@symgrid/algebra/stencils/patches';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { FourierCell } from './fourier-cell.js';

/** A member of the patch `patch` of an anchor. */
interface Slot {
  readonly patch: number;
  readonly member: number;
  readonly offset: readonly number[];
  readonly component: number;
}

/** One entry of D + L Ω: value · exp(i distance·θ). */
interface Entry {
  readonly position: number;
  readonly value: readonly [number, number];
  readonly distance: number;
}

export class FourierRelaxation {
  private readonly entries: Entry[] = [];
  private readonly distances: number[][] = [];
  private readonly gather: Matrix;
  private readonly scatter: Matrix;

  constructor(
    f: BlockSymbol,
    grid: Grid,
    cell: FourierCell,
    options: { readonly patch: PatchForm; readonly order: 'natural' | 'simultaneous'; readonly omega: number },
    backward: boolean,
  ) {
    const real = new Grid(grid.axes, grid.components);
    const slots: Slot[] = patchShapes(real, options.patch).flatMap((members, patch) =>
      members.map(({ offset, component }, member) => ({ patch, member, offset: real.fromBox(offset), component })),
    );
    const size = cell.blocks.length * slots.length;
    const members = cartesian<number>([range(cell.blocks.length), range(slots.length)]);
    const blockOf = ([anchor, slot]: number[]): number[] =>
      cell.blocks[anchor].map((i, k) => i + slots[slot].offset[k]);
    this.gather = new Matrix(size, cell.blocks.length * f.rows);
    members.forEach(
      (member, row) =>
        (this.gather.re[
          row * this.gather.columns + cell.indexOf(blockOf(member)) * f.rows + slots[member[1]].component
        ] = 1),
    );
    const local = localSolveOf(options.patch);
    const omegaOf = ({ component }: Slot): number => options.omega * (local.weights?.[component] ?? 1);
    this.scatter = this.gather.adjoint().times(diagonalMatrix(members.map(([, slot]) => omegaOf(slots[slot]))));

    // Patches are visited in the lexicographic order of these keys.
    const key = (anchor: readonly number[], { patch, component }: Slot): number[] => {
      const nodes = real.fromBox(real.nodeOf[options.patch === 'point' ? component : 0]);
      return [...anchor.flatMap((i, k) => [i, nodes[k]]), patch];
    };
    for (const { offset, block } of f.coefficients) {
      const distance = this.distances.push([...offset]) - 1;
      members.forEach((member, row) => {
        const [anchor, slot] = [cell.blocks[member[0]], slots[member[1]]];
        const own = key(anchor, slot);
        const target = blockOf(member).map((i, k) => i - offset[k]);
        slots.forEach((other, column) => {
          const [re, im] = block.at(slot.component, other.component);
          if (re === 0 && im === 0) return;
          const otherAnchor = target.map((i, k) => i - other.offset[k]);
          const same = other.patch === slot.patch && otherAnchor.every((i, k) => i === anchor[k]);
          const order =
            key(otherAnchor, other)
              .map((part, k) => part - own[k])
              .find((gap) => gap !== 0) ?? 0;
          if (!same && (options.order === 'simultaneous' || order * (backward ? -1 : 1) >= 0)) return;
          const weight = same ? shareKept(local, slot.member, other.member) : omegaOf(other);
          this.entries.push({
            position: row * size + cell.indexOf(otherAnchor) * slots.length + column,
            value: [weight * re, weight * im],
            distance,
          });
        });
      });
    }
  }

  at(theta: readonly number[]): Matrix {
    const { gather } = this;
    const phases = this.distances.map((offset) => phase(inner(offset, theta)));
    const splitting = new Matrix(gather.rows, gather.rows);
    for (const { position, value, distance } of this.entries) {
      const [cos, sin] = phases[distance];
      splitting.re[position] += value[0] * cos - value[1] * sin;
      splitting.im[position] += value[0] * sin + value[1] * cos;
    }
    const solved = splitting.solve(gather);
    if (!solved) throw new InputError('the smoother divides by a singular diagonal');
    return this.scatter.times(solved);
  }
}
