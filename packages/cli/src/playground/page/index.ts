// The playground's page, which runs the settings whenever they change.
import type { Form, Mistakes, Reply, Request } from '../messages.js';
import { byId, element } from './dom.js';
import { Editor } from './editor.js';
import { EXAMPLES } from './examples.js';
import { Controls, showMistakes } from './form.js';
import { clearOutdatedPanels, outdatePanels, showPanel } from './panels.js';
import { linkedRequest, showRepeating } from './repeating.js';
import { Runner } from './runner.js';
import { Settings } from './settings.js';

const MILLISECONDS_OF_QUIET = 200;

const examples = byId<HTMLSelectElement>('example');
const runner = new Runner(JSON.parse(byId('worker').textContent) as string, receive);
const [settings, controls] = [new Settings(), new Controls(change)];
const editor = new Editor(() => {
  [pluginIsNew, examples.value] = [true, ''];
  start();
});

/** From a press of the editor's button until the code has loaded. */
let pluginIsNew = false;
let timer: number | undefined;

function start(): void {
  clearTimeout(timer);
  outdatePanels();
  showStatus('Starting…', true);
  runner.start({ values: settings.given, plugin: editor.accepted });
}

function change(name: string, value: string): void {
  settings.set(name, value);
  if (name === 'problem_type') controls.forget();
  examples.value = '';
  runner.stop();
  showStatus('Starting…', true);
  clearTimeout(timer);
  timer = window.setTimeout(start, MILLISECONDS_OF_QUIET);
}

function receive(reply: Reply): void {
  if (reply.kind === 'form') showForm(reply);
  else if (reply.kind === 'status') showStatus(reply.text, true);
  else if (reply.kind === 'panel') showPanel(reply.name, reply.panel);
  else finish(reply.text, reply.mistakes);
}

function showForm({ fields, values, typedProjectors }: Form): void {
  const adopt = pluginIsNew && typedProjectors?.length && !typedProjectors.includes(values.pc_mg_projector);
  pluginIsNew = false;
  if (adopt) {
    settings.set('pc_mg_projector', typedProjectors[0]);
    controls.forget();
    return start();
  }
  if (!typedProjectors) editor.withdraw();
  controls.show(fields, values);
  showMistakes({});
  showRepeating({ values, plugin: editor.accepted ?? editor.waiting });
}

function finish(text: string, all: Mistakes): void {
  // A link's own projector is no mistake: its code has only not run yet.
  const pending = editor.waiting !== undefined && 'pc_mg_projector' in all;
  const mistakes = Object.entries(all).filter(([name]) => !pending || name !== 'pc_mg_projector');
  const first = mistakes[0]?.[0];
  const place = first === 'plugin' ? 'the plugin' : first === 'run' ? 'below' : `-${first}`;
  showStatus(
    pending ? `${text}: the link's code waits for “Run this code”` : first ? `${text}: see ${place}` : text,
    false,
  );
  showMistakes(Object.fromEntries(mistakes));
  clearOutdatedPanels();
}

function showStatus(text: string, busy: boolean): void {
  byId('status').textContent = text;
  byId('status').setAttribute('aria-busy', String(busy));
  byId('stop').setAttribute('aria-disabled', String(!busy));
}

function stop(): void {
  if (byId('status').getAttribute('aria-busy') !== 'true') return;
  clearTimeout(timer);
  runner.stop();
  if (pluginIsNew) editor.withdraw();
  finish('Stopped', {});
}

function load(linked?: Request): void {
  if (linked) settings.load(linked.values);
  else settings.suggest(EXAMPLES[examples.value || Object.keys(EXAMPLES)[0]]);
  examples.selectedIndex = linked ? 0 : Math.max(1, examples.selectedIndex);
  editor.offer(linked?.plugin);
  controls.forget();
  start();
}

examples.append(...Object.keys(EXAMPLES).map((name) => element('option', {}, name)));
examples.addEventListener('change', () => load());
byId('solve').addEventListener('click', start);
byId('stop').addEventListener('click', stop);
addEventListener('hashchange', () => load(linkedRequest()));
load(linkedRequest());
editor.restoreDraft();
