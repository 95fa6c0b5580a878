// The playground's page, which runs the settings whenever they change.
import { type Form, lacksComponent, type Mistakes, type Reply } from '../messages.js';
import { linkedRequest, linkTo, remember, rememberedDrafts } from './address.js';
import { byId, element } from './dom.js';
import { Editor } from './editor.js';
import { EXAMPLES } from './examples.js';
import { Controls, showMistakes, showUnused } from './form.js';
import { labelOutdatedPanels, outdatePanels, showPanel } from './panels.js';
import { copyLink, showCommand, showLink } from './repeating.js';
import { Runner } from './runner.js';
import { Settings } from './settings.js';

const MILLISECONDS_OF_QUIET = 200;

const examples = byId<HTMLSelectElement>('example');
const runner = new Runner(JSON.parse(byId('worker').textContent) as string, receive);
const [settings, controls] = [new Settings(), new Controls(change)];
const editor = new Editor(save, (wasLinked) => {
  [loading, examples.value] = [wasLinked ? 'linked' : 'typed', ''];
  save();
  start();
});

/** Where the code is from, from a press of the editor's button until it has loaded. */
let loading: 'linked' | 'typed' | undefined;
let knownProjectors: readonly string[] = [];
let timer: number | undefined;

function save(method?: 'pushState'): void {
  const link = linkTo({ values: settings.given, plugin: editor.accepted ?? editor.waiting });
  showLink(link);
  remember(link, { ...settings.texts, plugin: editor.text }, method);
}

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
  save();
  runner.stop();
  outdatePanels();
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

function showForm({ fields, values, strays, provisional, typedProjectors }: Form): void {
  if (provisional && !controls.isBlank) return;
  // A projector that the user has just written is chosen. A link has made its own choice.
  const added = loading === 'typed' && !provisional && typedProjectors?.find((name) => !knownProjectors.includes(name));
  if (!provisional) [loading, knownProjectors] = [undefined, typedProjectors ?? knownProjectors];
  if (added) {
    controls.forget();
    return change(fields.find(({ name }) => name.endsWith('pc_mg_projector'))?.name ?? 'pc_mg_projector', added);
  }
  controls.show(fields, settings.given);
  showMistakes({});
  // Until its code has loaded, a plugin's options look like strays.
  const isComplete = typedProjectors && editor.waiting === undefined;
  const idle = Object.keys(settings.given).filter((name) => !(name in values) && !(isComplete && name in strays));
  showUnused(isComplete ? Object.values(strays) : [], idle);
  showCommand({ values, plugin: editor.accepted ?? editor.waiting });
}

function finish(text: string, all: Mistakes): void {
  // A link's own component is no mistake: its code has only not run yet.
  const isPending = ([, message]: [string, string]): boolean => editor.waiting !== undefined && lacksComponent(message);
  const mistakes = Object.entries(all).filter((mistake) => !isPending(mistake));
  const first = mistakes[0]?.[0];
  const place = first === 'plugin' ? 'the plugin' : first === 'run' ? 'below' : `-${first}`;
  const ending = first ? `: see ${place}` : '';
  showStatus(
    text + (Object.entries(all).some(isPending) ? ": the link's code waits for “Run this code”" : ending),
    false,
  );
  showMistakes(Object.fromEntries(mistakes));
  labelOutdatedPanels();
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
  if (loading && !runner.hasAnswered) editor.withdraw();
  loading = undefined;
  save();
  showStatus('Stopped', false);
  labelOutdatedPanels();
}

/** At the start, and after Back, Forward or a pasted link. */
function load(): void {
  const [linked, drafts] = [linkedRequest(), rememberedDrafts()];
  examples.selectedIndex = linked ? 0 : 1;
  if (linked) settings.load(linked.values, drafts);
  else settings.suggest(EXAMPLES[examples.value]);
  editor.offer(linked?.plugin, drafts.plugin);
  restart();
}

function restart(method?: 'pushState'): void {
  loading = undefined;
  save(method);
  controls.forget();
  start();
}

examples.append(...Object.keys(EXAMPLES).map((name) => element('option', {}, name)));
examples.addEventListener('change', () => {
  settings.suggest(EXAMPLES[examples.value]);
  restart('pushState');
});
byId('solve').addEventListener('click', start);
byId('stop').addEventListener('click', stop);
byId('copy').addEventListener('click', () => void copyLink());
addEventListener('popstate', load);
load();
