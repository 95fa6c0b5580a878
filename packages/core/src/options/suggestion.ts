import { range } from '@symgrid/algebra/arrays';

/** The ending "; did you mean …?" with the known word nearest to a misspelt one, or nothing if none is near. */
export function suggestion(word: string, known: Iterable<string>): string {
  const best = nearestWord(word, known);
  return best === undefined ? '' : `; did you mean ${best}?`;
}

export function nearestWord(word: string, known: Iterable<string>): string | undefined {
  if (word.length > 200) return undefined;
  let best: string | undefined;
  let least = Math.max(2, word.length / 3) + 0.5;
  for (const candidate of known) {
    // A name that lacks only its prefix, such as rtol for ksp_rtol, is near too.
    const distance = candidate.endsWith(`_${word}`) ? 1.5 : editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < least && distance < word.length) [best, least] = [candidate, distance];
  }
  return best === word ? undefined : best;
}

function editDistance(a: string, b: string): number {
  let previous = range(b.length + 1);
  for (let i = 0; i < a.length; i++) {
    const current = [i + 1];
    for (let j = 0; j < b.length; j++) {
      current.push(Math.min(previous[j + 1] + 1, current[j] + 1, previous[j] + (a[i] === b[j] ? 0 : 1)));
    }
    previous = current;
  }
  return previous[b.length];
}
