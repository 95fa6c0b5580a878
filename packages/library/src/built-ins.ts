import * as core from '@symgrid/sdk';
import type { Plugin } from '@symgrid/sdk';
import type { Options } from '@symgrid/core/options/options';
import { Workbench } from './workbench.js';
import { problemsPlugin } from '@symgrid/problems';
import { projectorsPlugin } from '@symgrid/projectors';
import { smoothersPlugin } from '@symgrid/smoothers';

const BUILT_IN_PLUGINS: readonly Plugin[] = [smoothersPlugin, projectorsPlugin, problemsPlugin];

/** A plugin, or a function that makes one from the library, and so needs to import nothing. */
export type PluginInput = Plugin | ((symgrid: typeof core) => Plugin);

export function openWorkbench(options: Options, plugins: readonly PluginInput[] = []): Workbench {
  const own = plugins.map((plugin) => (typeof plugin === 'function' ? plugin(core) : plugin));
  return Workbench.of([...BUILT_IN_PLUGINS, ...own], options);
}
