// Designs each level from the eigenvalues of its scaled symbol, which no change of basis, modulation or scaling moves.
import { smallerBlocks } from '@symgrid/projectors/eigenvector';
import { fieldsOfLevel } from '@symgrid/projectors/fieldwise';
import { angleBetween, lowPoints, orderNeeded, type Point } from '@symgrid/projectors/low-points';
import {
  type BlockSymbol,
  type Choice,
  defineComponent,
  type FineLevel,
  type Projector,
  ScaledSymbol,
  zeroAt,
} from '@symgrid/sdk';
import { endsBefore, endsIfBlind } from '../coarsest.js';
import { shareDesign } from '../large-blocks.js';
import { cheapestByEstimate, ITERATIONS, type Estimated } from './estimates.js';
import { designForVariation } from './varying.js';

/** A direction is halved if its high frequencies are at least this stiff against those of the stiffest. */
const STRONG = 0.35;
/** An eigenvalue function that stays above this can be left to the smoother. */
const SMOOTHABLE = 0.02;
/** One that rises no more than this many times has no dip. */
const FLAT = 10;
/** Two zeros this near to being mirror points leave interpolation too little to tell them apart by. */
const NEAR_MIRROR = 0.9;
const DIRECT = 'a direct solve is -ksp_type preonly -pc_type cholesky';
const LARGEST_GROUP = 32;
/** The most unknowns in the section of a strip, and of a beam. */
const SECTION = { strip: 40, beam: 100 };
/** The most blocks across a beam or a plate, and its least length for each. */
const SLENDER = { blocks: 5, ratio: 4 };

export const auto = defineComponent({
  name: 'auto',
  help: 'designs each level from its symbol; -ksp_view says how',
  create: (): Projector => ({ setUp: design }),
});

function design(level: FineLevel): Choice | undefined {
  const { grid, variation } = level;
  // No other projector serves one with zeros on its diagonal, so this is left to say what it needs.
  if (level.traits?.constraints && (fieldsOfLevel(level) || level.levels?.at(-1)!.diagonal().includes(0)))
    return { choose: { projector: 'fieldwise' }, because: 'the operator is a saddle point' };
  if (!level.operator.grid && level.operator.toSparse && !level.operator.complex)
    return { choose: { projector: 'algebraic' }, because: 'there is no grid' };
  if (level.zeroOrder !== undefined) return designForDense(level, level.zeroOrder);
  if (isStrip(level) && endsIfBlind(level)) return undefined;
  if (variation && !level.factors) return designForVariation(level, variation);
  if (level.depth === 0) shareDesign(level);
  const { symbol: f } = level;
  const points = lowPoints(level);
  const linear = { projector: 'bspline', projector_order: 2 };
  if (!f || points.length === 0) return { choose: linear, because: 'there is no symbol to go by' };
  const symbol = ScaledSymbol.of(f);
  const hermitian = !f.nonHermitianOffset();
  if (!hermitian && endsBefore('upwinding', level)) return undefined;
  const warning = level.depth === 0 && hermitian ? obstacle(f, points, grid.shape) : undefined;
  if (symbol.least(points[0]) < -1e-4) return { choose: linear, because: 'the symbol is indefinite', warning };
  const stiffness = stiffnessOf(symbol, points[0]);
  const isSoft = hermitian && Math.min(...grid.shape) > 3 && stiffestOf(level, stiffness) < SMOOTHABLE;
  if (isSoft && endsBefore('estimates', level)) return undefined;
  const estimated = isSoft ? cheapestByEstimate(level, f, points) : undefined;
  if (estimated && estimated.rating.iterations <= ITERATIONS.poor)
    return estimated.rating.width > 1 && endsBefore('patches', level) ? undefined : estimated;
  const quick = byRules(level, f, points, stiffness);
  if (!quick || !estimated || warning || quick.choose.projector === 'grouping') return quick && { ...quick, warning };
  return despiteEstimate(estimated, level);
}

/** The waves with the worst estimate are few on a finite grid, and CG removes them in about as many iterations as it is long. */
function despiteEstimate({ rating, ...choice }: Estimated, { grid, depth }: FineLevel): Choice {
  const iterations = Math.min(rating.iterations, Math.max(ITERATIONS.poor, ...grid.shape));
  const count = Number(iterations.toPrecision(1));
  const slow = `even the best method that could be designed for this symbol may take ${count} iterations; ${DIRECT}`;
  return {
    ...choice,
    rating: { ...rating, iterations, cost: (rating.cost * iterations) / rating.iterations },
    warning: depth === 0 || iterations > ITERATIONS.poor ? slow : undefined,
  };
}

function designForDense(level: FineLevel, zeroOrder: number): Choice | undefined {
  if (endsBefore('transforms', level)) return undefined;
  return {
    choose: { projector: 'bspline', projector_order: orderNeeded(level, []) },
    because: `the symbol is dense, and its entries fit ${zeroOrder > 0 ? `a zero of order ${Number(zeroOrder.toFixed(1))}` : 'no zero'}`,
  };
}

/** For each direction, the least eigenvalue at its high frequencies. */
function stiffnessOf(symbol: ScaledSymbol, lowest: Point): number[] {
  const samples = symbol.samplesAround(lowest);
  return lowest.map((_, k) =>
    symbol.leastAmong(
      samples.filter(({ turns }) => turns[k] > 0).map(({ theta }) => theta),
      0,
    ),
  );
}

function stiffestOf({ directions }: FineLevel, stiffness: readonly number[]): number {
  return Math.max(...stiffness.filter((_, k) => directions[k]));
}

