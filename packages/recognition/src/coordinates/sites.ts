import { modulo, product, range, spreadIndex } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { counting } from '@symgrid/algebra/sparse/renumbered';
import { type Lattice, latticeOf } from '../lattice.js';
import { type Lines, STRETCH } from './lines.js';

const SAMPLES = 200;
/** Crossings of lines for each unknown, and phases in a period. The nodes of a tetrahedron of degree 4 take few of theirs. */
const MOST = { crossings: 100, phases: 20_000, crowd: 128, crowdOnLine: 6, multiple: 4 };
/** The share of the unknowns that must meet another when they are moved by a period. */
const REPEATED = 0.8;

/** The crossings of the lines, and the unknowns at each. A site's phase is its place within a period. */
export class Sites {
  /** For each unknown: how many before it share its site. */
  readonly turns: Uint8Array;
  /** For each phase: the most unknowns that share a site. */
  readonly crowds: Uint8Array;
  readonly lattice: Lattice;
  /** By direction and line: what it adds to the phase. The line after a vertex adds nothing. */
  readonly phases: readonly Int32Array[];
  private readonly counts: Uint8Array;

  /** `rings` has the length of each periodic direction, and 0 for the others. Undefined if the sites do not repeat. */
  static of(
    a: SparseMatrix,
    lines: Lines,
    rings: readonly number[],
    lattice = latticeOf(a, lines.places, rings),
  ): Sites | undefined {
    const fits = ({ periods }: Lattice): boolean =>
      product(periods) <= MOST.phases && lines.counts.every((count, t) => count === 1 || count >= 2 * periods[t]);
    if (product(lines.counts) > Math.min(2 ** 31 - 1, MOST.crossings * a.rows) || !fits(lattice)) return undefined;
    const sites = new Sites(lines, rings, lattice);
    return sites.crowds.every((crowd) => crowd <= (lines.dimension > 1 ? MOST.crowd : MOST.crowdOnLine)) &&
      fits(sites.lattice)
      ? sites
      : undefined;
  }

  private constructor(
    readonly lines: Lines,
    readonly rings: readonly number[],
    { periods: least, origin: farthest }: Lattice,
  ) {
    const rows = lines.places.length / 3;
    [this.turns, this.counts] = [new Uint8Array(rows), new Uint8Array(product(lines.counts))];
    for (let row = 0; row < rows; row += STRETCH) this.count(row, Math.min(rows, row + STRETCH));
    const periods = least.map((period, t) => this.leastRepeat(t, period));
    // Where no row reaches farther than the others, the vertices are on the outer lines.
    const origin = farthest.map((line, t) => (periods[t] > least[t] ? line % least[t] : line));
    this.lattice = { periods, origin };
    this.phases = lines.counts.map((count, t) =>
      counting(count).map((line) => product(periods.slice(t + 1)) * modulo(line - origin[t] - 1, periods[t])),
    );
    this.crowds = new Uint8Array(product(periods));
    for (let row = 0; row < rows; row += STRETCH) this.findCrowds(row, Math.min(rows, row + STRETCH));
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

  /** A function that lists the unknowns at a row's site, ascending. */
  companions(): (row: number) => number[] {
    const [last, before] = [new Int32Array(this.counts.length), new Int32Array(this.turns.length)];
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
    const { turns, counts } = this;
    for (let row = first; row < end; row++) {
      const site = this.siteOf(row);
      turns[row] = counts[site];
      if (counts[site] <= MOST.crowd) counts[site]++;
    }
  }

  private findCrowds(first: number, end: number): void {
    const { turns, crowds } = this;
    for (let row = first; row < end; row++) {
      const phase = this.phaseOf(row);
      if (turns[row] >= crowds[phase]) crowds[phase] = turns[row] + 1;
    }
  }

  /** On a staggered grid all rows reach equally far, and only the empty sites show the period. */
  private leastRepeat(t: number, period: number): number {
    const { places, counts } = this.lines;
    const sample = range(SAMPLES).map((k) => spreadIndex(this.turns.length, k));
    const repeats = (shift: number): boolean => {
      const inside = sample.filter((row) => places[3 * row + t] + shift < counts[t]);
      const met = inside.filter((row) => this.counts[this.siteOf(row) + shift * product(counts.slice(t + 1))] > 0);
      return met.length >= REPEATED * inside.length;
    };
    return (
      range(MOST.multiple)
        .map((k) => (k + 1) * period)
        .find(repeats) ?? period
    );
  }
}
