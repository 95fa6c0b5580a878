/** The processes that share a solve. Every one of them makes the same calls in the same order. */
export interface Communicator {
  readonly rank: number;
  readonly size: number;
  /** Sends to one rank while it receives from another. Either may be undefined. */
  exchange(outgoing: Uint8Array, to: number | undefined, incoming: Uint8Array, from: number | undefined): void;
  /** Replaces each entry by its sum over all ranks. */
  sum(values: Float64Array): void;
  /** Rank r has filled the bytes from `bounds[r]` up to `bounds[r + 1]`; afterwards each has all. */
  gather(bytes: Uint8Array, bounds: readonly number[]): void;
}

/** The unknowns from `first` up to `end`. */
export interface Part {
  readonly first: number;
  readonly end: number;
}

export const SINGLE_PROCESS: Communicator = {
  rank: 0,
  size: 1,
  exchange: (outgoing, _to, incoming, from) => (from === undefined ? undefined : incoming.set(outgoing)),
  sum() {},
  gather() {},
};
