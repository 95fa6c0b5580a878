// Operators along one direction of a closed box, from a formula for their entries.
import { BlockSymbol, type BoundaryCorrection, Matrix } from '@symgrid/sdk';
import { everywhere, type Terms } from '../tensor.js';

/** An entry between two nodes, which are counted along a line of this many blocks. */
export type Entry = (row: number, column: number, blocks: number) => number;

/** Blocks this near to an end may differ from the others. */
const MARGIN = 2;

/** `rows` and `columns` are nodes in a block. Entries reach to the next block at most. */
export function lineTerms(blocks: number, rows: number, columns: number, entry: Entry): Terms {
  const blockRow = (block: number, length: number): BlockSymbol =>
    new BlockSymbol(
      [-1, 0, 1].map((j) => ({
        offset: [j],
        block: Matrix.build(rows, columns, (k, l) => entry(block * rows + k, (block - j) * columns + l, length)),
      })),
    );
  const inside = blockRow(MARGIN, 2 * MARGIN + 1);
  const ends = Array.from({ length: Math.min(blocks, 2 * MARGIN) }, (_, k) =>
    k < MARGIN ? k : k - Math.min(blocks, 2 * MARGIN),
  );
  const changes = ends.flatMap((at): BoundaryCorrection[] => {
    const block = at < 0 ? blocks + at : at;
    const terms = blockRow(block, blocks)
      .plus(inside.scale(-1))
      .coefficients.filter(
        ({ offset: [j], block: change }) => change.norm() > 0 && block - j >= 0 && block - j < blocks,
      );
    return terms.length > 0 ? [{ at: [at], symbol: new BlockSymbol(terms) }] : [];
  });
  return [
    everywhere(new BlockSymbol(inside.coefficients.filter(({ offset: [j], block }) => j === 0 || block.norm() > 0))),
    ...changes,
  ];
}

/** The terms as a part of blocks of `size` rows, from this row and column on. */
export function placed(terms: Terms, size: number, row: number, column: number): Terms {
  return terms.map(({ at, symbol }) => ({
    at,
    symbol: new BlockSymbol(
      symbol.coefficients.map(({ offset, block }) => {
        const whole = new Matrix(size, size);
        for (let i = 0; i < block.rows; i++)
          whole.re.set(block.re.subarray(i * block.columns, (i + 1) * block.columns), (row + i) * size + column);
        return { offset, block: whole };
      }),
    ),
  }));
}

/** One term for each place. */
export function merged(terms: Terms): Terms {
  const places = new Map<string, BoundaryCorrection[]>();
  for (const term of terms) places.set(term.at.join(), [...(places.get(term.at.join()) ?? []), term]);
  return [...places.values()].map((alike) => ({
    at: alike[0].at,
    symbol: new BlockSymbol(alike.flatMap(({ symbol }) => symbol.coefficients)),
  }));
}
