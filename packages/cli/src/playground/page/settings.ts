import type { Values } from '../messages.js';
import { STARTING_TEXTS } from './examples.js';

/** The option that holds the text of a problem that is typed. */
const TEXT_OF = new Map([
  ['symbol', 'symbol'],
  ['formula', 'symbol_formula'],
]);

/** A value outlives its control, and is there again if the control comes back. */
export class Settings {
  private values = new Map<string, string>();
  /** The options that an example gave, and the user has left alone. */
  private suggested = new Set<string>();

  load(values: Values): void {
    [this.values, this.suggested] = [new Map(Object.entries(values)), new Set()];
  }

  /** The texts that were typed stay. */
  suggest(example: Values): void {
    const typed = [...this.values].filter(([name]) => Object.hasOwn(STARTING_TEXTS, name));
    this.load({ ...example, ...Object.fromEntries(typed) });
    this.suggested = new Set(Object.keys(example));
  }

  /** An example's values suit its own problem, so they go with it. */
  set(name: string, value: string): void {
    if (name === 'problem_type') for (const other of this.suggested) this.values.delete(other);
    this.suggested.delete(name);
    this.values.set(name, value);
  }

  get given(): Values {
    const text = TEXT_OF.get(this.values.get('problem_type') ?? '');
    const plain = [...this.values].filter(
      ([name, value]) => value.trim() !== '' && !Object.hasOwn(STARTING_TEXTS, name),
    );
    return { ...Object.fromEntries(plain), ...(text && { [text]: this.values.get(text) ?? STARTING_TEXTS[text] }) };
  }
}
