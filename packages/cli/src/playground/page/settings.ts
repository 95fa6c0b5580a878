import type { Values } from '../messages.js';
import { smoothLoad, STARTING_TEXTS } from './examples.js';

/** The option that holds the text of a problem that is typed. */
const TEXT_OF = new Map([
  ['symbol', 'symbol'],
  ['formula', 'symbol_formula'],
]);

const isText = ([name]: readonly [string, string]): boolean => Object.hasOwn(STARTING_TEXTS, name);

/** A value outlives its control, and is there again if the control comes back. */
export class Settings {
  private values = new Map<string, string>();
  /** The options that an example gave, and the user has left alone. */
  private suggested = new Set<string>();

  /** The typed problems, in use or not. */
  get texts(): Values {
    return Object.fromEntries([...this.values].filter(isText));
  }

  /** The texts that were typed stay, unless these replace them. As in the command, a text implies its kind of problem. */
  load(values: Values, drafts: Values = {}): void {
    const implied = [...TEXT_OF].find(([, text]) => text in values)?.[0];
    const texts = Object.fromEntries(Object.entries({ ...this.texts, ...drafts }).filter(isText));
    this.values = new Map(Object.entries({ ...(implied && { problem_type: implied }), ...texts, ...values }));
    this.suggested = new Set();
  }

  suggest(example: Values): void {
    this.load(example);
    this.suggested = new Set(Object.keys(example));
  }

  /** An example's values suit its own problem, so they go with it. The next gets a load that gives a smooth solution. */
  set(name: string, value: string): void {
    if (name === 'problem_type') {
      for (const other of this.suggested) this.values.delete(other);
      const load = Object.entries(smoothLoad(value)).filter(([option]) => !this.values.has(option));
      for (const [option, own] of load) this.values.set(option, own);
      this.suggested = new Set(load.map(([option]) => option));
    }
    this.suggested.delete(name);
    this.values.set(name, value);
  }

  get given(): Values {
    const text = TEXT_OF.get(this.values.get('problem_type') ?? '');
    const plain = [...this.values].filter((entry) => entry[1].trim() !== '' && !isText(entry));
    return { ...Object.fromEntries(plain), ...(text && { [text]: this.values.get(text) ?? STARTING_TEXTS[text] }) };
  }
}
