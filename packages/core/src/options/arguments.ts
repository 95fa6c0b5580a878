import { InputError } from '@symgrid/algebra/errors';

/** Options as an object, as the words of a command line, or as one string of such words. */
export type OptionsInput = Readonly<Record<string, unknown>> | readonly string[] | string;

/** Names are lower case, without their dashes. */
export type OptionEntry = readonly [name: string, value: unknown];

/** A key is a dash and a letter, so -1 is a value; so are -pi, and a formula such as -t^2. */
export function isKey(word: string): boolean {
  return /^--?[a-z]/i.test(word) && !/^-(pi($|[/,])|\w+\s*[(^*])/i.test(word);
}

export function optionEntries(input: OptionsInput): OptionEntry[] {
  if (typeof input === 'string') return parseWords(splitWords(input));
  if (Array.isArray(input)) return parseWords(input.map(String));
  if (typeof input !== 'object' || input === null) {
    throw new InputError("options are an object such as { ksp_rtol: 1e-10 }, or a string such as '-ksp_rtol 1e-10'");
  }
  return Object.entries(input).flatMap(([name, value]): OptionEntry[] =>
    value === undefined ? [] : [[optionName(name), value]],
  );
}

/** Splits at white space, except inside quotes. */
export function splitWords(text: string): string[] {
  return Array.from(text.matchAll(/"([^"]*)"|'([^']*)'|\S+/g), (match) => match[1] ?? match[2] ?? match[0]);
}

export function optionName(key: string): string {
  return key.trim().replace(/^-+/, '').replaceAll('-', '_').toLowerCase();
}

function parseWords(words: readonly string[]): OptionEntry[] {
  const entries: OptionEntry[] = [];
  for (let k = 0; k < words.length; k++) {
    const word = words[k];
    if (!isKey(word)) {
      const after = k >= 2 ? `; ${words[k - 2]} already has the value ${words[k - 1]}` : '';
      throw new InputError(`"${word}" is not an option, which would start with a dash and a letter${after}`);
    }
    const equals = word.indexOf('=');
    if (equals > 0) entries.push([optionName(word.slice(0, equals)), word.slice(equals + 1)]);
    else entries.push([optionName(word), k + 1 < words.length && !isKey(words[k + 1]) ? words[++k] : true]);
  }
  return entries;
}
