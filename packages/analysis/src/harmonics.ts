// A cycle over any number of grids, on the waves that it couples: the frequencies θ + 2πk/shape of a cell that holds whole blocks of
// the coarsest grid. On those, A is block diagonal, a transfer joins the waves that alias, and a smoother those of its own small cell.
import { cartesian, inner, leastCommonMultiple, once, product, range, sum } from '@symgrid/algebra/arrays';
import { Matrix, phase } from '@symgrid/algebra/dense/matrix';
import { lattice, shifted } from '@symgrid/algebra/spectra/search';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { Level, Vector } from '@symgrid/core/interfaces';
import type { Stage } from '@symgrid/core/multigrid/cycles';
import { FourierCell } from './fourier-cell.js';
import type { Smoothed, TwoGrid } from './two-grid.js';

/** A level that has a coarser one. */
export interface FourierStage extends Smoothed {
  readonly twoGrid: TwoGrid;
}

/** Runs a cycle from x = 0, given its stages and its coarsest solve. */
export type Walk = (stages: readonly Stage[], solveCoarsest: Stage['down'], x: Vector, b: Vector) => void;

/** Setting up a small cell takes as long as this many multiply-adds, and as many for each entry of a product of two of its matrices. */
const COST = { cell: 1e5, entry: 40 };

class Column extends Matrix implements Vector {
  declare readonly isVector: true;

  constructor(size: number) {
    super(size, 1);
  }
}

/** A complex matrix with few entries. */
class Sparse {
  /** Row, column, real part and imaginary part of each. */
  private readonly entries: number[] = [];

  /** The rows of `block` are those of these waves in turn, and so are its columns. */
  place(block: Matrix, rowWaves: readonly number[], columnWaves: readonly number[]): void {
    const [height, width] = [block.rows / rowWaves.length, block.columns / columnWaves.length];
    for (let i = 0, k = 0; i < block.rows; i++) {
      const row = rowWaves[Math.floor(i / height)] * height + (i % height);
      for (let j = 0; j < block.columns; j++, k++)
        this.entries.push(row, columnWaves[Math.floor(j / width)] * width + (j % width), block.re[k], block.im[k]);
    }
  }

  /** y += sign · this · x */
  addTo(y: Matrix, { re, im }: Matrix, sign = 1): void {
    const { entries } = this;
    for (let k = 0; k < entries.length; k += 4) {
      const i = entries[k];
      const j = entries[k + 1];
      y.re[i] += sign * (entries[k + 2] * re[j] - entries[k + 3] * im[j]);
      y.im[i] += sign * (entries[k + 2] * im[j] + entries[k + 3] * re[j]);
    }
  }
}

function clear({ re, im }: Column): void {
  re.fill(0);
  im.fill(0);
}

export class Harmonics {
  /** Of each level, finest first. */
  readonly shapes: number[][];
  /** The order of the cycle's matrix. */
  readonly size: number;

  constructor(
    private readonly stages: readonly FourierStage[],
    private readonly coarsest: BlockSymbol,
    private readonly walk: Walk,
  ) {
    const finest = stages.reduceRight(
      (below, { twoGrid, level }) =>
        below.map((n, k) => leastCommonMultiple(n * twoGrid.steps[k], level.cell.shape[k])),
      range(coarsest.dimension).fill(1),
    );
    this.shapes = [finest];
    for (const { twoGrid } of stages) this.shapes.push(this.shapes.at(-1)!.map((n, k) => n / twoGrid.steps[k]));
    this.size = product(finest) * stages[0].twoGrid.f.rows;
  }

  /** The multiply-adds of making the cycle at one θ. */
  get cost(): number {
    return sum(
      this.stages.map(({ level: { cell, symbol } }, depth) => {
        const cells = product(this.shapes[depth]) / cell.blocks.length;
        return cells * (COST.cell + COST.entry * (cell.blocks.length * symbol.rows) ** 3);
      }),
    );
  }

