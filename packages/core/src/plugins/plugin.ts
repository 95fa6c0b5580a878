import type { DependencyContainer } from 'tsyringe';
import type { Method, Preconditioner, Problem, Projector, Smoother } from '../interfaces.js';
import type { OptionDeclarations, OptionValues } from '../options/declarations.js';
import type { Candidate, Situation } from '../candidates.js';
import type { Representation } from '../operators/representation.js';

/** A named way to make a smoother, a projector, a problem, an outer method, a preconditioner or a representation. */
export interface Component<T, D extends OptionDeclarations = OptionDeclarations> {
  readonly name: string;
  /** @internal As `defineComponent` was told. */
  readonly kind?: ComponentKind;
  /** One line for `symgrid list`. */
  readonly help?: string;
  /** The names get a prefix: `z` of a projector is `-pc_mg_projector_z`. */
  readonly options?: D;
  /** Replaces that prefix. */
  readonly optionPrefix?: string;
  /** An option that chooses this component by being given. */
  readonly selectedBy?: string;
  /** @internal Another option that does so. */
  readonly alsoSelectedBy?: string;
  /** @internal Lets a later component of the same name replace it unasked. */
  readonly yields?: boolean;
  /** @internal True if this preconditioner has no use for a matrix's grid. */
  readonly byEntries?: boolean;
  /** For a preconditioner: the outer method that it gets where no option names one. */
  readonly outerMethod?: string;
  /** @internal For `-help`: reads the options that a preconditioner's set-up would, and names its nested solvers. */
  declare?(
    read: (declarations: OptionDeclarations) => Readonly<Record<string, unknown>>,
    nest: (prefixes: string[], defaults: { readonly method: string; readonly preconditioner: string }) => void,
  ): void;
  /** `container` is the solver's, or a child of it for one level. */
  create(options: OptionValues<D>, container: DependencyContainer): T;
}

/** What each kind of component makes. */
export interface ComponentTypes {
  problem: Problem;
  smoother: Smoother;
  projector: Projector;
  method: Method;
  preconditioner: Preconditioner;
  representation: Representation;
}

export type ComponentKind = keyof ComponentTypes;

/** What a kind of component makes. */
export type MadeBy<Kind> = Kind extends ComponentKind ? ComponentTypes[Kind] : never;

/** A named set of components. */
export interface Plugin {
  readonly name: string;
  readonly problems?: readonly Component<Problem>[];
  readonly smoothers?: readonly Component<Smoother>[];
  readonly projectors?: readonly Component<Projector>[];
  readonly methods?: readonly Component<Method>[];
  readonly preconditioners?: readonly Component<Preconditioner>[];
  readonly representations?: readonly Component<Representation>[];
  /** The components to use where no option names one. */
  readonly defaults?: Readonly<Partial<Record<ComponentKind, string>>>;
  /** Lets its components replace earlier ones of the same name. */
  readonly override?: boolean;
  /** Makes registrations in the container of each solver, analysis, theorem check and cell of a sweep. */
  configureContainer?(container: DependencyContainer): void;
  /** Changes the default method. It gets the candidates so far, in the order in which they are tried. */
  plan?(candidates: readonly Candidate[], situation: Situation): readonly Candidate[];
  /** @internal Its `HierarchyRules`, a type that the public declarations must not lead to. */
  readonly hierarchyRules?: object;
}

/** For a representation. */
export function defineComponent<
  K extends 'representation' | object,
  const D extends OptionDeclarations = Record<never, never>,
>(component: { readonly kind: K } & Component<MadeBy<K>, D>): Component<MadeBy<K>>;
// K admits objects, so that `defineComponent<Smoother>` passes on to the second signature. Its kinds are spelt out
// since users' declaration files cannot name `ComponentKind`.
/** Returns its argument. In TypeScript, `kind` says what `create` returns, and `options` what it is given. */
export function defineComponent<
  K extends 'problem' | 'smoother' | 'projector' | 'method' | 'preconditioner' | object,
  const D extends OptionDeclarations = Record<never, never>,
>(component: { readonly kind: K } & Component<MadeBy<K>, D>): Component<MadeBy<K>>;
/** Without `kind`, that follows from the return type of `create`, or from the plugin's list that it stands in. */
export function defineComponent<T, const D extends OptionDeclarations = Record<never, never>>(
  component: Component<T, D>,
): Component<T>;
export function defineComponent<T>(component: Component<T>): Component<T> {
  return component;
}
