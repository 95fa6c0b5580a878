import { InputError } from '@symgrid/core';
import { KINDS, SPELLINGS } from '@symgrid/core/internal';
import { type Command, EXIT } from '../command.js';
import { LEVEL_PREFIXES } from '../help.js';
import { aligned, print, printJson, warn } from '../terminal.js';

export const command: Command = {
  usage: `[${KINDS.map((kind) => `${kind}s`).join('|')}]`,
  takesOperands: true,
  declare() {},
  run({ operands, options, registry, json }) {
    const wanted = operands.map((word) => word.replace(/s$/, ''));
    const stray = wanted.findIndex((word) => !KINDS.some((kind) => kind === word));
    if (stray >= 0)
      throw new InputError(`there are no "${operands[stray]}" to list; usage: symgrid list ${this.usage}`);
    const sections = KINDS.filter((kind) => wanted.length === 0 || wanted.includes(kind)).map((kind) => ({
      kind,
      components: registry.list(kind).map(({ plugin, component: { name, help = '', options: declared = {} } }) => ({
        name,
        help,
        plugin,
        default: name === registry.defaultOf(kind),
        options: Object.keys(declared),
      })),
    }));
    options.unused().forEach(warn);
    if (json) printJson(Object.fromEntries(sections.map(({ kind, components }) => [`${kind}s`, components])));
    else {
      const texts = sections.map(({ kind, components }) => {
        const lines = aligned(
          components.map((item) => [`  ${item.name}${item.default ? ' (default)' : ''}`, item.help]),
        );
        return `${kind}s: -${LEVEL_PREFIXES[kind] ?? ''}${SPELLINGS[kind].selector} NAME\n${lines}`;
      });
      print(texts.join('\n\n'));
    }
    return EXIT.done;
  },
};
