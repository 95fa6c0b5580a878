import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, type PluginInput } from '@symgrid/library';
import { fs } from './file-system.js';

/** The plugins of every `-plugin`: unlike other options, a later one adds to the earlier. */
export async function loadPlugins(entries: readonly (readonly [string, unknown])[]): Promise<PluginInput[]> {
  const names = entries.filter(([name]) => name === 'plugin').flatMap(([, value]) => [value].flat());
  if (!names.every((name) => typeof name === 'string'))
    throw new InputError('-plugin needs a path or the name of a package');
  const urls = new Map(names.flatMap((name) => name.split(',')).map((name) => [urlOf(name), name]));
  return (await Promise.all([...urls].map(([url, name]) => load(url, name)))).flat();
}

/** Node resolves a package name from the importing file, so a child process in the user's folder does the importing. */
function urlOf(name: string): string {
  if (fs.statSync(name, { throwIfNoEntry: false })?.isFile()) return pathToFileURL(resolve(name)).href;
  const { spawnSync } = createRequire(import.meta.url)('node:child_process') as typeof import('node:child_process');
  const script = 'process.stdout.write(import.meta.resolve(process.argv[1]))';
  const isPath = /^[./]|\.[cm]?[jt]s$/.test(name) && !name.startsWith('@');
  const url = isPath
    ? ''
    : spawnSync(process.execPath, ['--input-type=module', '-e', script, '--', name], { encoding: 'utf8' }).stdout;
  if (!url)
    throw new InputError(`-plugin ${name}: there is no such file, and no such package is installed in this folder`);
  return url;
}

async function load(url: string, name: string): Promise<PluginInput[]> {
  let exports: { default?: PluginInput | PluginInput[]; plugin?: PluginInput };
  const typed = /\.[cm]?ts$/.test(url);
  const compiled = typed && (await registerTsx(url));
  try {
    exports = (await import(url)) as typeof exports;
  } catch (error) {
    // A compiler's first line ends in a colon, and its second says what is wrong.
    const [cause] = String(error).replace(/:\n/, ': ').split('\n');
    throw new InputError(`-plugin ${name} cannot be loaded: ${cause}${hintFor(cause, typed, compiled)}`);
  }
  // A module that was compiled to CommonJS has its exports one step further in.
  if (Object(exports.default).__esModule) exports = exports.default as typeof exports;
  const plugin = exports.default ?? exports.plugin;
  if (!plugin)
    throw new InputError(
      `-plugin ${name} has no default export; end it with: export default { name, projectors: […] }`,
    );
  return [plugin].flat();
}

function hintFor(cause: string, typed: boolean, compiled: boolean): string {
  if (/find (package|module) 'symgrid'/.test(cause))
    return '; install symgrid beside it, or export a function: (symgrid) => ({ name, … })';
  if (!typed) return '';
  if (compiled)
    return /UNKNOWN_FILE_EXTENSION/.test(cause)
      ? '; tsx needs Node 20.6 or later, so compile it to JavaScript first'
      : '';
  const rename = /outside a module|token 'export'/.test(cause) ? 'name it .mts, ' : '';
  return `; for TypeScript, ${rename}run npm install -D tsx in its project, or compile it to JavaScript first`;
}

let tsx: Promise<unknown> | undefined;

/** Lets the tsx of the plugin's project compile it, if there is one. Otherwise Node does, from 22.18 on. */
async function registerTsx(url: string): Promise<boolean> {
  try {
    await (tsx ??= import(pathToFileURL(createRequire(url).resolve('tsx')).href));
    return true;
  } catch {
    return false;
  }
}
