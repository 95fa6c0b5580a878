import type { OptionDeclaration } from '@symgrid/library';
import { aligned } from './terminal.js';

const PLACEHOLDERS = {
  number: 'X',
  integer: 'N',
  numbers: 'X[,X…]',
  integers: 'N[,N…]',
  string: 'NAME',
  any: 'NAME',
  boolean: '',
  choice: '',
};

/** An option as it is written, with a stand-in for its value. */
export function synopsis(name: string, { type, choices = [] }: OptionDeclaration): string {
  return `-${name} ${[PLACEHOLDERS[type], ...choices].filter(Boolean).join('|')}`.trimEnd();
}

export function optionList(declarations: Iterable<readonly [string, OptionDeclaration]>): string {
  return aligned(
    Array.from(declarations, ([name, declaration]) => {
      const { help, default: value } = declaration;
      return [
        `  ${synopsis(name, declaration)}`,
        value === undefined || value === false ? help : `${help} [${String(value)}]`,
      ];
    }),
  );
}
