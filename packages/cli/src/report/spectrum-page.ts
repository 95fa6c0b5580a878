import type { Spectrum } from '@symgrid/library/command';
import { figure } from './analysis-tables.js';
import type { LineChart, Page } from './page.js';
import type { Facts } from './subject.js';

type Values = Spectrum['eigenvalues'];

/** Further outliers are only counted. */
const MAX_LISTED = 8;

export function spectrumSummary({ preconditioner, eigenvalues, samples, outliers }: Spectrum): [string, string][] {
  const complex = ([re, im]: Values[0]): string =>
    figure(re) + (im === 0 ? '' : ` ${im < 0 ? '−' : '+'} ${figure(Math.abs(im))}i`);
  const span = (values: Values): string => `${complex(values[0])} to ${complex(values.at(-1)!)}`;
  const listed = outliers?.slice(0, MAX_LISTED).map((k) => complex(eigenvalues[k])) ?? [];
  const lines = {
    matrix: preconditioner ? `M A, with M from ${preconditioner}` : 'A',
    eigenvalues: `${eigenvalues.length}, from ${span(eigenvalues)}`,
    'samples of the symbol': samples.length > 0 && `from ${span(samples)}`,
    outliers:
      outliers &&
      outliers.length + (listed.length > 0 ? `: ${listed.join(', ')}${outliers.length > MAX_LISTED ? ', …' : ''}` : ''),
  };
  return Object.entries(lines).filter((line): line is [string, string] => Boolean(line[1]));
}

export function spectrumPage(spectrum: Spectrum, facts: Facts): Page {
  const { eigenvalues, samples, outliers, warnings } = spectrum;
  const seriesOf = (k: number): string => (outliers?.includes(k) ? 'outliers' : 'eigenvalues');
  const chart = (place: (value: Values[0], k: number) => { x: number; y: number }): Pick<LineChart, 'points'> => ({
    points: [
      ...samples.map((value, k) => ({ ...place(value, k), series: 'sorted samples of the symbol' })),
      ...eigenvalues.map((value, k) => ({ ...place(value, k), series: seriesOf(k) })),
    ],
  });
  const isComplex = [...eigenvalues, ...samples].some(([, im]) => im !== 0);
  const sorted: LineChart = {
    title: 'Eigenvalues over the symbol',
    x: { label: 'rank', whole: true },
    y: { label: isComplex ? 'real part' : 'eigenvalue' },
    scattered: ['eigenvalues', 'outliers'],
    ...chart(([y], k) => ({ x: k + 1, y })),
  };
  const inPlane: LineChart = {
    title: 'Eigenvalues in the complex plane',
    x: { label: 'real part' },
    y: { label: 'imaginary part' },
    scattered: ['sorted samples of the symbol', 'eigenvalues', 'outliers'],
    ...chart(([x, y]) => ({ x, y })),
  };
  return {
    title: 'symgrid spectrum',
    facts,
    warnings,
    tables: [{ title: 'Spectrum', head: [], rows: spectrumSummary(spectrum) }],
    charts: isComplex ? [sorted, inPlane] : [sorted],
  };
}
