import { InputError, type PluginInput } from '@symgrid/library';

/** The same text works as a file for `-plugin`. */
export async function typedPlugins(text: string): Promise<PluginInput[]> {
  if (/^\s*import\s[^(]/m.test(text))
    throw new InputError('the page can import nothing; export a function, and it is given the library');
  // A page that was opened from a file may not import a blob.
  const url = `data:text/javascript,${encodeURIComponent(text)}`;
  const exports = (await import(url)) as { default?: PluginInput | PluginInput[]; plugin?: PluginInput };
  const plugin = exports.default ?? exports.plugin;
  if (!plugin)
    throw new InputError('there is no default export; write: export default (symgrid) => ({ name, projectors })');
  return [plugin].flat();
}

/** "line N: " if the typed text is at fault. A syntax error has no stack, and only the event of an uncaught error tells its place. */
export function lineOf(error: unknown): string {
  let place = '';
  const note = (event: ErrorEvent): void => {
    event.preventDefault();
    if (event.filename.startsWith('data')) place = `line ${event.lineno}: `;
  };
  addEventListener('error', note);
  reportError(error);
  removeEventListener('error', note);
  return place;
}
