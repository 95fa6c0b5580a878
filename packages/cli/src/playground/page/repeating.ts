// The two ways to have a run again: its command, and a link.
import { commandLine } from '../../report/subject.js';
import type { Request } from '../messages.js';
import { byId, element } from './dom.js';

const FILES = { symbol: 'symbol.yaml', plugin: 'plugin.mjs' };

export function showRepeating({ values, plugin }: Request): void {
  const all = Object.entries({ ...(plugin !== undefined && { plugin }), ...values });
  const fileOf = (name: string): string | undefined => FILES[name as keyof typeof FILES];
  byId('command').textContent = commandLine([
    'solve',
    ...all.flatMap(([name, text]) => [`-${name}`, fileOf(name) ?? text]),
  ]);
  byId('files').replaceChildren(
    ...all.flatMap(([name, text]) => {
      const download = fileOf(name);
      const href = `data:text/plain;charset=utf-8,${encodeURIComponent(text)}`;
      return download ? [element('a', { href, download }, `Save ${download}`), ' '] : [];
    }),
  );
  // A browser does not send the fragment to a server. An empty one would bring back the first example.
  const link = new URL(
    `#${new URLSearchParams(all.length > 0 ? all : [['problem_type', '']]).toString()}`,
    location.href,
  ).href;
  byId<HTMLInputElement>('link').value = link;
  history.replaceState(null, '', link);
}

/** What the page's address holds, if anything. Its plugin is a stranger's code. */
export function linkedRequest(): Request | undefined {
  if (!location.hash.includes('=')) return undefined;
  const { plugin, ...values } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  return { values, plugin };
}
