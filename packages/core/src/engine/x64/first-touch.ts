// Idle workers touch a new heap's pages. They would crash on memory that has been freed, so the heap is held meanwhile.
import type { Heap } from '../kernels/heap.js';
import { TEAM, writeAddress } from '../kernels/tables.js';
import type { Native } from '../../framework/host/host.js';

export class FirstTouch {
  private heap: Heap | undefined;
  private allowed: boolean | undefined;

  constructor(
    private readonly native: Native,
    private readonly words: Int32Array,
  ) {}

  start(heap: Heap, bytes: number): void {
    const { native, words } = this;
    if (!(this.allowed ??= native.beforeEnd(() => this.stop(this.heap)))) return;
    this.stop(this.heap);
    this.heap = heap;
    writeAddress(words, TEAM.touched, native.addressOf(heap.words));
    Atomics.store(words, TEAM.untouched / 4, 0);
    Atomics.store(words, TEAM.wanted / 4, bytes);
  }

  /** Lets go of this heap, if it is the one. */
  stop(heap: Heap | undefined): void {
    if (heap !== this.heap) return;
    Atomics.store(this.words, TEAM.wanted / 4, 0);
    while (Atomics.load(this.words, TEAM.touching / 4) > 0);
    this.heap = undefined;
  }

  letGoIfDone(): void {
    if (this.heap && this.words[TEAM.untouched / 4] >= this.words[TEAM.wanted / 4]) this.stop(this.heap);
  }
}
