import type { Problem } from '../interfaces.js';
import type { Options } from '../options/options.js';

export const SOLUTION_OPTIONS = {
  problem_solution: {
    type: 'choice',
    choices: ['random', 'sine'],
    default: 'random',
    help: "b = A x for this x: uniform on [0, 1), or the paper's half sine wave over the whole vector",
  },
  rhs_constant: { type: 'number', help: 'a uniform load: every entry of b is this, in place of b = A x' },
  seed: { type: 'integer', min: 0, max: 2 ** 32 - 1, default: 1, help: 'the seed of the random solution' },
} as const;

/** The problem, with a made-up solution if it brings no right-hand side. */
export function withSolution(problem: Problem, options: Options): Problem {
  if (problem.rhs || problem.solution) return problem;
  const { problem_solution: kind, seed, rhs_constant: load } = options.read(SOLUTION_OPTIONS);
  const { size, complex } = problem.operator;
  if (load !== undefined) return { ...problem, rhs: (i) => (complex && i % 2 ? 0 : load) };
  const sine = (i: number): number => (size === 1 ? 1 : Math.sin((Math.PI * i) / (size - 1)));
  const complexSine = (i: number): number => (i % 2 === 0 ? sine(i / 2) : 0);
  return { ...problem, solution: kind === 'random' ? randomEntries(seed) : complex ? complexSine : sine };
}

/** Uniform on [0, 1). Each number is a hash of its index, so any part of the vector can be made alone. */
export function randomEntries(seed: number): (index: number) => number {
  const [first, second] = [mix(seed + 0x9e3779b9), mix(seed ^ 0x7f4a7c15)];
  return (index) => (mix(mix(index + first) ^ (second + Math.floor(index / 2 ** 32))) >>> 0) / 2 ** 32;
}

/** The finaliser of MurmurHash3. */
function mix(value: number): number {
  let h = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return h ^ (h >>> 16);
}
