// −Σ a_k ∂²u/∂x_k² + σu = s on a box, for bases that are tensor products of Lagrange polynomials on each element.
import { Grid, InputError, type OptionValues, perDirection, type Problem } from '@symgrid/sdk';
import { evenLines } from './grid-lines.js';
import { COEFFICIENTS, diffusionOf } from './grid-options.js';
import { type Field, type Mesh, loadVector, l2Distance } from './integration.js';

export const PDE_OPTIONS = {
  ...COEFFICIENTS,
  length: {
    type: 'numbers',
    positive: true,
    help: "the box's sides; by default elements have length 1, but with a source, a coefficient, a grading or a mask the box is the unit cube",
  },
  source: {
    type: 'any',
    inCode: "'sine' | number | ((x: number, y: number, z: number) => number)",
    help: 'the source s: "sine" for a known smooth solution, a number, or in code a function of (x, y, z)',
  },
  exact: {
    type: 'any',
    inCode: '(x: number, y: number, z: number) => number',
    help: 'in code, the exact solution as a function of (x, y, z), to report the L² error against',
  },
} as const;

type PdeOptions = OptionValues<typeof PDE_OPTIONS> & { readonly bc: string };

export class Pde {
  /** The elements' sides. */
  readonly spacing: number[];
  /** The factors of the stiffness terms and of the mass term, for matrices made on elements of length 1. */
  readonly weights: number[];
  readonly shift: number;
  private readonly diffusion: number[];

  constructor(
    private readonly options: PdeOptions,
    private readonly elements: readonly number[],
    private readonly givenLines?: readonly (readonly number[])[],
  ) {
    const lengths = options.length ?? (options.source === undefined ? elements : [1]);
    this.spacing = perDirection(lengths, elements.length, '-problem_length').map((length, k) => length / elements[k]);
    const volume = this.spacing.reduce((a, b) => a * b);
    this.diffusion = diffusionOf(options.anisotropy, elements.length);
    this.weights = this.diffusion.map((a, k) => (a * volume) / this.spacing[k] ** 2);
    this.shift = options.mass * volume;
  }

  /** Whether the constants solve the homogeneous equation. */
  get singular(): boolean {
    return this.options.mass === 0 && ['neumann', 'periodic'].includes(this.options.bc);
  }

  private get lines(): readonly (readonly number[])[] {
    for (const n of this.elements) new Grid([n]).checkRoom('a problem with a source');
    return this.givenLines ?? this.elements.map((n, k) => evenLines(n, n * this.spacing[k]));
  }

  /** The parts of a problem that follow from the source and the boundary condition. The sine is only a solution on a `plain` box. */
  data(mesh: Omit<Mesh, 'lines'>, plain = true): Omit<Problem, 'operator'> {
    const nullSpace = this.singular && this.options.bc === 'neumann' ? [(): number => 1] : undefined;
    const { source, exact } = this.fields(plain);
    if (!source) return { nullSpace };
    const whole = { ...mesh, lines: this.lines };

    return {
      nullSpace,
      rhs: loadVector(whole, source, this.singular),
      l2Error: exact && ((x) => l2Distance(whole, x, exact, this.singular)),
    };
  }

  private fields(plain: boolean): { source?: Field; exact?: Field } {
    const { source, exact, bc, mass } = this.options;
    if (exact !== undefined && (typeof exact !== 'function' || source === undefined)) {
      throw new InputError('-problem_exact must be a function, and needs -problem_source');
    }
    if (source === undefined) return {};
    if (bc === 'toeplitz')
      throw new InputError('a source needs a real boundary condition: set -problem_bc dirichlet, neumann or periodic');
    if (typeof source === 'function') return { source: source as Field, exact: exact as Field | undefined };
    const constant = typeof source === 'boolean' || source === '' ? NaN : Number(source);
    if (Number.isFinite(constant)) return { source: () => constant, exact: exact as Field | undefined };
    if (String(source).toLowerCase() !== 'sine')
      throw new InputError(`-problem_source must be "sine", a number or a function, not "${String(source)}"`);
    const wave = bc === 'neumann' ? Math.cos : Math.sin;
    const { lines } = this;
    const frequencies = lines.map((ends) => ((bc === 'periodic' ? 2 : 1) * Math.PI) / (ends.at(-1)! - ends[0]));
    const eigenvalue = frequencies.reduce((total, frequency, k) => total + this.diffusion[k] * frequency ** 2, mass);
    const u: Field = (...x) =>
      frequencies.reduce((value, frequency, k) => value * wave(frequency * (x[k] - lines[k][0])), 1);
    return { source: (...x) => eigenvalue * u(...x), exact: plain ? u : undefined };
  }
}
