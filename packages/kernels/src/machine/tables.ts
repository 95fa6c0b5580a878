// The records that the kernels read from memory, as byte offsets of their fields. Fields are 32-bit integers unless
// noted. A stencil is compiled to these records (runtime/emit.ts); a back end walks them, or turns them into code.

export type Precision = 'single' | 'double';
export const BYTES: Readonly<Record<Precision, number>> = { single: 4, double: 8 };

export const PAGE_BYTES = 65536;
export const MAX_PAGES = 65536;

/** The most vectors that one kernel call works on. */
export const SLOTS = 5;

/** What a kernel works on. A call does a range of its units: slabs of a grid, or stretches of a vector. */
export const JOB = {
  /** For the vector in each slot, the address at which its unit 0 would lie. */
  vectors: 0,
  pass: 24,
  /** Elements in a unit of a vector. */
  unitLength: 28,
  /** Where each unit leaves its share of an inner product, as a double. */
  partials: 32,
  /** 64 bits. */
  kernel: 40,
  /** Two doubles, or the 64-bit address of an array outside the heap. */
  scalars: 48,
  size: 64,
} as const;

/** A job's units from `from` up to `to`. */
export const CALL = { job: 0, from: 4, to: 8, size: 12 } as const;

/** A sweep over the grid. */
export const PASS = { groups: 0, groupsEnd: 4, order: 8, strides: 12, size: 12 + 16 * SLOTS } as const;
export const ORDERS = ['any', 'ascending', 'descending'] as const;

/** How far apart the rows of one slot lie. `pair` is for a back end that does two rows at once. */
export const STRIDES = { slab: 0, row: 4, thread: 8, pair: 12, size: 16 } as const;

/**
 * The rows of the grid that share their steps: slabs first, first + stride, … below end, and `rows` rows in each. The
 * stride of the slabs is a power of two. `paired` is the back end's own.
 */
export const GROUP = {
  first: 0,
  end: 4,
  stride: 8,
  firstRow: 12,
  rows: 16,
  rowStride: 20,
  steps: 24,
  stepsEnd: 28,
  paired: 32,
  size: 36,
} as const;

/**
 * A list of assignments, run at `count` neighbouring places. They start at a position of each slot's own, in bytes from
 * its row. `code` has 64 bits, and is the back end's own.
 */
export const STEP = { kind: 0, count: 4, list: 8, listEnd: 12, code: 16, positions: 24, size: 24 + 4 * SLOTS } as const;

/** How a step moves along its row. `interleave` and `separate` take one assignment's terms as subrows to copy. */
export const STEP_KINDS = ['parallel', 'ascending', 'descending', 'interleave', 'separate'] as const;
export type StepKind = (typeof STEP_KINDS)[number];
/** A step of formulas has one of the first three kinds, and this is added to its number. */
export const OF_FORMULAS = STEP_KINDS.length;

/**
 * An assignment is a head, which names the target and the end of its terms, followed by the terms. `slot` is 4 times
 * the slot's number, `offset` is in bytes from that slot's position, and `value` has the pass's precision.
 */
export const TERM = { slot: 0, offset: 4, value: 8, end: 8, size: 16 } as const;

/**
 * A formula works on two numbers for each place, `part` and `total`, which start as zero. With s = part + total:
 *
 *     add       part += value · u           weigh   total += value · part · u;  part = 0
 *     product   part += u · v               scale   part = value · s · u;  total = 0
 *     negative  part −= u · v               invert  part = s / (s + value)²;  total = 0
 *     store     u = s, and the formula ends
 *
 * For a tiny value, `invert` gives 1/s, and leaves 0 as it is.
 */
export const OPERATIONS = ['product', 'negative', 'add', 'weigh', 'store', 'scale', 'invert'] as const;
export type OperationName = (typeof OPERATIONS)[number];

/** Slots and offsets are as in TERM. v lies where the value would. u is fetched `ahead` bytes further on, for a later row. */
export const OPERATION = { code: 0, ahead: 4, u: 8, v: 16, value: 16, size: 24 } as const;

/** How slabs of one kind lie in the user's order, in bytes. `stride` parts a subrow's neighbours there. */
export const COPY = { slab: 0, orderedSlab: 4, stride: 8, runsEnd: 12, runs: 16 } as const;

/** A subrow of a slab, and where its unknowns start in the user's order. All in bytes. */
export const RUN = { element: 0, index: 4, bytes: 8, size: 12 } as const;

/**
 * A pass over compressed rows, with the vectors y, x and b. For each row i, s = Σ a_ij x_j. Then, as its flags say, s = b_i − s;
 * s = w_i s; s += y_i; and y_i = s. Unit u has the rows from `ranges[2u]` up to `ranges[2u + 1]`, by a step of 1 or −1.
 * The first four fields have 64 bits: addresses outside the heap for a back end that can reach those, and else in it.
 */
export const ROWS = {
  starts: 0,
  columns: 8,
  values: 16,
  weights: 24,
  ranges: 32,
  step: 36,
  flags: 40,
  size: 48,
} as const;
export const ROW_FLAGS = { subtract: 1, weigh: 2, add: 4 } as const;

export const MAX_THREADS = 256;
export const MAX_CHUNKS = 256;

/** The words by which threads share a program, from the start of the team's memory; see team.ts. */
export const TEAM = {
  /** For each chunk the address of its first call, and then the end of the last. */
  program: 256,
  chunks: 260,
  threads: 264,
  spins: 268,
  failed: 272,
  /** 64 bits: where the heap lies, for native code. */
  heap: 280,
  /** Idle workers touch the pages from `untouched` up to `wanted`, which the solve will need. */
  wanted: 288,
  untouched: 640,
  /** For native code: where the heap of those pages lies, in 64 bits, and how many workers are at one. */
  touched: 296,
  touching: 644,
  /** Counts the programs. */
  epoch: 384,
  unfinished: 512,
  /** For native code: how many sleep on `epoch`, and on `unfinished`. */
  sleepers: 768,
  waiting: 772,
  /** A word for each chunk: the number of threads while it is free, and then 0. */
  claims: 1024,
  /** A word for each worker: 1 while it runs. */
  alive: 2048,
  size: 4096,
} as const;

/** This many bytes of ones end at MASK_END, and as many zeros follow. A load from within masks a partly filled register. */
export const MASK_BYTES = 128;
export const MASK_END = 128;

/** Each thread keeps the position of each slot in a frame of its own, on its own cache line. */
export const FRAMES = TEAM.size;
export const FRAME_BYTES = 128;

/** The jobs that wait to be run, and room for a program with one call for each. */
export const MAX_JOBS = 256;
export const JOBS = FRAMES + MAX_THREADS * FRAME_BYTES;
export const CALLS = JOBS + MAX_JOBS * JOB.size;

/** The first byte that is free for allocation. */
export const HEAP_START = CALLS + MAX_JOBS * (CALL.size + 4);

/** Fills a field of 64 bits. */
export function writeAddress(words: Int32Array, place: number, address: number): void {
  words[place / 4] = address % 2 ** 32;
  words[place / 4 + 1] = address / 2 ** 32;
}
