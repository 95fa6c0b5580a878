import {
  type BlockSymbol,
  conditioningAt,
  defineComponent,
  type FineLevel,
  type Grid,
  InputError,
  Matrix,
  type Projector,
  zeroAt,
} from '@symgrid/sdk';
import { BOUNDARY } from './options.js';
import { splineSymbol, stepsAlong } from './splines.js';

export const pz = defineComponent({
  name: 'pz',
  help: "the paper's p_z(θ) = (1 + cos θ)(I + (z − 1)eeᵀ/d), in each direction",
  options: {
    z: { type: 'number', positive: true, choices: ['auto'], default: 3, help: 'the weight of the smooth vector' },
    vector: {
      type: 'choice',
      choices: ['ones', 'kernel'],
      default: 'ones',
      help: 'what z scales: the vector of ones, or the kernel of f at its zero, wherever that lies',
    },
    boundary: { ...BOUNDARY, default: 'truncate' },
  },
  create({ z, vector, boundary }): Projector {
    const familyAt = vector === 'ones' ? onesFamily : kernelFamily;
    let chosen: number | undefined;
    return {
      setUp(level) {
        const family = familyAt(level);
        if (z === 'auto' && (level.depth === 0 || chosen === undefined)) chosen = recommendedZ(level, family);
        return {
          symbol: family.symbol(z === 'auto' ? chosen! : z),
          halve: level.directions,
          factors: level.factors,
          boundary,
          zero: family.zero,
        };
      },
      recommend(level): Record<string, number | string> {
        if (vector === 'kernel' || onesSpanKernel(level)) return { z: recommendedZ(level, familyAt(level)) };
        return { vector: 'kernel', z: recommendedZ(level, kernelFamily(level)) };
      },
    };
  },
});

interface Family {
  readonly zero: readonly number[];
  symbol(z: number): BlockSymbol;
}

function onesFamily(level: FineLevel): Family {
  const steps = stepsAlong(level);
  return { zero: steps.map(() => 0), symbol: (z) => splineSymbol(steps, 2).times(weightOnOnes(level.grid, z)) };
}

/** Whether the paper's presumption holds: any zero lies at the origin, with the vector of ones as its kernel. */
function onesSpanKernel(level: FineLevel): boolean {
  const [theta] = level.minima();
  const kernel = level.symbol && theta && zeroAt(level.symbol, theta)?.kernel;
  if (!kernel) return true;
  const overlap =
    Matrix.build(1, kernel.rows, () => 1)
      .times(kernel)
      .norm() / Math.sqrt(kernel.rows);
  return theta.every((angle) => angle === 0) && kernel.columns === 1 && overlap > 1 - 1e-8;
}

/** For finite elements the paper takes the Kronecker product of the 1D projectors; for DG, one factor for the block. */
function weightOnOnes(grid: Grid, z: number): Matrix {
  const sizes = [...grid.axes.map((axis) => axis.nodes), grid.components].filter((d) => d > 1);
  return (sizes.length > 0 ? sizes : [1])
    .map((d) => Matrix.build(d, d, (i, j) => (i === j ? 1 : 0) + (z - 1) / d))
    .reduce((a, b) => a.kron(b));
}

/** I + (z − 1)VVᴴ, with V the kernel. A symbol without a zero has no direction to favour. */
function kernelFamily(level: FineLevel): Family {
  const [zero] = level.minima();
  if (!level.symbol || !zero)
    throw new InputError('-pc_mg_projector_vector kernel needs an operator with a Hermitian symbol');
  const kernel = zeroAt(level.symbol, zero)?.kernel ?? new Matrix(level.symbol.rows, 1);
  const weight = (z: number): Matrix => Matrix.identity(kernel.rows).plus(kernel.times(kernel.adjoint()), z - 1);
  return { zero, symbol: (z) => splineSymbol(stepsAlong(level), 2, [zero], !level.grid.complex).times(weight(z)) };
}

/**
 * On the next level κ falls like 1/z² until the scaled vector sets the norm too; more only spoils the block's own
 * conditioning. So z is taken at that knee, in steps of ½ between 2, the least that keeps κ bounded, and 4.
 */
function recommendedZ(level: FineLevel, family: Family): number {
  const [f, steps] = [level.symbol, stepsAlong(level)];
  const coarseZero = family.zero.map((angle, k) => steps[k] * angle);
  const kappa = (z: number): number =>
    (f && conditioningAt(f.coarsened(family.symbol(z), steps), coarseZero)?.kappa) ?? 1;
  let z = 2;
  for (let value = kappa(z); z < 4; z += 0.5) {
    const next = kappa(z + 0.5);
    if (!(next < 0.9 * value)) break;
    value = next;
  }
  return z;
}
