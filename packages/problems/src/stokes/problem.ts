import { defineComponent, InputError, type Problem } from '@symgrid/sdk';
import { BLOCKS, blocksOf, DIMENSION } from '../grid-options.js';
import { StokesBox } from './box.js';
import { MAC, taylorHood } from './elements.js';
import { cavity, vortex } from './flows.js';

export const stokes = defineComponent({
  name: 'stokes',
  help: '−νΔu + σu + ∇p = s with ∇·u = 0, in a closed box',
  options: {
    dim: { ...DIMENSION, min: 2 },
    n: BLOCKS,
    element: {
      type: 'choice',
      choices: ['taylor_hood', 'mac'],
      default: 'taylor_hood',
      help: 'Q2 velocities with Q1 pressures, or differences on a staggered grid',
    },
    viscosity: { type: 'number', positive: true, default: 1, help: 'ν' },
    mass: { type: 'number', min: 0, default: 0, help: 'σ, as a step in time gives' },
    source: {
      type: 'choice',
      choices: ['cavity', 'sine'],
      help: 'a lid-driven cavity, or a known smooth vortex, on the unit cube; without one the cells have length 1',
    },
  },
  create(options): Problem {
    const { element, viscosity, mass, source } = options;
    const cells = blocksOf(options, source === 'cavity' ? 3 * 2 ** options.dim : 0);
    if (Math.min(...cells) < 2) throw new InputError('the problem "stokes" needs -problem_n of at least 2');
    const spacing = cells.map((n) => (source ? 1 / n : 1));
    const box = new StokesBox(element === 'mac' ? MAC : taylorHood(), cells, spacing, viscosity, mass);
    const operator = box.operator();
    const nullSpace = [(index: number): number => Number(index % box.size === box.size - 1)];
    return {
      operator,
      nullSpace,
      ...(source && { cavity, sine: vortex }[source](box, operator.size, viscosity, mass)),
    };
  },
});
