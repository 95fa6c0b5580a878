// The playground's page: it holds the settings, and runs them whenever they change.
import type { Form, Mistakes, Reply, Request } from '../messages.js';
import { byId, element, reveal } from './dom.js';
import { EXAMPLES, STARTING_TEXTS } from './examples.js';
import { Controls, showMistakes } from './form.js';
import { clearOutdatedPanels, outdatePanels, showPanel } from './panels.js';
import { linkedRequest, showRepeating } from './repeating.js';
import { Runner } from './runner.js';

const MILLISECONDS_OF_QUIET = 200;

const [editor, examples] = [byId<HTMLTextAreaElement>('plugin'), byId<HTMLSelectElement>('example')];
const runner = new Runner(JSON.parse(byId('worker').textContent) as string, receive);
const controls = new Controls(change);

/** A value outlives its control, and is there again if the control comes back. */
let values: Record<string, string> = {};
/** The code that the user has asked to run, and a link's code that waits for that. */
let plugin: string | undefined;
let waiting: string | undefined;
let pluginIsNew = false;
let timer: number | undefined;

function start(): void {
  clearTimeout(timer);
  outdatePanels();
  showStatus('Starting…', true);
  const given = Object.entries(values).filter(([name, text]) => text.trim() !== '' || name in STARTING_TEXTS);
  const texts = Object.entries(STARTING_TEXTS).filter(([name]) => name === startingTextOf(values.problem_type));
  const own = given.filter(([name]) => !(name in STARTING_TEXTS) || name === startingTextOf(values.problem_type));
  runner.start({ values: Object.fromEntries([...texts, ...own]), plugin });
}

function startingTextOf(problem: string | undefined): string | undefined {
  return problem === 'formula' ? 'symbol_formula' : problem === 'symbol' ? 'symbol' : undefined;
}

function change(name: string, value: string): void {
  values[name] = value;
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

function showForm({ fields, values: used, typedProjectors }: Form): void {
  const adopt = pluginIsNew && typedProjectors.length > 0 && !typedProjectors.includes(values.pc_mg_projector);
  pluginIsNew = false;
  if (adopt) {
    values.pc_mg_projector = typedProjectors[0];
    controls.forget();
    return start();
  }
  controls.show(fields, used);
  showMistakes({});
  showRepeating({ values: used, plugin: plugin ?? waiting });
}

function finish(text: string, mistakes: Mistakes): void {
  const [first] = Object.keys(mistakes);
  const place = first === 'plugin' ? 'the plugin' : first === 'run' ? 'below' : `-${first}`;
  showStatus(first ? `${text}: see ${place}` : text, false);
  showMistakes(mistakes);
  clearOutdatedPanels();
}

function showStatus(text: string, busy: boolean): void {
  byId('status').textContent = text;
  byId('status').setAttribute('aria-busy', String(busy));
  byId('stop').setAttribute('aria-disabled', String(!busy));
}

function setWaiting(code: string | undefined): void {
  waiting = code;
  byId('linked-code').hidden = code === undefined;
  if (code === undefined) return;
  editor.value = code;
  reveal(editor);
}

function load(request: Request): void {
  values = { ...request.values };
  // Code that the user has already run here needs no second asking.
  if (request.plugin !== plugin) plugin = undefined;
  setWaiting(plugin === undefined ? request.plugin : undefined);
  controls.forget();
  start();
}

function loadAddress(): void {
  const linked = linkedRequest();
  examples.selectedIndex = linked ? 0 : 1;
  load(linked ?? { values: EXAMPLES[examples.value] });
}

examples.append(...Object.keys(EXAMPLES).map((name) => element('option', {}, name)));
examples.addEventListener('change', () => {
  const typed = Object.entries(values).filter(([name]) => name in STARTING_TEXTS);
  load({ values: { ...EXAMPLES[examples.value], ...Object.fromEntries(typed) } });
});
byId('solve').addEventListener('click', start);
byId('stop').addEventListener('click', () => {
  if (byId('status').getAttribute('aria-busy') !== 'true') return;
  clearTimeout(timer);
  runner.stop();
  finish('Stopped', {});
});
byId('run-plugin').addEventListener('click', () => {
  [plugin, pluginIsNew, examples.value] = [editor.value.trim() ? editor.value : undefined, true, ''];
  setWaiting(undefined);
  start();
});
addEventListener('hashchange', loadAddress);
loadAddress();
