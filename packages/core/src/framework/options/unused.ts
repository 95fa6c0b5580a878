/** An option that was given and never read. */
export interface UnusedOption {
  readonly name: string;
  /** The nearest name that exists, if it may be a misspelling of that. */
  readonly nearest?: string;
  /** The part that was given in code, and that the option would have set. */
  readonly replacedBy?: string;
}

export function describeUnused({ name, nearest, replacedBy }: UnusedOption): string {
  const hint = replacedBy
    ? `, since the ${replacedBy} was given in code`
    : nearest
      ? `; did you mean -${nearest}?`
      : '';
  return `option -${name} was not used${hint}`;
}
