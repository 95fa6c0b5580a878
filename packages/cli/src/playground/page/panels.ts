// The results. Those of earlier settings are dimmed until new ones come.
import { draw } from '../../report/draw.js';
import { tableHtml } from '../../report/html.js';
import type { Chart } from '../../report/page.js';
import type { Table } from '../../sweep/pivot.js';
import { type Panel, type PanelName, PANELS } from '../messages.js';
import { byId, element } from './dom.js';

const CHART_WIDTH = 420;
let cycleInView = 1;

export function outdatePanels(): void {
  for (const name of PANELS) byId(name).classList.add('outdated');
}

export function clearOutdatedPanels(): void {
  for (const panel of document.querySelectorAll('.outdated')) panel.replaceChildren();
}

export function showPanel(
  name: PanelName,
  { outcome, warnings = [], charts = [], tables = [], cycles, note, view }: Panel,
): void {
  const panel = byId(name);
  const open = panel.querySelector('details[open]') ? { open: '' } : undefined;
  panel.classList.remove('outdated');
  panel.replaceChildren(
    ...(outcome ? [element('p', { class: outcome.good ? 'good' : 'bad' }, outcome.text)] : []),
    ...warnings.map((warning) => element('p', { class: 'warning' }, `Warning: ${warning}`)),
    ...(cycles?.length ? stepper(cycles, panel) : []),
    element('div', { class: 'row' }, ...figures(charts, panel), ...tables.map(tableOf)),
    ...(note ? [element('p', { class: 'help' }, note)] : []),
    ...(view
      ? [element('details', open, element('summary', {}, 'The solver as it was set up'), element('pre', {}, view))]
      : []),
  );
}

function figures(charts: readonly Chart[], panel: HTMLElement): HTMLElement[] {
  return charts.flatMap((chart) => {
    const drawing = draw(chart, document, Math.min(CHART_WIDTH, panel.clientWidth));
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
