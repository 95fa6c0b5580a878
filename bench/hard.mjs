// The default method on hard symbols, as bare Toeplitz matrices.
import { BlockSymbol, createProblem, createSolver } from '../dist/index.js';

const of = (words) => createProblem(words.replaceAll(' -', ' -problem_').trim()).operator.symbol;
const [second, mass, central] = [
  [-1, 2, -1],
  [1 / 6, 4 / 6, 1 / 6],
  [0.5, 0, -0.5],
].map((weights) => BlockSymbol.scalar(weights));

function rotated(degrees, weak) {
  const [c, s] = [Math.cos, Math.sin].map((wave) => wave((degrees * Math.PI) / 180));
  const along = [second.tensor(mass).scale(c * c + weak * s * s), mass.tensor(second).scale(s * s + weak * c * c)];
  return along[0].plus(along[1]).plus(central.tensor(central).scale(2 * (1 - weak) * c * s));
}

export function benchHard() {
  return Object.entries({
    'interior penalty of 1000, degree 2': of(' -type interior_penalty -penalty 1000'),
    'B-splines of degree 8': of(' -type bspline -degree 8'),
    'curl curl, mass 1e-4': of(' -type curl_curl'),
    'the same in 3D, at n = 9 and 47': of(' -type curl_curl -dim 3'),
    'Q2 elasticity, λ = 5000μ': of(' -type elasticity -lambda 5000'),
    'Q1, anisotropy 1e-4 at 30°': rotated(30, 1e-4),
    'upwind, wind (3, −3)': of(' -type convection_diffusion -wind 3,-3'),
    'central, wind (2, 2)': of(' -type convection_diffusion -wind 2 -scheme central'),
    'Stokes, MAC': of(' -type stokes -element mac'),
    'Stokes, Taylor-Hood': of(' -type stokes'),
  }).map(([name, symbol]) => {
    const [small, large] = (symbol.dimension === 3 ? [9, 47] : [31, 255]).map((n) => {
      const solver = createSolver({ symbol, problem_n: n });
      const { iterations } = solver.solve();
      solver.dispose();
      return iterations;
    });
    return { symbol: name, 'n = 31': small, 'n = 255': large };
  });
}
