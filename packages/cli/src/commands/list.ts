import { InputError } from '@symgrid/library';
import { describeUnused, type Workbench } from '@symgrid/library/command';
import { type Command, EXIT } from '../command.js';
import { aligned, print, printJson, warn } from '../terminal.js';

type Section = ReturnType<Workbench['catalogue']>[number];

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
    const sections = catalogue.filter(({ kind }) => wanted.length === 0 || wanted.includes(kind));
    options.unused().map(describeUnused).forEach(warn);
    if (json)
      printJson(Object.fromEntries(sections.map(({ kind, components }) => [`${kind}s`, components.map(record)])));
    else print(sections.map(text).join('\n\n'));
    return EXIT.done;
  },
};

function record({ name, help, plugin, isDefault, options }: Section['components'][number]): object {
  return { name, help, plugin, default: isDefault, options: Object.keys(options) };
}

function text({ kind, selector, components }: Section): string {
  const lines = aligned(
    components.map(({ name, isDefault, help }) => [`  ${name}${isDefault ? ' (default)' : ''}`, help]),
  );
  return `${kind}s: ${selector ? `-${selector} NAME` : 'named by the operator'}\n${lines}`;
}
