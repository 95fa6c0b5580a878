// The page's entry in the browser's history. Its address holds the run, and its state the texts that are only typed.
import type { Request, Values } from '../messages.js';

/** Browsers refuse a page that rewrites its entry too often, so after a burst only the last is written. */
const BURST = { writes: 20, milliseconds: 400 };

let [writes, timer] = [0, undefined as number | undefined];

/** A browser does not send the fragment to a server. An empty one would bring back the first example. */
export function linkTo({ values, plugin }: Request): string {
  const all = Object.entries({ ...(plugin !== undefined && { plugin }), ...values });
  return new URL(`#${new URLSearchParams(all.length > 0 ? all : [['problem_type', '']]).toString()}`, location.href)
    .href;
}

export function remember(link: string, drafts: Values, method: 'replaceState' | 'pushState' = 'replaceState'): void {
  const write = (how: typeof method): void => {
    try {
      history[how](drafts, '', link);
    } catch (error) {
      if (!(error instanceof DOMException)) throw error;
    }
  };
  const isPutOff = writes++ >= BURST.writes && method === 'replaceState';
  if (!isPutOff) write(method);
  clearTimeout(timer);
  timer = window.setTimeout(() => {
    writes = 0;
    if (isPutOff) write('replaceState');
  }, BURST.milliseconds);
}

/** What the address holds, if anything. Its plugin is a stranger's code. */
export function linkedRequest(): Request | undefined {
  if (!location.hash.includes('=')) return undefined;
  const { plugin, ...values } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  return { values, plugin };
}

/** None for a link that was just opened. */
export function rememberedDrafts(): Values {
  return (history.state as Values | null) ?? {};
}
