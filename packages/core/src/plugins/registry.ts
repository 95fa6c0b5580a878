import type { DependencyContainer } from 'tsyringe';
import { cached } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import type { OptionDeclarations, OptionValues } from '../options/declarations.js';
import type { Options } from '../options/options.js';
import { suggestion } from '../options/suggestion.js';
import type { HierarchyRules } from '../operators/table.js';
import type { Component, ComponentKind, ComponentTypes, Plugin } from './plugin.js';

interface Spelling {
  /** The option that names the component; none for a representation, which its operator names. */
  readonly selector: string;
  readonly help: string;
  /** What precedes the component's own options. */
  prefix(name: string): string;
}

/** Smoothers and projectors get their level's prefix in front of these. */
const SPELLINGS: Readonly<Record<ComponentKind, Spelling>> = {
  problem: { selector: 'problem_type', help: 'the system to solve', prefix: () => 'problem_' },
  method: { selector: 'ksp_type', help: 'the outer method', prefix: (name) => `ksp_${name}_` },
  preconditioner: { selector: 'pc_type', help: 'the preconditioner', prefix: (name) => `pc_${name}_` },
  projector: { selector: 'projector', help: 'how a level is coarsened', prefix: () => 'projector_' },
  smoother: { selector: 'smoother', help: 'how a level is smoothed', prefix: () => 'smoother_' },
  representation: { selector: '', help: 'how an operator is stored', prefix: (name) => `mat_${name}_` },
};

const LEVEL_PREFIXES: Partial<Record<ComponentKind, string>> = { projector: 'pc_mg_', smoother: 'mg_levels_' };

const HOOKS = ['configureContainer', 'plan'] as const;
const KINDS = Object.keys(SPELLINGS) as ComponentKind[];

/** All components by kind, for lists and reference pages. */
export type Catalogue = readonly {
  readonly kind: ComponentKind;
  /** The option that chooses one. */
  readonly selector: string;
  readonly components: readonly {
    readonly name: string;
    readonly help: string;
    readonly plugin: string;
    readonly isDefault: boolean;
    /** What precedes the names of its options. */
    readonly prefix: string;
    readonly options: OptionDeclarations;
  }[];
}[];

interface Registration {
  readonly kind: ComponentKind;
  readonly plugin: string;
  readonly component: Component<unknown>;
}

/** The components of a list of plugins, by kind and name. */
export class Registry {
  readonly plugins: readonly Plugin[];
  private readonly entries = new Map<string, Registration>();
  readonly defaults: Partial<Record<ComponentKind, string>> = {};
  private readonly descriptions = new WeakMap<object, { readonly name: string; readonly description: string }>();
  private readonly instances = new Map<string, unknown>();

  /** Whether a plugin has replaced a part of the method, or changed which is the default. */
  customised = false;

  constructor(plugins: readonly Plugin[], override = false) {
    this.plugins = [...new Set(plugins)];
    for (const plugin of this.plugins) this.add(plugin, override);
  }

  catalogue(): Catalogue {
    return KINDS.map((kind) => ({
      kind,
      selector: (LEVEL_PREFIXES[kind] ?? '') + SPELLINGS[kind].selector,
      components: this.list(kind).map(({ plugin, component: { name, help = '', options = {}, optionPrefix } }) => ({
        name,
        help,
        plugin,
        isDefault: name === this.defaults[kind],
        prefix: (LEVEL_PREFIXES[kind] ?? '') + (optionPrefix ?? SPELLINGS[kind].prefix(name)),
        options,
      })),
    }));
  }

  get hierarchyRules(): HierarchyRules | undefined {
    return this.plugins.findLast((plugin) => plugin.hierarchyRules)?.hierarchyRules as HierarchyRules | undefined;
  }

  /** Lets each plugin make its registrations. */
  configureContainer(container: DependencyContainer): void {
    for (const plugin of this.plugins) {
      if ('then' in Object(plugin.configureContainer?.(container)))
        throw new InputError(
          `configureContainer() of the plugin "${plugin.name}" must not be async; nothing waits for it`,
        );
    }
  }

  /** Reads the options of the component that they choose, without making it. */
  declare(kind: ComponentKind, options: Options, fallback?: string): Component<unknown> {
    const component = this.choose(kind, options, fallback);
    valuesFor(kind, component, options);
    return component;
  }

  /** Makes the component that the options choose. Equal smoothers and projectors are one object. */
  create<K extends ComponentKind>(
    kind: K,
    options: Options,
    container: DependencyContainer,
    fallback?: string,
  ): ComponentTypes[K] {
    const component = this.choose(kind, options, fallback);
    const values = valuesFor(kind, component, options);
    const shown = Object.entries(values).filter(([, value]) => value !== undefined && value !== false);
    const plain = shown.filter(
      ([, value]) => typeof value !== 'function' && (typeof value !== 'object' || Array.isArray(value)),
    );
    const settings = plain.map(([name, value]) => `${name} ${String(value)}`).join(', ');
    const description = settings ? `${component.name} (${settings})` : component.name;
    const make = (): unknown => {
      const instance = component.create(values, container);
      const member = kind === 'problem' ? 'operator' : 'setUp';
      if (typeof instance !== 'object' || instance === null || !(member in instance)) {
        throw new InputError(`create() of the ${kind} "${component.name}" must return an object with "${member}"`);
      }
      this.descriptions.set(instance, { name: component.name, description });
      return instance;
    };
    const shareable = (kind === 'smoother' || kind === 'projector') && plain.length === shown.length;
    return (
      shareable ? cached(this.instances, JSON.stringify([kind, component.name, plain]), make) : make()
    ) as ComponentTypes[K];
  }

