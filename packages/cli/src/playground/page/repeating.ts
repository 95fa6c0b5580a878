// The command that has a run again, and the files that it needs.
import { commandLine } from '../../report/subject.js';
import type { Request } from '../messages.js';
import { byId, element } from './dom.js';

const FILES = { symbol: 'symbol.yaml', plugin: 'plugin.mjs' };

export function showCommand({ values, plugin }: Request): void {
  const all = Object.entries({ ...(plugin !== undefined && { plugin }), ...values });
  const fileOf = (name: string): string | undefined => FILES[name as keyof typeof FILES];
  byId('command').classList.remove('outdated');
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
}

export function showLink(link: string): void {
  byId<HTMLInputElement>('link').value = link;
  byId('copied').textContent = '';
}

/** Only a secure page has the clipboard; the older command works on any. */
export async function copyLink(): Promise<void> {
  const box = byId<HTMLInputElement>('link');
  box.select();
  const copied = await navigator.clipboard?.writeText(box.value).then(
    () => true,
    () => false,
  );
  byId('copied').textContent = copied || document.execCommand('copy') ? 'Copied.' : 'It is selected; copy it by hand.';
}
