import { modulo, product, range, spreadIndex } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { counting } from '@symgrid/algebra/sparse/renumbered';
import { type Lattice, latticeOf } from '../lattice.js';
import { type Lines, STRETCH } from './lines.js';

const SAMPLES = 200;
/** Sites for each unknown, and in a period. Both are large, as the nodes of tetrahedra of degree 4 take few of the sites. */
const MAX_SITES = { perUnknown: 100, perPeriod: 20_000 };
const MAX_PER_NODE = { onGrid: 128, onLine: 6 };
/** The true period may be up to this multiple of the one that the rows' reach suggests. */
const MAX_MULTIPLE = 4;
/** The share of the unknowns that must meet another when they are moved by a period. */
const REPEATED = 0.8;

/**
 * The unknowns at each site, which is a point where grid lines cross; a site that has any is a node. The pattern repeats
 * with the period of an element, and a site's phase is its index within that period.
 */
export class Sites {
  /** For each unknown: how many co-located ones come before it. */
  readonly indexAtNode: Uint8Array;
  /** For each phase: the unknowns per node, where that is greatest. */
  readonly unknownsPerNode: Uint8Array;
  readonly lattice: Lattice;
  /** A site's phase is the sum of these over the directions, at its line in each. The line after a vertex has 0. */
  readonly phases: readonly Int32Array[];
  private readonly counts: Uint8Array;

  /** `periodicLengths` has the length of each periodic direction, and 0 for the others. Undefined if the sites do not repeat. */
  static of(
    a: SparseMatrix,
    lines: Lines,
    periodicLengths: readonly number[],
    lattice = latticeOf(a, lines.places, periodicLengths),
  ): Sites | undefined {
    const fits = ({ periods }: Lattice): boolean =>
      product(periods) <= MAX_SITES.perPeriod &&
      lines.counts.every((count, t) => count === 1 || count >= 2 * periods[t]);
    if (product(lines.counts) > Math.min(2 ** 31 - 1, MAX_SITES.perUnknown * a.rows) || !fits(lattice))
      return undefined;
    const sites = new Sites(lines, periodicLengths, lattice);
    const most = lines.dimension > 1 ? MAX_PER_NODE.onGrid : MAX_PER_NODE.onLine;
    return sites.unknownsPerNode.every((count) => count <= most) && fits(sites.lattice) ? sites : undefined;
  }

  private constructor(
    readonly lines: Lines,
    readonly periodicLengths: readonly number[],
    { periods: least, origin: farthest }: Lattice,
  ) {
    const rows = lines.places.length / 3;
    [this.indexAtNode, this.counts] = [new Uint8Array(rows), new Uint8Array(product(lines.counts))];
    for (let row = 0; row < rows; row += STRETCH) this.count(row, Math.min(rows, row + STRETCH));
    const periods = least.map((period, t) => this.leastRepeat(t, period));
    // Where no row reaches farther than the others, the vertices are on the outer lines.
    const origin = farthest.map((line, t) => (periods[t] > least[t] ? line % least[t] : line));
    this.lattice = { periods, origin };
    this.phases = lines.counts.map((count, t) =>
      counting(count).map((line) => product(periods.slice(t + 1)) * modulo(line - origin[t] - 1, periods[t])),
    );
    this.unknownsPerNode = new Uint8Array(product(periods));
    for (let row = 0; row < rows; row += STRETCH) this.findUnknownsPerNode(row, Math.min(rows, row + STRETCH));
  }

  siteOf(row: number): number {
    const { places, counts } = this.lines;
    return (places[3 * row] * counts[1] + places[3 * row + 1]) * counts[2] + places[3 * row + 2];
  }

  phaseOf(row: number): number {
    const { phases, lines } = this;
    return (
      phases[0][lines.places[3 * row]] + phases[1][lines.places[3 * row + 1]] + phases[2][lines.places[3 * row + 2]]
    );
  }

  /** A function that lists the unknowns that are co-located with a row's, itself included, ascending. */
  colocated(): (row: number) => number[] {
    const [last, before] = [new Int32Array(this.counts.length), new Int32Array(this.indexAtNode.length)];
    for (let row = 0; row < before.length; row++) {
      before[row] = last[this.siteOf(row)] - 1;
      last[this.siteOf(row)] = row + 1;
    }
    return (row) => {
      const rows: number[] = [];
      for (let other = last[this.siteOf(row)] - 1; other >= 0; other = before[other]) rows.push(other);
      return rows.reverse();
    };
  }

  private count(first: number, end: number): void {
    const { indexAtNode, counts } = this;
    for (let row = first; row < end; row++) {
      const site = this.siteOf(row);
      indexAtNode[row] = counts[site];
      if (counts[site] <= MAX_PER_NODE.onGrid) counts[site]++;
    }
  }

  private findUnknownsPerNode(first: number, end: number): void {
    const { indexAtNode, unknownsPerNode } = this;
    for (let row = first; row < end; row++) {
      const phase = this.phaseOf(row);
      if (indexAtNode[row] >= unknownsPerNode[phase]) unknownsPerNode[phase] = indexAtNode[row] + 1;
    }
  }

  /** On a staggered grid all rows reach equally far, and only the empty sites show the period. */
  private leastRepeat(t: number, period: number): number {
    const { places, counts } = this.lines;
    const sample = range(SAMPLES).map((k) => spreadIndex(this.indexAtNode.length, k));
    const repeats = (shift: number): boolean => {
      const inside = sample.filter((row) => places[3 * row + t] + shift < counts[t]);
      const met = inside.filter((row) => this.counts[this.siteOf(row) + shift * product(counts.slice(t + 1))] > 0);
      return met.length >= REPEATED * inside.length;
    };
    return (
      range(MAX_MULTIPLE)
        .map((k) => (k + 1) * period)
        .find(repeats) ?? period
    );
  }
}
