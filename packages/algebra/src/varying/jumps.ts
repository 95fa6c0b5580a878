// Finds interfaces that cross elements. The matrix of an element with one coefficient is symmetric about its centre; theirs is not.
import { cartesian, range } from '../arrays.js';
import { ORIGIN, type Triple, triple } from '../stencils/grid.js';
import { spaced } from './survey.js';
import type { VaryingStencil } from './varying-stencil.js';

/** By dimension: the samples along each direction. */
const SAMPLES = [64, 14, 6];
/** An interface is searched for between samples whose diagonals have this ratio. */
const JUMP = 8;
const MAX_SEARCHES = 24;
/** A coefficient that grows tenfold across an element, evenly or exponentially, stays below this. */
const LOPSIDED = 0.42;

export function jumpsInElements(a: VaryingStencil, values: Float64Array): boolean {
  const { box, dimension, nodeOf, width } = a.grid;
  if (box.some(({ blocks, nodes }) => blocks > 1 && (nodes === 1 || blocks < 4))) return false;
  // The first node of a block, and the last before its vertex, lie inside the element and mirror each other.
  const mirror = range(width).find((c) => box.every(({ nodes }, t) => nodeOf[c][t] === Math.max(0, nodes - 2)))!;
  const own = a.entryAt(0, ORIGIN, 0)!;
  const sizeAt = (block: Triple): number => Math.log(Math.abs(a.valueAt(values, block, own)));

  const isLopsided = (block: Triple): boolean => {
    if (
      ![0, mirror].every((c) => a.entries[c].every((entry) => !a.storage.masked || a.isUnknown(values, block, entry)))
    )
      return false;
    const differences = new Map<string, number>();
    let total = 0;
    for (const [c, sign] of [
      [0, 1],
      [mirror, -1],
    ]) {
      for (const entry of a.entries[c].filter(({ offset, component }) => component !== c || offset.some(Boolean))) {
        const fromCentre = box.map(({ nodes }, t) =>
          nodes === 1 ? 0 : sign * (nodes * entry.offset[t] + nodeOf[entry.component][t] + 1 - nodes / 2),
        );
        const [key, value] = [fromCentre.join(), a.valueAt(values, block, entry)];
        differences.set(key, (differences.get(key) ?? 0) + sign * value);
        total += Math.abs(value);
      }
    }
    return [...differences.values()].reduce((all, each) => all + Math.abs(each), 0) > LOPSIDED * total;
  };
  /** Bisects, and keeps the half with the greater jump. */
  const crossesElement = (from: Triple, to: Triple): boolean => {
    const middle = triple((t) => (from[t] + to[t]) >> 1);
    if (middle.every((i, t) => i === from[t])) return isLopsided(from) || isLopsided(to);
    const first = Math.abs(sizeAt(middle) - sizeAt(from)) > Math.abs(sizeAt(middle) - sizeAt(to));
    return first ? crossesElement(from, middle) : crossesElement(middle, to);
  };

  const along = box.map(({ blocks }) => (blocks > 1 ? spaced(1, blocks - 2, SAMPLES[dimension - 1]) : [0]));
  let searches = 0;
  for (const sample of cartesian(along.map(({ length }) => range(length)))) {
    const from = triple((t) => along[t][sample[t]]);
    for (let s = 0; s < 3 && searches < MAX_SEARCHES; s++) {
      const to = triple((t) => along[t][sample[t] + Number(t === s)]);
      const jump = to[s] === undefined ? 0 : Math.abs(sizeAt(to) - sizeAt(from));
      if (!(jump > Math.log(JUMP) && jump < Infinity)) continue;
      if (crossesElement(from, to)) return true;
      searches++;
    }
  }
  return false;
}
