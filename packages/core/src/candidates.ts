// The default method is a list of candidates. The solver takes the first, and knows no fallback of its own.
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { Choice } from './interfaces.js';
import type { Traits } from './operators/representation.js';

/** A method that the solver may take. One that would replace something that the user chose or tuned is left out. */
export interface Candidate {
  /**
   * Such as `{ pc_type: 'ilu' }`. A `ksp_type` or `pc_type` that is left out is that of symgrid's own first choice, unless the
   * preconditioner has an `outerMethod`, as `ilu` and `lu` have GMRES.
   */
  readonly options: Choice['choose'];
  /** The reason, for `-ksp_view`. */
  readonly because: string;
  /** Whether it is tried when an earlier candidate has failed so. Default: true. */
  takesOver?(failure: Failure): boolean;
  /** @internal What it runs on: the form with a product by FFT, or the matrix with no structured approximation, from the first guess again. */
  readonly form?: 'fft' | 'entries';
  /** @internal Why it cannot be set up. */
  readonly obstacle?: string;
  /** @internal What the user is told when it takes over. */
  warning?(failure: string): string;
}

/** How a candidate has failed. `slowness` is the need of over 400 more iterations, after 100 or more. */
export interface Failure {
  readonly kind: 'setup' | 'indefinite' | 'breakdown' | 'slowness';
  /** For `slowness`: about how many more. */
  readonly remaining?: number;
  /** @internal Whether the cycle ran in single precision without the user having asked for that. */
  readonly singlePrecision?: boolean;
  /** @internal Whether an operator that was taken to be Hermitian has proved not to be. */
  readonly unsymmetric?: boolean;
}

/** What a plan is made from. */
export interface Situation {
  readonly traits: Traits;
  /** Those of the operator that the preconditioner is built from, if that is another. */
  readonly source?: Traits;
  /** As the user gave them, unchecked. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The processes that share the solve. */
  readonly ranks: number;
  /** @internal The parts that were registered in code. */
  readonly registered: readonly string[];
  /** @internal Whether a plugin has replaced a part of the method, or changed which is the default. */
  readonly customised: boolean;
  /** @internal The plugins' defaults. */
  readonly usual: { readonly method?: string; readonly preconditioner?: string };
  /** @internal The outer method that a preconditioner asks for. */
  outerMethodOf(preconditioner: unknown): string | undefined;
  /** @internal Those of the same operator with a product by FFT, if that is the faster. */
  byFft(): Traits | undefined;
  /** @internal The symbol of the preconditioner's operator, if it is `constant`. */
  symbol(): BlockSymbol | undefined;
  /** @internal */
  directSolveFits(multiplyAdds: number, entries: number): boolean;
}

/** The preconditioners that the user has given options for, as `mg` for `-pc_mg_levels` and `-mg_coarse_pc_type`. */
export function tunedPreconditioners({ options }: Pick<Situation, 'options'>): string[] {
  const owners = Object.keys(options).map((name) => /^(?:pc_|(?=mg_|fieldsplit_))([^_]*)/.exec(name)?.[1]);
  return [...new Set(owners)].flatMap((owner) => (owner === undefined || owner === 'type' ? [] : owner));
}

/** Whether the user has chosen the preconditioner or any part of it, or registered a part of the method. */
export function hasOwnParts(situation: Situation): boolean {
  const { options, registered, customised } = situation;
  return 'pc_type' in options || tunedPreconditioners(situation).length > 0 || registered.length > 0 || customised;
}
