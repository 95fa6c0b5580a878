import { InputError, type PluginInput } from '@symgrid/library';

/** The same text works as a file for `-plugin`. */
export async function typedPlugins(text: string | undefined): Promise<PluginInput[]> {
  if (text === undefined) return [];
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
