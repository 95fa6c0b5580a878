import { InputError } from '@symgrid/library';

export function messageOf(error: unknown): string {
  return error instanceof InputError ? error.message.replace(/^the given bytes(: |, )?/, '') : String(error);
}

/** The first of these options that an error speaks of. */
export function fieldOf(error: unknown, names: readonly string[]): string | undefined {
  if (!(error instanceof InputError)) return undefined;
  if (error.message.includes('the given bytes')) return 'symbol';
  return [...error.message.matchAll(/(?<![\w-])-([a-z]\w*)/g)]
    .map(([, name]) => name)
    .find((name) => names.includes(name));
}