  /** The product of M A with a column. */
  preconditioned(finest: readonly number[]): (error: Matrix) => Matrix {
    let theta = finest;
    const parts = this.stages.map((stage, depth) => {
      const part = this.stageAt(stage, depth, theta);
      theta = theta.map((angle, k) => angle * stage.twoGrid.steps[k]);
      return part;
    });
    const inverse = blockDiagonal(this.shapes.at(-1)!, theta, (frequency) => {
      const block = this.coarsest.evaluate(frequency);
      return block.inverse() ?? block.scale(0);
    });
    const solveCoarsest = (x: Column, b: Column): void => {
      clear(x);
      inverse.addTo(x, b);
    };
    return (error) => {
      const [x, b] = [new Column(this.size), new Column(this.size)];
      parts[0].a.addTo(b, error);
      this.walk(parts, solveCoarsest as Stage['down'], x, b);
      return x;
    };
  }

  private stageAt(
    { twoGrid, level, smoothing }: FourierStage,
    depth: number,
    theta: readonly number[],
  ): Stage & { readonly a: Sparse } {
    const { f, transfer, steps, kept } = twoGrid;
    const [shape, below] = [this.shapes[depth], new FourierCell(this.shapes[depth + 1])];
    const [all, adjoint] = [new FourierCell(shape), transfer.restriction];
    const [a, p, r] = [blockDiagonal(shape, theta, (frequency) => f.evaluate(frequency)), new Sparse(), new Sparse()];
    lattice(shape).forEach((eta, wave) => {
      const [frequency, alias] = [shifted(theta, eta), below.indexOf(all.blocks[wave])];
      const [block, [cos, sin]] = [transfer.symbol.evaluate(frequency), phase(inner(kept, frequency))];
      p.place(block.scale([cos / product(steps), sin / product(steps)]), [wave], [alias]);
      r.place((adjoint?.evaluate(frequency) ?? block.adjoint()).scale([cos, -sin]), [alias], [wave]);
    });

    const { cell } = level;
    const basis = cell.waves(theta, () => Matrix.identity(f.rows));
    const back = basis.adjoint().scale(1 / cell.blocks.length);
    const apart = shape.map((n, k) => n / cell.shape[k]);
    const [spare, residualVector] = [0, 1].map(() => new Column(product(shape) * f.rows));
    const residual = (x: Column, b: Column, into: Column): void => {
      into.re.set(b.re);
      into.im.set(b.im);
      a.addTo(into, x, -1);
    };
    const smoother = (step: Stage['down']): Stage['down'] => {
      const matrix = once(() => {
        const m = new Sparse();
        for (const first of cartesian(apart.map(range))) {
          level.tune(theta.map((angle, k) => angle + (2 * Math.PI * first[k]) / shape[k]));
          const waves = cell.blocks.map((j) => all.indexOf(first.map((i, k) => i + apart[k] * j[k])));
          m.place(back.times(level.matrixOf(step)).times(basis), waves, waves);
        }
        return m;
      });
      return (x, b) => {
        residual(x as Column, b as Column, spare);
        matrix().addTo(x as Column, spare);
      };
    };
    const [coarseX, coarseB] = [0, 1].map(() => new Column(below.blocks.length * transfer.symbol.columns));
    return {
      a,
      level: { clear } satisfies Pick<Level, 'clear'>,
      down: smoother(smoothing.down),
      up: smoother(smoothing.up),
      alone: smoother(smoothing.alone),
      residual: residual as Stage['residual'],
      restrict(fine, coarse) {
        clear(coarse as Column);
        r.addTo(coarse as Column, fine as Column);
      },
      prolong: (coarse, fine) => p.addTo(fine as Column, coarse as Column),
      r: residualVector,
      coarseX,
      coarseB,
    };
  }
}

function blockDiagonal(
  shape: readonly number[],
  theta: readonly number[],
  blockAt: (frequency: number[]) => Matrix,
): Sparse {
  const result = new Sparse();
  lattice(shape).forEach((eta, wave) => result.place(blockAt(shifted(theta, eta)), [wave], [wave]));
  return result;
}
