import type { OptionEntry } from './arguments.js';
import { checkedValue, type OptionDeclaration, type OptionDeclarations, type OptionValues } from './declarations.js';
import { nearestWord } from './suggestion.js';
import type { UnusedOption } from './unused.js';

/** What the views of one database share. */
interface Store {
  readonly given: Map<string, unknown>;
  /** Those of the candidate that a solver has taken from its plan. A given option wins, unless it is `auto`. */
  readonly planned: Map<string, unknown>;
  /** The checked values of the given options that were read. */
  readonly used: Map<string, unknown>;
  /** Defaults by an option's most general name; undefined where readers of that name had different ones. */
  readonly defaults: Map<string, unknown>;
  /** What has been read, by its most general name. */
  readonly declared: Map<string, OptionDeclaration>;
  /** Every name that was looked for, with its declaration. */
  readonly sought: Map<string, OptionDeclaration>;
  revision: number;
  /** The lists that get each value that is read. */
  readonly taps: unknown[][];
}

/** The options database, or a view of it through prefixes. Later values replace earlier ones. */
export class Options {
  private constructor(
    private readonly store: Store,
    /** From the most specific to the most general. */
    private readonly prefixes: readonly string[],
  ) {}

  static from(entries: readonly OptionEntry[]): Options {
    const store = {
      given: new Map(),
      planned: new Map(),
      used: new Map(),
      defaults: new Map(),
      declared: new Map(),
      sought: new Map(),
      revision: 0,
      taps: [],
    };
    const options = new Options(store, ['']);
    options.set(entries);
    return options;
  }

  /** It is forgotten which were read: of the options that are `stale`, and by default of all. */
  set(entries: readonly OptionEntry[], stale = /^/): void {
    const { store } = this;
    for (const [name, value] of entries) store.given.set(name, value);
    for (const record of [store.used, store.defaults])
      for (const name of record.keys()) if (stale.test(name)) record.delete(name);
    store.revision++;
  }

  /** These values hold until the next call. The defaults of the method that they replace are forgotten. */
  plan(values: Readonly<Record<string, unknown>>): void {
    const { planned, defaults } = this.store;
    planned.clear();
    for (const [name, value] of Object.entries(values)) planned.set(name, value);
    for (const name of defaults.keys())
      if (/^(ksp_type|ksp_gmres_|pc_|mg_|fieldsplit_)/.test(name)) defaults.delete(name);
  }

  /** The user's own, unchecked. */
  given(): Record<string, unknown> {
    return Object.fromEntries(this.store.given);
  }

  /** A database of its own, with these options on top of the given ones. */
  overridden(values: Readonly<Record<string, unknown>>): Options {
    return Options.from([...this.store.given, ...Object.entries(values)]);
  }

  /** Changes whenever options are set. */
  get revision(): number {
    return this.store.revision;
  }

  /** A view in which each name is looked up under these prefixes in turn. */
  within(...prefixes: string[]): Options {
    return new Options(
      this.store,
      this.prefixes.flatMap((outer) => prefixes.map((inner) => outer + inner)),
    );
  }

  /** The full name of an option, as a user would most likely write it. */
  nameOf(name: string): string {
    return this.has(name) ? this.prefixes[this.rank(name) % this.prefixes.length] + name : this.prefixes.at(-1) + name;
  }

  /** The name that reaches this view and no other. */
  ownName(name: string): string {
    return this.prefixes[0] + name;
  }

  /** The place of the first prefix under which the option is given. A planned one comes after all; none is Infinity. */
  rank(name: string): number {
    const { prefixes, store } = this;
    const given = prefixes.findIndex((prefix) => store.given.has(prefix + name));
    const planned = given >= 0 ? -1 : prefixes.findIndex((prefix) => store.planned.has(prefix + name));
    return given >= 0 ? given : planned >= 0 ? prefixes.length + planned : Infinity;
  }

  has(name: string): boolean {
    return this.rank(name) < Infinity;
  }

  /** The value as it was given, unchecked. It does not count as used. */
  peek(name: string): unknown {
    return this.store.planned.get(this.nameOf(name)) ?? this.store.given.get(this.nameOf(name));
  }

  /** Whether the full name of any given option matches. */
  someName(pattern: RegExp): boolean {
    return [...this.store.given.keys(), ...this.store.planned.keys()].some((name) => pattern.test(name));
  }

  read<const D extends OptionDeclarations>(declarations: D): OptionValues<D> {
    const values: Record<string, unknown> = {};
    for (const name in declarations) values[name] = this.readOne(name.toLowerCase(), declarations[name]);
    for (const tap of this.store.taps) tap.push(values);
    return values as OptionValues<D>;
  }

  /** What `make` returns, with a key that is the same whenever it has read the same values. */
  keyed<T>(make: () => T): [made: T, key: string] {
    const { taps } = this.store;
    taps.push([]);
    try {
      return [make(), JSON.stringify(taps.at(-1))];
    } finally {
      taps.pop();
    }
  }

  /** The options that were read, with their defaults: enough to repeat the run, apart from objects given in code. */
  resolved(): Record<string, unknown> {
    const plain = (value: unknown): boolean =>
      Array.isArray(value) ? value.every(plain) : ['string', 'number', 'boolean'].includes(typeof value);
    const { defaults, used, planned } = this.store;
    return Object.fromEntries([...defaults, ...used, ...planned].filter(([, value]) => plain(value)));
  }

  /** The options that have been read, by their most general names. */
  declared(): ReadonlyMap<string, OptionDeclaration> {
    return this.store.declared;
  }

  /** That of an option that has been looked for under this full name. */
  declarationOf(name: string): OptionDeclaration | undefined {
    return this.store.sought.get(name);
  }

  /** The options that were given or planned, and never read. */
  unused(): UnusedOption[] {
    const { given, planned, used, declared, sought } = this.store;
    return [...new Set([...given.keys(), ...planned.keys()])]
      .filter((name) => !(given.has(name) ? used : sought).has(name))
      .map((name) => {
        const nearest = nearestWord(name, [...declared.keys(), ...sought.keys()]);
        return nearest === undefined ? { name } : { name, nearest };
      });
  }

  private readOne(name: string, declaration: OptionDeclaration): unknown {
    const { given, planned, used, defaults, declared, sought } = this.store;
    const general = this.prefixes[this.prefixes.length - 1] + name;
    declared.set(general, declaration);
    for (const prefix of this.prefixes) {
      const key = prefix + name;
      sought.set(key, declaration);
      if (!given.has(key)) continue;
      used.set(key, checkedValue(key, declaration, given.get(key)));
      if (!planned.has(key)) return used.get(key);
    }
    const key = this.prefixes.map((prefix) => prefix + name).find((each) => planned.has(each));
    if (key) return checkedValue(key, declaration, planned.get(key));
    const { defaultWith } = declaration;
    const fallback = defaultWith && this.has(defaultWith[0]) ? defaultWith[1] : declaration.default;
    defaults.set(general, !defaults.has(general) || defaults.get(general) === fallback ? fallback : undefined);
    return fallback;
  }
}
