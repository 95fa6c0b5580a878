import { defineComponent, Grid, type Problem } from '@symgrid/core';
import { BLOCKS, blocksOf, BOUNDARY, DEGREE, DIMENSION } from './grid-options.js';
import { basisOf, LagrangeLine, NODES } from './lagrange-line.js';
import { Pde, PDE_OPTIONS } from './pde.js';
import { checkBlockSize, laplacian, operatorOf } from './tensor.js';

export const fem = defineComponent({
  name: 'fem',
  help: 'the Laplacian with Lagrange finite elements Q_degree',
  options: {
    dim: DIMENSION,
    degree: DEGREE,
    n: BLOCKS,
    bc: { ...BOUNDARY, default: 'dirichlet' },
    nodes: NODES,
    ...PDE_OPTIONS,
  },
  create(options): Problem {
    checkBlockSize(options.degree ** options.dim);
    const basis = basisOf(options.degree, options.nodes);
    const pde = new Pde(options, blocksOf(options));
    const lines = blocksOf(options).map((elements) => new LagrangeLine(basis, elements, options.bc));
    const [stiffness, mass] = [basis.stiffness(), basis.mass()].map((element) => lines[0].assemble(element));
    const operator = operatorOf(
      laplacian(stiffness, mass, pde.weights, pde.shift),
      new Grid(lines.map((line) => line.axis)),
    );
    const unknownOf = (element: readonly number[], node: readonly number[]): number | undefined => {
      const index = lines.reduce((total, line, k) => total * line.size + (line.nodeOf(element[k], node[k]) ?? NaN), 0);
      return Number.isNaN(index) ? undefined : index;
    };
    return { operator, ...pde.data({ basis, size: operator.size, unknownOf }) };
  },
});
