// A plate with a hole and a bar that conducts 1000 times as well, heated evenly and cold at its edges. It draws plate.svg.
import { writeFileSync } from 'node:fs';
import { createProblem, createSolver } from 'symgrid';

const problem = createProblem({
  problem_n: 64,
  problem_coefficient: (x, y) => (Math.abs(y - 0.6 * x - 0.45) < 0.05 && Math.abs(x - 0.45) < 0.3 ? 1000 : 1),
  problem_mask: (x, y) => Math.hypot(x - 0.65, y - 0.3) > 0.13,
  problem_source: 1,
});
const { x: u, iterations } = createSolver().setProblem(problem).solve();
console.log(`${u.length} unknowns, ${iterations} iterations`);

// Unknown k lies at node unknowns[k] of the whole grid, which has 127 nodes a side. Each tenth of the range is one path.
const { unknowns } = problem.operator.cut;
const [side, top, bands] = [127, Math.max(...u), Array.from({ length: 10 }, () => '')];
const bandOf = (k) => Math.min(9, Math.floor((10 * u[k]) / top));
for (let first = 0, end = 1; first < u.length; first = end++) {
  while (unknowns[end] === unknowns[end - 1] + 1 && unknowns[end] % side > 0 && bandOf(end) === bandOf(first)) end++;
  bands[bandOf(first)] +=
    `M${Math.floor(unknowns[first] / side) + 0.5} ${side - (unknowns[first] % side)}v${first - end}`;
}
const paths = bands.map((d, k) => `<path d="${d}" stroke="hsl(${240 - 24 * k} 70% 55%)"/>`).join('');
const frame = `width="381" height="381" viewBox="0 0 ${side} ${side}" shape-rendering="crispEdges"`;
writeFileSync('plate.svg', `<svg xmlns="http://www.w3.org/2000/svg" ${frame}>${paths}</svg>\n`);
