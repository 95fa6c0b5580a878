import { ConvergenceError, InputError } from '@symgrid/library';
import {
  checkOverwrites,
  hearWarnings,
  isKey,
  openWorkbench,
  Options,
  parseOptions,
  suggestion,
  VERSION,
  watchReading,
} from '@symgrid/library/command';
import { launchOf } from '@symgrid/mpi';
import { restartWithin, tightAddressLimit } from './address-space.js';
import { type Command, COMMON_OPTIONS, EXIT, type ExitStatus } from './command.js';
import { optionList } from './help.js';
import { loadPlugins } from './plugin-loader.js';
import { aligned, print, readingProgress, tell, warn } from './terminal.js';

/** Each command is loaded only when it runs. */
const COMMANDS: Record<string, { readonly summary: string; load(): Promise<{ command: Command }> }> = {
  solve: { summary: 'solve a linear system', load: () => import('./commands/solve.js') },
  analyze: { summary: 'predict from the symbols how multigrid will do', load: () => import('./commands/analyze.js') },
  tune: { summary: 'find the options with the least predicted factor', load: () => import('./commands/tune.js') },
  spectrum: {
    summary: 'find the eigenvalues of a small system, beside the samples of its symbol',
    load: () => import('./commands/spectrum.js'),
  },
  sweep: {
    summary: 'run a study over lists of option values, into a table or a report',
    load: () => import('./commands/sweep.js'),
  },
  export: {
    summary: "write a problem's matrix, right-hand side and symbol",
    load: () => import('./commands/export.js'),
  },
  playground: {
    summary: 'write a page to try symbols, projectors and smoothers in a browser',
    load: () => import('./commands/playground.js'),
  },
  reproduce: {
    summary: "compute the paper's tables beside the published ones",
    load: () => import('./commands/reproduce.js'),
  },
  list: {
    summary: 'list the problems, methods, preconditioners, projectors and smoothers',
    load: () => import('./commands/list.js'),
  },
};

function overview(): string {
  const commands = aligned(Object.entries(COMMANDS).map(([name, { summary }]) => [`  ${name}`, summary]));
  return `usage: symgrid COMMAND [-option value …]\n\n${commands}\n\nsymgrid COMMAND -help lists a command's options.`;
}

async function main([name, ...words]: readonly string[]): Promise<ExitStatus> {
  if (name === undefined) {
    tell(overview());
    return EXIT.badInput;
  }
  if (/^(help|--?h(elp)?)$/.test(name)) {
    print(overview());
    return EXIT.done;
  }
  if (/^--?version$/.test(name)) {
    print(VERSION);
    return EXIT.done;
  }
  if (!Object.hasOwn(COMMANDS, name)) {
    const names = Object.keys(COMMANDS);
    throw new InputError(
      `"${name}" is not a command; the first word must be one of ${names.join(', ')}${suggestion(name, names)}`,
    );
  }
  const { command } = await COMMANDS[name].load();
  const flags = words.filter((word) => /^--?(full|json)$/.test(word) && command.takesOperands);
  const rest = words.filter((word) => !flags.includes(word)).map((word) => (word === '-h' ? '-help' : word));
  const count = command.takesOperands ? [...rest, '-end'].findIndex(isKey) : 0;
  const read: string[] = [];
  const entries = parseOptions([process.env.SYMGRID_OPTIONS ?? '', [...rest.slice(count), ...flags]], read);
  const options = Options.from(entries);
  const { json, help } = options.read(COMMON_OPTIONS);
  if (name !== 'solve' && options.has('mpi')) throw new InputError('only symgrid solve runs on MPI');
  const invocation = {
    operands: rest.slice(0, count),
    options,
    entries,
    inputs: [...read.map((path) => ['options_file', path] as const), ...entries.filter(([key]) => key === 'plugin')],
    workbench: openWorkbench(options, await loadPlugins(entries)),
    json,
  };
  watchReading(readingProgress);
  hearWarnings(warn);
  if (name !== 'sweep')
    checkOverwrites([...Object.entries(options.given()), ...invocation.inputs], name === 'solve' ? ['rhs', 'x0'] : []);
  if (!help) return command.run(invocation);
  command.declare(invocation);
  print(`usage: symgrid ${name} ${command.usage}\n\n${optionList(options.declared())}`);
  return EXIT.done;
}

function internalError(error: unknown): string {
  return `internal error, in symgrid or a plugin: ${(error as Error)?.stack ?? String(error)}`;
}

// Node would exit with 1, which here means that a solve did not converge.
process.on('uncaughtException', (error) => {
  tell(`symgrid: ${internalError(error)}`);
  process.exit(EXIT.internalError);
});

try {
  const limit = tightAddressLimit();
  process.exitCode = await (limit ? restartWithin(limit) : main(process.argv.slice(2)));
} catch (error) {
  // Most errors strike all ranks at once. The first then ends the job before the others repeat its message.
  const rank = launchOf()?.rank ?? 0;
  if (rank > 0) await new Promise((resume) => setTimeout(resume, 2000 + Math.min(rank, 10) * 200));
  const expected = error instanceof InputError || error instanceof ConvergenceError;
  tell(`symgrid: ${rank > 0 ? `on rank ${rank}: ` : ''}${expected ? error.message : internalError(error)}`);
  process.exitCode = !expected ? EXIT.internalError : error instanceof ConvergenceError ? EXIT.failed : EXIT.badInput;
}
