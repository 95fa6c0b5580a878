// Numbers the unknowns as a grid of blocks, one for each period. If the nodes of a period form a tensor product, they are
// the block's nodes. Otherwise the block is one node, with all those unknowns as its components.
import { modulo, product, range, sum } from '@symgrid/algebra/arrays';
import { counting, Renumbered } from '@symgrid/algebra/sparse/renumbered';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { type Axis, Grid, nodeCount } from '@symgrid/algebra/stencils/grid';
import { newIndices } from '@symgrid/algebra/memory';
import { axisOf, EMPTIEST } from '../cut-grid.js';
import { labelsOf } from './colocated.js';
import { STRETCH } from './lines.js';
import type { Sites } from './sites.js';

export class Arrangement {
  readonly components: number;
  private readonly nodes: readonly number[];
  /** By direction and line: its node, counted from the first of a block. */
  private readonly nodeOf: readonly Int32Array[];
  /** An unknown's component is the first of its phase, plus its label. */
  private readonly firsts: Int32Array;
  private readonly labels: Uint8Array;

  constructor(
    private readonly a: SparseMatrix,
    private readonly sites: Sites,
    discontinuous: boolean,
    fields: Int32Array | undefined,
  ) {
    const { unknownsPerNode, lines, periodicLengths } = sites;
    const { periods, origin } = sites.lattice;
    const groups = discontinuous ? undefined : linedUp(sites);
    this.nodes = range(3).map((t) => (groups ? groups[t].at(-1)! + 1 : 1));
    this.components = groups ? Math.max(...unknownsPerNode) : sum([...unknownsPerNode]);
    this.firsts = new Int32Array(unknownsPerNode.length);
    for (let phase = 1; !groups && phase < unknownsPerNode.length; phase++)
      this.firsts[phase] = this.firsts[phase - 1] + unknownsPerNode[phase - 1];
    this.nodeOf = lines.counts.map((count, t) =>
      counting(count).map((line) => {
        const place = line + modulo(-origin[t] - 1, periods[t]);
        const block = Math.floor((periodicLengths[t] ? place % count : place) / periods[t]);
        return block * this.nodes[t] + (groups?.[t][place % periods[t]] ?? 0);
      }),
    );
    this.labels = labelsOf(a, sites, { discontinuous, shared: groups !== undefined, fields });
  }

  /**
   * The grid round the unknowns that are not `fixed`, and their order in it, which has −1 where the grid is cut away.
   * Undefined if it would be mostly empty, or if two unknowns have one place.
   */
  without(fixed: Uint8Array): { grid: Grid; view: Renumbered } | undefined {
    const { a, nodes, components, sites } = this;
    const used = sites.lines.counts.map((count) => new Uint8Array(count));
    for (let row = 0; row < a.rows; row += STRETCH)
      markLines(sites.lines.places, fixed, row, used[0], used[1], used[2]);
    const bounds = this.nodeOf.map((all, t) =>
      all.filter((_, line) => used[t][line] === 1 || sites.periodicLengths[t] > 0).sort(),
    );
    if (bounds[0].length === 0) return undefined;
    const box = bounds.map((all, t): Axis => ({
      ...axisOf(all.at(-1)! - all[0] + 1, nodes[t], -1 - all[0]),
      periodic: sites.periodicLengths[t] > 0,
    }));
    const lengths = box.map(nodeCount);
    if (
      product(lengths) * components > EMPTIEST * a.rows ||
      box.some((axis) => axis.periodic && axis.skipFirst + axis.skipLast > 0)
    )
      return undefined;
    const grid = new Grid([box.slice(2), [box[0], box[2]], box][sites.lines.dimension - 1], components);
    const steps = this.nodeOf.map((all, t) =>
      all.map((node) => (node - bounds[t][0]) * product(lengths.slice(t + 1)) * components),
    );
    const view = new Renumbered(a, newIndices(grid.size).fill(-1), newIndices(a.rows));
    for (let row = 0; row < a.rows; row += STRETCH)
      if (!this.number(view, fixed, row, steps[0], steps[1], steps[2])) return undefined;
    return { grid, view };
  }

  private number(
    { order, numbers }: Renumbered,
    fixed: Uint8Array,
    first: number,
    slabs: Int32Array,
    lines: Int32Array,
    nodes: Int32Array,
  ): boolean {
    const { sites, firsts, labels, components } = this;
    const { places } = sites.lines;
    for (let row = first, end = Math.min(fixed.length, first + STRETCH); row < end; row++) {
      numbers[row] = -1;
      if (fixed[row] === 1) continue;
      let index = slabs[places[3 * row]] + lines[places[3 * row + 1]] + nodes[places[3 * row + 2]];
      if (components > 1) index += firsts[sites.phaseOf(row)] + labels[row];
      if (order[index] !== -1) return false;
      order[index] = row;
      numbers[row] = index;
    }
    return true;
  }
}

function markLines(
  places: Int32Array,
  fixed: Uint8Array,
  first: number,
  slabs: Uint8Array,
  lines: Uint8Array,
  nodes: Uint8Array,
): void {
  for (let row = first, end = Math.min(fixed.length, first + STRETCH); row < end; row++)
    if (fixed[row] === 0) slabs[places[3 * row]] = lines[places[3 * row + 1]] = nodes[places[3 * row + 2]] = 1;
}

/**
 * By direction, the node of each line of a period. The nodes of simplices from degree 3 on lie beside the lines of a box's,
 * so neighbouring lines are joined until all have equally many nodes. Undefined unless that gives every node one site.
 */
function linedUp({ unknownsPerNode, lattice: { periods }, lines }: Sites): number[][] | undefined {
  const taken = range(unknownsPerNode.length).filter((phase) => unknownsPerNode[phase] > 0);
  if (taken.some((phase) => unknownsPerNode[phase] !== unknownsPerNode[taken[0]])) return undefined;
  if (taken.length === unknownsPerNode.length) return periods.map(range);
  const degree = Math.round(taken.length ** (1 / lines.dimension));
  const lineOf = (phase: number, t: number): number => Math.floor(phase / product(periods.slice(t + 1))) % periods[t];
  const groups = periods.map((period, t) =>
    range(period).map((line) =>
      Math.floor((degree * taken.filter((phase) => lineOf(phase, t) < line).length) / taken.length),
    ),
  );
  const nodes = new Set(taken.map((phase) => groups.map((group, t) => group[lineOf(phase, t)]).join()));
  return degree ** lines.dimension === taken.length && nodes.size === taken.length && degree > 1 ? groups : undefined;
}
