import type { Options, Registry } from '@symgrid/core/internal';

/** What a command is run with. */
export interface Invocation {
  /** The words between the command's name and its first option. */
  readonly operands: readonly string[];
  readonly options: Options;
  readonly registry: Registry;
  /** Whether standard output is reserved for one JSON object. */
  readonly json: boolean;
}

export const EXIT = { done: 0, failed: 1, badInput: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

export interface Command {
  /** What may follow the command's name. */
  readonly usage: string;
  readonly takesOperands?: boolean;
  run(invocation: Invocation): ExitStatus | Promise<ExitStatus>;
  /** Reads the options that `run` would, without doing the work, so that `-help` can list them. */
  declare(invocation: Invocation): void;
}
