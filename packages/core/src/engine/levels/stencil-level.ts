import { cached } from '../../algebra/arrays.js';
import { withCuts } from '../../algebra/stencils/by-class.js';
import type { Stencil } from '../../algebra/stencils/stencil.js';
import { TensorPatches } from '../../algebra/stencils/tensor-patches.js';
import { tensorFormOf } from '../../algebra/stencils/tensor-stencil.js';
import type { RelaxationOptions, Sweeps } from '../../framework/interfaces.js';
import type { TableOf, Weighting } from '../../framework/represented.js';
import type { Precision } from '../kernels/tables.js';
import type { StencilOperator } from '../operators/stencil-operator.js';
import { overhang, productPass, residualPass } from '../passes/product.js';
import { tensorCost, tensorProductPass } from '../passes/tensor-product.js';
import { type CompiledPass, replayable, type Workspace } from '../runtime/workspace.js';
import { PassLevel } from './pass-level.js';
import { roughStencilSpectrum, smallestStencilDiagonal, stencilNorm } from './stencil-bounds.js';
import { StencilRelaxations } from './stencil-relaxations.js';
import { weightingOfStencil } from './stencil-weighting.js';
import { onStoredEntries } from './stored-entries.js';

/** A term of a sum factorisation takes this many times as long as a plain one, since its operands are shared less. */
const TENSOR_TERM_COST = 2;

/** A level with constant coefficients. */
export class StencilLevel extends PassLevel {
  readonly stencil: Stencil;
  protected readonly product: CompiledPass;
  protected readonly defect: CompiledPass;
  private readonly relaxations: StencilRelaxations;
  private readonly spectra = new Map<string, readonly [number, number]>();
  private knownNorm: number | undefined;

  constructor(
    workspace: Workspace,
    tableOf: TableOf,
    override readonly operator: StencilOperator,
    precision: Precision,
    /** With these it uses tensor factors. */
    private readonly blocks = cheaperByFactors(operator.stencil),
  ) {
    super(workspace, tableOf, operator, workspace.layoutOf(operator.grid), precision);
    const { layout } = this;
    const a = (this.stencil = operator.stencil);
    layout.require(overhang(a));
    this.product = workspace.compile(precision, () =>
      blocks ? tensorProductPass(blocks, layout, 'product') : productPass(a, layout, layout),
    );
    this.defect = workspace.compile(precision, () =>
      blocks ? tensorProductPass(blocks, layout, 'residual') : residualPass(a, layout),
    );
    this.relaxations = new StencilRelaxations(this, a, blocks?.tensor);
  }

  override get isFactored(): boolean {
    return Boolean(this.blocks);
  }

  override weighting(): Weighting | undefined {
    return weightingOfStencil(this, this.stencil);
  }

  protected ownRelaxation(options: RelaxationOptions): Required<Sweeps> {
    if (options.whole) return onStoredEntries(this, options);
    return replayable(this.relaxations.of(options));
  }

  override norm(): number {
    return (this.knownNorm ??= stencilNorm(this.stencil, this.operator.symbol));
  }

  override smallestDiagonal(): number {
    return smallestStencilDiagonal(this.stencil);
  }

  override roughSpectrum(patch: 'point' | 'block'): readonly [number, number] {
    return cached(this.spectra, patch, () => roughStencilSpectrum(this.stencil, this.operator.symbol, patch));
  }
}

function cheaperByFactors(a: Stencil): TensorPatches | undefined {
  const tensor = tensorFormOf(a);
  const blocks =
    tensor && new TensorPatches(tensor, 'block', withCuts(a.rowGrid, a.wrappedMargins), a.rowGrid.dimension);
  return blocks && TENSOR_TERM_COST * tensorCost(blocks) < a.entriesPerRow * a.rowGrid.width ? blocks : undefined;
}
