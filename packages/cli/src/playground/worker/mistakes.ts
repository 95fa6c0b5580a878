import { InputError } from '@symgrid/library';

/** For messages that name no option. */
const SUBJECTS: Readonly<Record<string, RegExp>> = {
  mg_levels_smoother: /\bsmoothers?\b/,
  problem_n: /number of blocks|\bGiB\b/,
};

export function messageOf(error: unknown): string {
  return error instanceof InputError
    ? error.message.replace(/^the given bytes(: |, )?/, '').replace('the file is', 'the text is')
    : String(error);
}

/** The first of these options that an error speaks of. */
export function fieldOf(error: unknown, names: readonly string[]): string | undefined {
  if (!(error instanceof InputError)) return undefined;
  const { message } = error;
  const named = [...message.matchAll(/(?<![\w-])-([a-z]\w*)/g)].map(([, name]) => name);
  const meant = Object.keys(SUBJECTS).filter((name) => SUBJECTS[name].test(message));
  return [...(message.includes('the given bytes') ? ['symbol'] : []), ...named, ...meant].find((name) =>
    names.includes(name),
  );
}
