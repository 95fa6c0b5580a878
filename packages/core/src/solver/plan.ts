// Runs down the candidates that the plugins have planned.
import { InputError } from '@symgrid/algebra/errors';
import { type Candidate, type Failure, hasOwnParts, type Situation, tunedPreconditioners } from '../candidates.js';
import type { Choice } from '../interfaces.js';
import type { Plugin } from '../plugins/plugin.js';
import { REPLACED } from './registrations.js';

export class Plan {
  private readonly candidates: readonly Candidate[];
  private readonly usual: Candidate | undefined;
  private position = 0;

  constructor(
    private readonly situation: Situation,
    plugins: readonly Plugin[],
  ) {
    let candidates: readonly Candidate[] = [];
    for (const plugin of plugins) {
      if (plugin.plan) candidates = checked(plugin.plan(candidates, situation), plugin.name);
      this.usual ??= candidates[0];
    }
    this.candidates = candidates.filter((candidate) => !this.replacesAChoice(candidate));
    if (this.candidates.length === 0) this.candidates = [this.usual!];
  }

  get current(): Candidate {
    return this.candidates[this.position];
  }

  /** Whether symgrid's own first choice is in use, with no part of the user's. */
  get isUsual(): boolean {
    return this.current === this.usual && !hasOwnParts(this.situation);
  }

  optionsOf({ options }: Candidate): Choice['choose'] {
    const { ksp_type: method, pc_type: preconditioner } = this.usual!.options;
    const outer = method && (this.situation.outerMethodOf(options.pc_type) ?? method);
    return { ...(outer && { ksp_type: outer }), ...(preconditioner && { pc_type: preconditioner }), ...options };
  }

  /** The one that would take over. */
  after(failure: Failure): Candidate | undefined {
    return this.later.find((candidate) => candidate.takesOver?.(failure) ?? true);
  }

  /** Goes on to it, and returns what the user is told. `failed` says how the present one did. */
  advance(next: Candidate, failed: string): string {
    this.position = this.candidates.indexOf(next, this.position + 1);
    return next.warning?.(failed) ?? `${failed}, so ${words(this.optionsOf(next))} is used instead`;
  }

  get later(): readonly Candidate[] {
    return this.candidates.slice(this.position + 1);
  }

  view(): string[] {
    const lines = this.candidates.map((candidate, k) => {
      const state = k < this.position ? 'passed' : k === this.position ? 'in use' : 'fallback';
      return `  ${state}: ${words(this.optionsOf(candidate)) || 'what was given'}, as ${candidate.because}`;
    });
    return ['plan:', ...lines];
  }

  private replacesAChoice(candidate: Candidate): boolean {
    const { options: given, registered } = this.situation;
    // Options for the usual preconditioner choose it, unless there are some for the candidate's too.
    const [tuned, { pc_type: other }] = [tunedPreconditioners(this.situation), candidate.options];
    const isTuned = (name: unknown): boolean => tuned.includes(String(name).toLowerCase());
    if (other && !isTuned(other) && isTuned(this.usual!.options.pc_type)) return true;
    const replaced = (name: string): boolean => registered.some((part) => REPLACED[part]?.test(name));
    return Object.entries(candidate.options).some(([name, value]) => {
      const own = name in given ? String(given[name]).toLowerCase() : 'auto';
      return replaced(name) || (own !== 'auto' && own !== String(value));
    });
  }
}

function words(options: Choice['choose']): string {
  return Object.entries(options)
    .map(([name, value]) => `-${name} ${String(value)}`)
    .join(' ');
}

function checked(candidates: readonly Candidate[], plugin: string): readonly Candidate[] {
  const isValid = (candidate: Candidate): boolean =>
    typeof candidate?.because === 'string' &&
    typeof candidate.options === 'object' &&
    candidate.options !== null &&
    (candidate.takesOver === undefined || typeof candidate.takesOver === 'function');
  if (Array.isArray(candidates) && candidates.length > 0 && candidates.every(isValid)) return candidates;
  throw new InputError(
    `plan() of the plugin "${plugin}" must return a list of candidates, each { options, because } and perhaps a function takesOver`,
  );
}
