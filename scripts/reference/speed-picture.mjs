// Prints docs/speed.svg from the first table of docs/performance.md.
import { readFileSync } from 'node:fs';
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';

const PEERS = { PCMG: "PETSc's PCMG", BoomerAMG: "hypre's BoomerAMG", GAMG: "PETSc's GAMG" };

const [table] = /^(\|.*\n)+/m.exec(readFileSync(new URL('../../docs/performance.md', import.meta.url), 'utf8'));
const [head, , ...rows] = table
  .trim()
  .split('\n')
  .map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
const cellOf = (row, column) => row[head.indexOf(column)];
const bars = rows
  .filter((row) => Object.keys(PEERS).every((peer) => cellOf(row, peer)))
  .flatMap((row) => {
    const name = `${row[0]}\n${cellOf(row, 'Unknowns')} unknowns`;
    return [
      { name, solver: 'symgrid', time: 1, label: `symgrid, ${cellOf(row, 'symgrid, s')} s` },
      ...Object.entries(PEERS).map(([peer, solver]) => ({
        name,
        solver,
        time: Number(cellOf(row, peer)),
        label: `${solver}, ${cellOf(row, peer)}×`,
      })),
    ];
  });

const place = { fy: 'name', y: 'solver', x: 'time' };
const svg = Plot.plot({
  document: parseHTML('<html></html>').document,
  width: 720,
  height: 420,
  marginLeft: 140,
  marginRight: 150,
  marginBottom: 44,
  style: { fontSize: '12px', background: 'white', color: '#222' },
  x: {
    label: "set-up and solve on two cores, as a multiple of symgrid's time",
    labelAnchor: 'center',
    labelArrow: 'none',
  },
  y: { axis: null, domain: ['symgrid', ...Object.values(PEERS)] },
  fy: { label: null, domain: [...new Set(bars.map(({ name }) => name))], padding: 0.18 },
  marks: [
    Plot.barX(bars, { ...place, fill: ({ solver }) => (solver === 'symgrid' ? '#0072b2' : '#aaaaaa') }),
    Plot.text(bars, { ...place, text: 'label', textAnchor: 'start', dx: 5 }),
  ],
});
svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
console.log(svg.toString());
