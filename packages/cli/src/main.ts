import { ConvergenceError, InputError } from '@symgrid/core';
import { isKey, Options, suggestion, withOptionsFiles } from '@symgrid/core/internal';
import { type Command, EXIT, type ExitStatus } from './command.js';
import { optionList } from './help.js';
import { createRegistry } from './library.js';
import { loadPlugins } from './plugin-loader.js';
import { aligned, print, tell } from './terminal.js';
import { version } from './version.js';

/** Each command is loaded only when it runs. */
const COMMANDS: Record<string, { readonly summary: string; load(): Promise<{ command: Command }> }> = {
  solve: { summary: 'solve a linear system', load: () => import('./commands/solve.js') },
  analyze: { summary: 'predict from the symbols how multigrid will do', load: () => import('./commands/analyze.js') },
  reproduce: {
    summary: "compute the paper's tables beside the published ones",
    load: () => import('./commands/reproduce.js'),
  },
  list: {
    summary: 'list the problems, methods, preconditioners, projectors and smoothers',
    load: () => import('./commands/list.js'),
  },
};

const COMMON_OPTIONS = {
  json: { type: 'boolean', default: false, help: 'print the result as one JSON object' },
  plugin: { type: 'any', help: 'a module with a plugin: a path, or the name of a package; may be repeated' },
  options_file: { type: 'string', help: 'a file with more options, which those given here override' },
  help: { type: 'boolean', default: false, help: 'list the options of the chosen components' },
} as const;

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
    print(version());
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
  const entries = withOptionsFiles([process.env.SYMGRID_OPTIONS ?? '', [...rest.slice(count), ...flags]]);
  const options = Options.from(entries);
  const { json, help } = options.read(COMMON_OPTIONS);
  const invocation = {
    operands: rest.slice(0, count),
    options,
    registry: createRegistry(options, await loadPlugins(entries)),
    json,
  };
  if (!help) return command.run(invocation);
  command.declare(invocation);
  print(`usage: symgrid ${name} ${command.usage}\n\n${optionList(options.declared())}`);
  return EXIT.done;
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof InputError || error instanceof ConvergenceError)) throw error;
  tell(`symgrid: ${error.message}`);
  process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.failed;
}
