import { host } from '@symgrid/host';
import { InputError } from '@symgrid/algebra/errors';
import { HEAP_START, MASK_BYTES, MASK_END, MAX_PAGES, PAGE_BYTES } from './tables.js';

/** One WebAssembly memory holds 4 GiB. The last page stays free, since kernels read a little past their data. */
export const HEAP_BYTES = (MAX_PAGES - 1) * PAGE_BYTES;

const MIN_FOR_HUGE_PAGES = 16 * 2 ** 20;

// V8 does not count a shared memory's size when it decides to collect garbage, so heaps that are made and dropped in
// a loop would pile up. A released heap is therefore used again, unless it is collected first.
const spares: WeakRef<Heap>[] = [];
let acquired = 0;

/** The memory that the kernels work in, which never moves. Allocations are zeroed, and are only ever freed all at once. */
export class Heap {
  readonly memory = newMemory();
  words = new Int32Array(this.memory.buffer);
  singles = new Float32Array(this.memory.buffer);
  doubles = new Float64Array(this.memory.buffer);
  private top = HEAP_START;
  private sound = true;
  private advised = false;
  /** Memory from here on has never been handed out, and is still zero. */
  private untouched = HEAP_START;

  private constructor() {
    this.words.fill(-1, (MASK_END - MASK_BYTES) / 4, MASK_END / 4);
  }

  /** Releases a heap that is only being kept for later, so that it is used before a new one is made. */
  static reclaim: (() => void) | undefined;

  static inUse(): boolean {
    Heap.reclaim?.();
    return acquired > 0;
  }

  static acquire(): Heap {
    Heap.reclaim?.();
    acquired++;
    while (spares.length > 0) {
      const spare = spares.pop()?.deref();
      if (spare) return spare;
    }
    return new Heap();
  }

  /** After a failed job a thread may still be writing, so the heap is kept out of the pool. */
  condemn(): void {
    this.sound = false;
  }

  release(): void {
    acquired--;
    this.top = HEAP_START;
    if (this.sound) spares.push(new WeakRef(this));
  }

  /** Makes room for this many more bytes, or says how much memory would be needed. */
  reserve(bytes: number): void {
    const needed = this.top + bytes;
    if (needed + PAGE_BYTES <= this.words.byteLength) return;
    if (needed > HEAP_BYTES) throw tooLarge(needed, 'one process holds at most 4 GiB');
    const physical = host.memory.physicalBytes();
    if (needed > physical) throw tooLarge(needed, `the system has ${(physical / 2 ** 30).toFixed(1)} GiB`);
    const pages = this.words.length / (PAGE_BYTES / 4);
    const wanted = Math.ceil(needed / PAGE_BYTES) + 1;

    try {
      this.memory.grow(Math.min(MAX_PAGES, wanted + 32) - pages);
    } catch {
      throw tooLarge(needed, 'the system refused it; a ulimit -v may be too low');
    }
    if (needed > MIN_FOR_HUGE_PAGES && !this.advised) {
      host.memory.preferHugePages(this.words, HEAP_BYTES);
      this.advised = true;
    }
    this.words = new Int32Array(this.memory.buffer);
    this.singles = new Float32Array(this.memory.buffer);
    this.doubles = new Float64Array(this.memory.buffer);
  }

  allocate(bytes: number, alignment = 16): number {
    const address = Math.ceil(this.top / alignment) * alignment;
    const end = address + Math.ceil(bytes / 16) * 16;
    if (end + PAGE_BYTES > this.words.byteLength) this.reserve(end - this.top);
    if (address < this.untouched) this.words.fill(0, address / 4, Math.min(end, this.untouched) / 4);
    this.top = end;
    this.untouched = Math.max(this.untouched, end);
    return address;
  }

  /** Copies 32-bit integers into a new allocation. */
  store(values: readonly number[]): number {
    const address = this.allocate(4 * values.length);
    this.words.set(values, address / 4);
    return address;
  }
}

function newMemory(): WebAssembly.Memory {
  if (typeof WebAssembly === 'undefined') throw new InputError('symgrid needs WebAssembly, which --jitless turns off');
  try {
    return new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true });
  } catch {
    throw new InputError(host.memory.refusal);
  }
}

export function tooLarge(bytes: number, limit: string): InputError {
  const amount = bytes < 2 ** 30 ? `${Math.ceil(bytes / 2 ** 20)} MiB` : `${(bytes / 2 ** 30).toFixed(1)} GiB`;
  return new InputError(`this solve needs ${amount} of memory, but ${limit}`);
}
