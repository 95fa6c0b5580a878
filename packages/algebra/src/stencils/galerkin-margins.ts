// Which block rows of R A Rᵀ differ from the interior one. Each direction is decided alone, from sparsity patterns.
import { range } from '../arrays.js';
import { type Axis, hasNode, locate, OUTSIDE } from './grid.js';
import { marginBlocks, type Margins, marginsAround, withCuts } from './by-class.js';
import type { Stencil } from './stencil.js';

export function galerkinMargins(r: Stencil, a: Stencil): Margins {
  return marginsAround(r.rowGrid, (t) => {
    const { blocks } = r.rowGrid.box[t];
    if (!a.rowGrid.fromBox([0, 1, 2]).includes(t)) return [];
    const restriction = patternOf(r, t);
    const operator = patternOf(a, t);
    const widest = ({ head, tail }: Margins): number => Math.max(head[t], tail[t]);
    const spread = r.reach.high[t] - r.reach.low[t] + a.radius[t];
    const depth = Math.ceil((spread + widest(a.margins)) / r.step[t]) + widest(r.margins) + 2;
    // The fine blocks that a row can meet, and the coarse ones, must come near an end for it to differ.
    const [{ low, high }, step, apart] = [r.reach, r.step[t], Math.floor(spread / r.step[t])];
    const isClear = (block: number): boolean =>
      wellInside(a, t, step * block + low[t] - a.radius[t], step * block + high[t] + a.radius[t]) &&
      wellInside(r, t, block - apart, block + apart);
    return marginBlocks(blocks, depth, depth).filter(
      (block) => !isClear(block) && differs(r, a, t, restriction, operator, block),
    );
  });
}

/** For each node of a block row: its columns along one direction, in nodes from the row's origin. */
type Pattern = number[][];

function patternOf({ rowGrid, columnGrid, reach, classes }: Stencil, t: number): Pattern {
  const { nodes } = columnGrid.box[t];
  // With one node to a block, the reach says enough.
  if (nodes === 1 && rowGrid.box[t].nodes === 1)
    return [range(reach.high[t] - reach.low[t] + 1).map((k) => k + reach.low[t])];
  const first = reach.low[t] * nodes;
  const met = range(rowGrid.box[t].nodes).map(() => new Uint8Array((reach.high[t] + 1) * nodes - first));
  const nodeOf = Int32Array.from(columnGrid.nodeOf, (node) => node[t] - first);
  const patterns = met.map(() => new Set<readonly number[]>());
  for (const rows of classes.all())
    rows.forEach(({ columns }, component) => patterns[rowGrid.nodeOf[component][t]].add(columns));
  patterns.forEach((ofNode, node) => ofNode.forEach((columns) => mark(met[node], columns, t, nodes, nodeOf)));
  return met.map((marks) => range(marks.length).flatMap((k) => (marks[k] ? [first + k] : [])));
}

function mark(marks: Uint8Array, columns: readonly number[], t: number, nodes: number, nodeOf: Int32Array): void {
  for (let k = 0; k < columns.length; k += 4) marks[columns[k + t] * nodes + nodeOf[columns[k + 3]]] = 1;
}

/** Whether some path I → i → j → J meets an exceptional row, or skips a missing fine node on its way to a real J. */
function differs(r: Stencil, a: Stencil, t: number, restriction: Pattern, operator: Pattern, block: number): boolean {
  const [coarse, fine, step] = [r.rowGrid.box[t], a.rowGrid.box[t], r.step[t]];
  if (inMargin(coarse, r.margins, t, block)) return true;
  const present = (position: number): boolean => hasNode(fine, 0, position);
  const reached = new Set<number>();
  const broken = new Set<number>();
  for (let node = 0; node < coarse.nodes; node++) {
    if (!hasNode(coarse, block, node)) continue;
    for (const distance of restriction[node]) {
      const i = step * block * fine.nodes + distance;
      const fineBlock = Math.floor(i / fine.nodes);
      if (present(i) && inMargin(fine, a.margins, t, fineBlock)) return true;
      for (const next of operator[i - fineBlock * fine.nodes]) {
        const j = fineBlock * fine.nodes + next;
        reached.add(j);
        if (!present(i) || !present(j)) broken.add(j);
      }
    }
  }
  const seam = fine.periodic && fine.blocks !== step * coarse.blocks;
  for (let node = 0; node < coarse.nodes; node++) {
    for (const distance of restriction[node]) {
      for (const j of reached) {
        const other = (j - distance) / (step * fine.nodes);
        if (!Number.isInteger(other) || !hasNode(coarse, other, node)) continue;
        if (broken.has(j) || inMargin(coarse, r.margins, t, other)) return true;
        if (seam && locate(coarse, other) !== other) return true;
      }
    }
  }
  return false;
}

function wellInside({ rowGrid, margins }: Stencil, t: number, first: number, last: number): boolean {
  const { head, tail } = withCuts(rowGrid, margins);
  return first >= head[t] && last < rowGrid.box[t].blocks - tail[t];
}

function inMargin(axis: Axis, { head, tail }: Margins, t: number, block: number): boolean {
  const i = locate(axis, block);
  return i !== OUTSIDE && (i < head[t] || i >= axis.blocks - tail[t]);
}
