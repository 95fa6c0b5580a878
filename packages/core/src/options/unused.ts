/** An option that was given and never read. */
export interface UnusedOption {
  readonly name: string;
  /** The nearest name that exists, if it may be a misspelling of that. */
  readonly nearest?: string;
  /** The part that was given in code, and that the option would have set. */
  readonly replacedBy?: string;
  /** The other problems that have this option. */
  readonly takenBy?: readonly string[];
}

export function describeUnused({ name, nearest, replacedBy, takenBy }: UnusedOption): string {
  if (takenBy) return `option -${name} was not used; it is for -problem_type ${takenBy.join(' or ')}`;
  const ofNamedSplit = /^fieldsplit_(?!(?:pc|ksp|mg)_)[a-z]+_((?:pc|ksp|mg)_.*)/.exec(name);
  if (ofNamedSplit)
    return `option -${name} was not used; splits have numbers and no names, as in -fieldsplit_0_${ofNamedSplit[1]}`;
  const hint = replacedBy
    ? `, since the ${replacedBy} was given in code`
    : nearest
      ? `; did you mean -${nearest}?`
      : '';
  return `option -${name} was not used${hint}`;
}
