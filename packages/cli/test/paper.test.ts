import { solve, createProblem, createSolver } from '@symgrid/library';
import { expect, it } from 'vitest';
import { cellsOf, numberOf, optionsOf, TABLES } from '../src/paper/tables.js';

it.each(Object.keys(TABLES))('matches the small cells of %s', (table) => {
  const cells = cellsOf(table).filter(({ unknowns, published }) => unknowns * numberOf(published) < 1.5e5);
  const counts = cells.map((cell) => {
    const solver = createSolver(optionsOf(cell));
    const { iterations, unknowns } = solver.solve();
    solver.dispose();
    return [iterations, unknowns];
  });
  expect(cells.length).toBeGreaterThan(8);
  expect(counts).toEqual(cells.map((cell) => [TABLES[table].exact ? cell.published : cell.independent, cell.unknowns]));
});

it('has all 505 cells', () => {
  expect(Object.keys(TABLES).flatMap(cellsOf)).toHaveLength(505);
});

it('takes as many iterations on the assembled matrix as on the stencil', () => {
  const { operator, solution } = createProblem({ problem_n: 15 });
  const { size, grid } = operator;
  const matrix = operator.toSparse();
  const b = new Float64Array(size);
  matrix.apply(
    Float64Array.from(b, (_, i) => solution(i)),
    b,
  );
  const options = { pc_mg_projector: 'pz', mg_levels_smoother: 'gauss_seidel' };
  const assembled = solve({ size, grid, apply: (x, y) => matrix.apply(x, y), toSparse: () => matrix }, b, options);
  assembled.history.forEach((value, k) => expect(value / solve(operator, b, options).history[k]).toBeCloseTo(1, 5));
  expect(assembled.converged).toBe(true);
});
