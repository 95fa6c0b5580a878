import type { OptionEntry, Options, Workbench } from '@symgrid/library/command';

/** What a command is run with. */
export interface Invocation {
  /** The words between the command's name and its first option. */
  readonly operands: readonly string[];
  readonly options: Options;
  /** The options as they were given, in order. */
  readonly entries: readonly OptionEntry[];
  /** The options files and plugins that have been read, as entries for `checkOverwrites`. */
  readonly inputs: readonly OptionEntry[];
  readonly workbench: Workbench;
  /** Whether standard output is reserved for one JSON object. */
  readonly json: boolean;
}

export const EXIT = { done: 0, failed: 1, badInput: 2, internalError: 3 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

export interface Command {
  /** What may follow the command's name. */
  readonly usage: string;
  readonly takesOperands?: boolean;
  run(invocation: Invocation): ExitStatus | Promise<ExitStatus>;
  /** Reads the options that `run` would, without doing the work, so that `-help` can list them. */
  declare(invocation: Invocation): void;
}

export const COMMON_OPTIONS = {
  json: { type: 'boolean', default: false, help: 'print the result as one JSON object' },
  plugin: { type: 'any', help: 'a module with a plugin: a path, or the name of a package; may be repeated' },
  options_file: { type: 'string', help: 'a file with more options, which those given here override' },
  help: { type: 'boolean', default: false, help: 'list the options of the chosen components' },
} as const;