  has(kind: ComponentKind, name: string): boolean {
    return this.entries.has(`${kind} ${name.toLowerCase()}`);
  }

  /** The preconditioner of this name, if there is one. */
  preconditioner(name: unknown): Component<unknown> | undefined {
    return this.entries.get(`preconditioner ${String(name).toLowerCase()}`)?.component;
  }

  /** The problems that declare this option. */
  problemsWith(option: string): string[] {
    const declares = ({ optionPrefix = 'problem_', options = {} }: Component<unknown>): boolean =>
      option.startsWith(optionPrefix) && Object.hasOwn(options, option.slice(optionPrefix.length));
    return this.list('problem').flatMap(({ component }) => (declares(component) ? component.name : []));
  }

  /** Whether a user's registration gave this, and no component. */
  isForeign(instance: object): boolean {
    return !this.descriptions.has(instance);
  }

  nameOf(instance: object): string {
    return this.descriptions.get(instance)?.name ?? "the user's own";
  }

  /** A component's name and settings. */
  describe(instance: object): string {
    return this.descriptions.get(instance)?.description ?? this.nameOf(instance);
  }

  private list(kind: ComponentKind): Registration[] {
    return [...this.entries.values()].filter((entry) => entry.kind === kind);
  }

  private choose(kind: ComponentKind, options: Options, fallback: string | undefined): Component<unknown> {
    const { selector, help } = SPELLINGS[kind];
    const known = this.list(kind).map((entry) => entry.component);
    const names = known.map((component) => component.name);
    const implied = known.filter(({ selectedBy, alsoSelectedBy }) =>
      [selectedBy, alsoSelectedBy].some((name) => name && options.has(name)),
    );
    const declaration = {
      type: 'string',
      help: `${help}: ${names.join(', ')}`,
      default: implied[0]?.name ?? fallback ?? this.defaults[kind],
    } as const;
    const name = selector ? options.read({ [selector]: declaration })[selector] : declaration.default;
    if (name === undefined) throw new InputError(`no ${kind} is chosen: set -${options.nameOf(selector)}`);
    const component = this.entries.get(`${kind} ${name.toLowerCase()}`)?.component;
    if (!component) {
      const choices = `the choices are ${names.join(', ')}${suggestion(name, names)}`;
      throw new InputError(`-${options.nameOf(selector)}: there is no ${kind} "${name}"; ${choices}`);
    }
    const rival = implied.find((other) => other !== component);
    if (rival) throw new InputError(`-${rival.selectedBy} cannot be combined with the ${kind} "${component.name}"`);
    return component;
  }

  private add(plugin: Plugin, override: boolean): void {
    if (typeof plugin?.name !== 'string')
      throw new InputError('a plugin is an object with a name, such as { name, projectors: [...] }');
    const fields = ['name', 'defaults', 'override', 'hierarchyRules', ...HOOKS, ...KINDS.map((kind) => `${kind}s`)];
    const stray = Object.keys(plugin).find((field) => !fields.includes(field));
    if (stray)
      throw new InputError(`the plugin "${plugin.name}" has an unknown field "${stray}"${suggestion(stray, fields)}`);
    const hook = HOOKS.find((name) => plugin[name] !== undefined && typeof plugin[name] !== 'function');
    if (hook) throw new InputError(`"${hook}" of the plugin "${plugin.name}" must be a function`);
    for (const kind of KINDS) {
      const components: readonly Component<unknown>[] = plugin[`${kind}s`] ?? [];
      if (!Array.isArray(components)) throw new InputError(`"${kind}s" of the plugin "${plugin.name}" must be a list`);
      for (const component of components) {
        if (typeof component?.name !== 'string' || typeof component.create !== 'function') {
          throw new InputError(`each ${kind} of the plugin "${plugin.name}" needs a name and a create() function`);
        }
        if (KINDS.includes(component.kind!) && component.kind !== kind)
          throw new InputError(
            `the plugin "${plugin.name}" lists the ${component.kind} "${component.name}" among its ${kind}s`,
          );
        const key = `${kind} ${component.name.toLowerCase()}`;
        const earlier = this.entries.get(key);
        if (earlier && !earlier.component.yields && !override && !plugin.override) {
          throw new InputError(
            `the plugins "${earlier.plugin}" and "${plugin.name}" both define the ${kind} "${component.name}"; ` +
              'rename one, or ask for the later to win with -plugin_override',
          );
        }
        if (earlier && kind !== 'problem') this.customised = true;
        this.entries.set(key, { kind, plugin: plugin.name, component });
      }
      if (kind !== 'problem' && this.defaults[kind] && plugin.defaults?.[kind]) this.customised = true;
    }
    Object.assign(this.defaults, plugin.defaults);
  }
}

function valuesFor(
  kind: ComponentKind,
  component: Component<unknown>,
  options: Options,
): OptionValues<OptionDeclarations> {
  const own = options.within(component.optionPrefix ?? SPELLINGS[kind].prefix(component.name));
  return own.read<OptionDeclarations>(component.options ?? {});
}
