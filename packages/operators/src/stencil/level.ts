import { cached } from '@symgrid/algebra/arrays';
import { withCuts } from '@symgrid/algebra/stencils/by-class';
import { Patches } from '@symgrid/algebra/stencils/patches';
import type { Stencil } from '@symgrid/algebra/stencils/stencil';
import { TensorPatches } from '@symgrid/algebra/stencils/tensor-patches';
import { tensorFormOf } from '@symgrid/algebra/stencils/tensor-stencil';
import type { RelaxationOptions, Sweeps } from '@symgrid/core/interfaces';
import type { TableOf, Weighting } from '@symgrid/core/operators/table';
import type { Precision } from '@symgrid/kernels/machine/tables';
import type { StencilOperator } from './operator.js';
import { overhang, productPass, residualPass } from './passes/product.js';
import { tensorCost, tensorProductPass } from './passes/tensor-product.js';
import { type CompiledPass, replayable, type Workspace } from '@symgrid/kernels/runtime/workspace';
import { PassLevel } from '../levels/pass-level.js';
import { cyclicLines } from '../rows/cyclic-lines.js';
import { roughStencilSpectrum, smallestStencilDiagonal, stencilNorm } from './bounds.js';
import { StencilRelaxations } from './relaxations.js';
import { weightingOfStencil } from './weighting.js';
import { onStoredEntries } from '../varying/stored-entries.js';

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
    const { whole, order } = options;
    if (whole === 'lines' && order === 'coloured' && this.operator.grid.box[2].periodic && !this.distributed)
      return cyclicLines(this, this.operator.toSparse(), new Patches(this.stencil, 'block').colourPeriods(), options);
    if (whole) return onStoredEntries(this, options);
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
