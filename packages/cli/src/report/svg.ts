import { parseHTML } from 'linkedom';
import { draw } from './draw.js';
import type { Chart } from './page.js';

/** A chart as the text of a file. Undefined if it has nothing to show. */
export function svgOf(chart: Chart): { title: string; svg: string } | undefined {
  const plot = draw(chart, parseHTML('<!doctype html><html><body></body></html>').document);
  plot?.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  // The serialiser leaves these two signs alone in attributes, which XML does not allow.
  const svg = plot?.outerHTML
    .replace(/="[^"]*"/g, (value) => value.replace(/&(?!\w+;|#)/g, '&amp;').replaceAll('<', '&lt;'))
    .replaceAll('&nbsp;', ' ');
  return svg === undefined ? undefined : { title: chart.title, svg };
}
