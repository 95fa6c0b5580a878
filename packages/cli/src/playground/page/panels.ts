// The results. Those of earlier settings are dimmed until new ones come.
import { draw } from '../../report/draw.js';
import { tableHtml } from '../../report/html.js';
import type { Chart } from '../../report/page.js';
import type { Table } from '../../sweep/pivot.js';
import { type Panel, type PanelName, PANELS } from '../messages.js';
import { byId, element } from './dom.js';

/** In pixels. */
const CHART = { least: 330, most: 480, gap: 16 };
let cycleInView = 1;

export function outdatePanels(): void {
  for (const name of [...PANELS, 'command']) byId(name).classList.add('outdated');
}

/** For a run that has ended without replacing them. */
export function labelOutdatedPanels(): void {
  for (const panel of document.querySelectorAll('div.outdated'))
    if (panel.hasChildNodes() && !panel.querySelector('.old'))
      panel.prepend(element('p', { class: 'old' }, 'Old: this is of earlier settings.'));
}

export function showPanel(
  name: PanelName,
  { outcome, warnings = [], charts = [], tables = [], cycles, note, view }: Panel,
): void {
  const panel = byId(name);
  const open = panel.querySelector('details[open]') ? { open: '' } : undefined;
  panel.classList.remove('outdated');
  panel.replaceChildren(
    ...(cycles?.length ? stepper(cycles, panel) : []),
    element('div', { class: 'row' }, ...figures(charts, panel)),
    ...(outcome ? [element('p', { class: outcome.good ? 'good' : 'bad' }, outcome.text)] : []),
    ...warnings.map((warning) => element('p', { class: 'warning' }, `Warning: ${warning}`)),
    element('div', { class: 'row' }, ...tables.map(tableOf)),
    ...(note ? [element('p', { class: 'help' }, note)] : []),
    ...(view
      ? [element('details', open, element('summary', {}, 'The solver as it was set up'), element('pre', {}, view))]
      : []),
  );
}

function figures(charts: readonly Chart[], panel: HTMLElement): HTMLElement[] {
  const room = panel.clientWidth + CHART.gap - 1;
  const width = Math.floor(room / Math.max(1, Math.floor(room / (CHART.least + CHART.gap)))) - CHART.gap;
  return charts.flatMap((chart) => {
    const drawing = draw(chart, document, Math.min(CHART.most, width));
    return drawing ? [element('figure', {}, drawing)] : [];
  });
}

function tableOf(table: Table): HTMLElement {
  return Object.assign(element('div', {}), { innerHTML: tableHtml(table) });
}

function stepper(cycles: readonly (readonly Chart[])[], panel: HTMLElement): HTMLElement[] {
  const slider = element('input', { type: 'range', id: 'cycle', min: '1', max: String(cycles.length), step: '1' });
  const [label, row] = [element('label', { for: 'cycle' }), element('div', { class: 'row' })];
  const show = (): void => {
    cycleInView = slider.valueAsNumber;
    label.textContent = `Cycle ${cycleInView} of ${cycles.length} `;
    row.replaceChildren(...figures(cycles[cycleInView - 1], panel));
  };
  slider.value = String(cycleInView);
  slider.addEventListener('input', show);
  show();
  return [element('p', {}, label, slider), row];
}
