// The records that the kernels read from memory, as byte offsets of their fields. Fields are 32-bit integers unless
// noted. A stencil is compiled to these records (runtime/emit.ts), and the kernels walk them.

export type Precision = 'single' | 'double';
export const BYTES: Readonly<Record<Precision, number>> = { single: 4, double: 8 };

/** The most vectors that one kernel call works on. */
export const SLOTS = 4;

/** One call of a kernel, which does a range of its units: slabs of a grid, or stretches of a vector. */
export const JOB = {
  /** The address of the vector in each slot. */
  vectors: 0,
  pass: 16,
  /** Elements in a unit of a vector. */
  unitLength: 20,
  /** Where each unit leaves its share of an inner product, as a double. */
  partials: 24,
  /** Up to four doubles. */
  scalars: 32,
  size: 64,
} as const;

/** A sweep over the grid. Each slot has three strides: per slab, per row of a slab, and per thread. */
export const PASS = { groups: 0, groupsEnd: 4, descending: 8, strides: 12, size: 12 + 12 * SLOTS } as const;

/** The rows of the grid that share their steps: slabs first, first + stride, … below end, and `rows` rows in each. */
export const GROUP = {
  first: 0,
  end: 4,
  stride: 8,
  firstRow: 12,
  rows: 16,
  rowStride: 20,
  steps: 24,
  stepsEnd: 28,
  size: 32,
} as const;

/** A list of assignments, run at `count` neighbouring positions of a row from byte `position` on. */
export const STEP = { kind: 0, count: 4, position: 8, list: 12, listEnd: 16, size: 20 } as const;

/** How a step moves along its row. `interleave` and `separate` take one assignment's terms as planes to copy. */
export const STEP_KINDS = ['parallel', 'ascending', 'descending', 'interleave', 'separate'] as const;
export type StepKind = (typeof STEP_KINDS)[number];

/**
 * An assignment is a head, which names the target and the end of its terms, followed by the terms. `slot` is 4 times
 * the slot's number, `offset` is in bytes from that slot's row, and `value` has the pass's precision.
 */
export const TERM = { slot: 0, offset: 4, value: 8, end: 8, size: 16 } as const;

/** A plane of a slab, and where its unknowns start in the user's order. All in bytes. */
export const RUN = { element: 0, index: 4, bytes: 8, size: 12 } as const;

/** Each thread keeps the address of the current row of each slot in a frame of its own, on its own cache line. */
export const FRAMES = 4096;
export const FRAME_BYTES = 128;
export const MOST_THREADS = 256;

/** Where the one job in progress is written. */
export const JOB_ADDRESS = 128;

export const MOST_CHUNKS = 256;

/** The addresses of the words by which threads share that job; see team-kernels.ts. */
export const TEAM = {
  kernel: 256,
  first: 260,
  units: 264,
  chunks: 268,
  threads: 272,
  spins: 276,
  failed: 280,
  /** Idle workers touch the pages from `untouched` up to `wanted`, which the solve will need. */
  wanted: 284,
  untouched: 640,
  /** Counts the jobs. */
  epoch: 384,
  unfinished: 512,
  /** A word for each chunk: 1 while it is free. */
  claims: 1024,
  /** A word for each worker: 1 while it runs. */
  alive: 2048,
} as const;

/** 16 bytes of ones, then 16 of zeros: a load from within gives the mask of a partly filled vector. */
export const MASKS = 64;

/** The first byte that is free for allocation. */
export const HEAP_START = FRAMES + MOST_THREADS * FRAME_BYTES;
