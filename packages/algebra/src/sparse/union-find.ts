import { counting } from './renumbered.js';

/** Disjoint sets of the numbers from 0. Each is known by its least member. */
export class UnionFind {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = counting(count);
  }

  rootOf(i: number): number {
    const { parents } = this;
    while (parents[i] !== i) i = parents[i] = parents[parents[i]];
    return i;
  }

  join(i: number, j: number): void {
    const first = this.rootOf(i);
    const second = this.rootOf(j);
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }
}
