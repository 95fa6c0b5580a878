import { InputError } from '@symgrid/library';
import { describeUnused } from '@symgrid/library/command';
import { type Command, EXIT } from '../command.js';
import { aligned, print, printJson, warn } from '../terminal.js';

export const command: Command = {
  usage: '[problems|methods|preconditioners|projectors|smoothers|representations]',
  takesOperands: true,
  declare() {},
  run({ operands, options, workbench, json }) {
    const catalogue = workbench.catalogue();
    const wanted = operands.map((word) => word.replace(/s$/, ''));
    const stray = wanted.findIndex((word) => !catalogue.some(({ kind }) => kind === word));
    if (stray >= 0)
      throw new InputError(`there are no "${operands[stray]}" to list; usage: symgrid list ${this.usage}`);
    const sections = catalogue
      .filter(({ kind }) => wanted.length === 0 || wanted.includes(kind))
      .map((section) => ({
        ...section,
        components: section.components.map(({ name, help, plugin, isDefault, options: declared }) => ({
          name,
          help,
          plugin,
          default: isDefault,
          options: Object.keys(declared),
        })),
      }));
    options.unused().map(describeUnused).forEach(warn);
    if (json) printJson(Object.fromEntries(sections.map(({ kind, components }) => [`${kind}s`, components])));
    else {
      const texts = sections.map(({ kind, selector, components }) => {
        const lines = aligned(
          components.map((item) => [`  ${item.name}${item.default ? ' (default)' : ''}`, item.help]),
        );
        return `${kind}s: ${selector ? `-${selector} NAME` : 'named by the operator'}\n${lines}`;
      });
      print(texts.join('\n\n'));
    }
    return EXIT.done;
  },
};