function byRules(
  level: FineLevel,
  f: BlockSymbol,
  points: readonly Point[],
  stiffness: readonly number[],
): Choice | undefined {
  const [{ grid }, symbol, [lowest]] = [level, ScaledSymbol.of(f), points];
  const mirrored = level.directions.findIndex(
    (free, k) => free && points.some((a) => points.some((b) => clash(symbol, a, b, k))),
  );
  if (mirrored >= 0 && 2 * f.rows <= LARGEST_GROUP && Math.min(...grid.shape) > 3) {
    return {
      choose: { projector: 'grouping', projector_directions: [mirrored] },
      because: 'two zeros mirror each other in this direction',
    };
  }

  const samples = symbol.samplesAround(lowest).map(({ theta }) => theta);
  const stiffest = stiffestOf(level, stiffness);
  const directions = level.directions.map(
    (free, k) => free && stiffness[k] >= Math.min(STRONG * stiffest, stiffest) - symbol.noise,
  );
  const halved = directions.flatMap((yes, k) => (yes ? [k] : []));

  const order = orderNeeded({ ...level, directions }, points);
  const height = symbol.least(lowest) < 1e-9 ? 'zero' : 'lowest point';
  const place = `${height} at θ = (${lowest.map((angle) => Number(angle.toFixed(3))).join(', ')}), of order ${order}`;
  let width = 1;
  while (symbol.leastAmong(samples, width) < SMOOTHABLE) width++;
  if (width > 1 && isSlender(level) && endsIfBlind(level)) return undefined;
  const everyDirection = halved.length === grid.dimension;
  // If the least eigenvalue has no dip, its eigenvector is not the one that needs the coarse level.
  const isFlat = f.rows <= f.dimension && stiffest <= FLAT * symbol.least(lowest);
  if (
    width < f.rows &&
    !isFlat &&
    everyDirection &&
    points.length === 1 &&
    Math.min(...grid.shape) > 3 &&
    (grid.complex || lowest.every((angle) => angle % Math.PI === 0) || f.evaluate(lowest).isReal)
  ) {
    const because = `only ${width} of ${f.rows} eigenvalues are small, with a ${place}`;
    return { choose: smallerBlocks(level, width, order), because };
  }
  const weak = halved.length < level.directions.filter(Boolean).length;
  return {
    choose: { projector: 'bspline', projector_order: order, ...(!everyDirection && { projector_directions: halved }) },
    because: `the symbol has its ${place}${weak ? ', and couples the other directions weakly' : ''}`,
  };
}

/** The symbol of the infinite grid knows nothing of a strip's softest modes, and nor does the mean symbol of a line's varying blocks. */
function isStrip({ grid: { shape, size }, traits, variation, depth }: FineLevel): boolean {
  if (shape.length === 1) return depth === 0 && traits?.constant === false && !variation;
  const longest = Math.max(...shape);
  return longest > 16 && shape.filter((blocks) => blocks > 4).length === 1 && size / longest <= SECTION.strip;
}

/** A coarser level of a beam would lock, and so would one of a plate that has been coarsened before. */
function isSlender({ grid: { shape, size }, depth }: FineLevel): boolean {
  const [thinnest, middle, longest] = [Math.min(...shape), shape.toSorted((m, n) => m - n).at(-2)!, Math.max(...shape)];
  const isBeam = middle <= SLENDER.blocks && size / longest <= SECTION.beam;
  return thinnest <= SLENDER.blocks && longest >= SLENDER.ratio * thinnest && (isBeam || depth > 0);
}

/** Whether halving direction k would confuse two low points. Those in one valley are kept apart by not halving along it. */
function clash(symbol: ScaledSymbol, a: Point, b: Point, k: number): boolean {
  return angleBetween(a[k], b[k]) > Math.PI - NEAR_MIRROR && symbol.least(a.with(k, a[k] + Math.PI / 2)) > SMOOTHABLE;
}

/** Why no hierarchy is sure to be optimal for this symbol, and what to do. */
function obstacle(f: BlockSymbol, points: readonly Point[], shape: readonly number[]): string | undefined {
  const symbol = ScaledSymbol.of(f);
  const at = (theta: Point): string => `θ = (${theta.map((angle) => Number(angle.toFixed(4))).join(', ')})`;
  // Rounded entries leave a zero a little below 0, which does no harm while the grid's smoothest mode stays above it.
  if (symbol.least(points[0]) < -Math.max(symbol.noise, Math.min(1e-4, 0.1 / Math.max(...shape) ** 2))) {
    return `the symbol is indefinite, as at ${at(points[0])}, so multigrid may fail; a direct solve is -ksp_type gmres -pc_type lu`;
  }
  const zeros = points.filter((theta) => symbol.least(theta) <= symbol.noise);
  const along = zeros.map((theta) => zeroAt(f, theta)?.along).find(Boolean);
  if (along) {
    // Fields that come one after another pass for such a direction.
    if (along.some((part, k) => Math.abs(part) === 1 && shape[k] <= 3)) return undefined;
    const outcome = along.some((part) => Math.abs(part) < 1e-4)
      ? 'only the directions across it are coarsened'
      : `the iterations will grow with n; ${DIRECT}`;
    return `the symbol vanishes along a whole line through ${at(zeros[0])}, so ${outcome}`;
  }
  const mirrors = (a: Point, b: Point): boolean =>
    a !== b && a.every((angle, k) => angleBetween(2 * angle, 2 * b[k]) < 1e-2);
  const first = zeros.find((a) => zeros.some((b) => mirrors(a, b)));
  const second = first && zeros.find((b) => mirrors(first, b));
  return (
    first &&
    second &&
    `the zeros at ${at(first)} and ${at(second)} mirror each other, so blocks are grouped before they are coarsened, which costs more`
  );
}
