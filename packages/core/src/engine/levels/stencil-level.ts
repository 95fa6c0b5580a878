import { cached } from '../../algebra/arrays.js';
import type { RelaxationOptions, Sweeps } from '../../framework/interfaces.js';
import type { StencilOperator } from '../operators/stencil-operator.js';
import { overhang, productPass, residualPass } from '../passes/product.js';
import { tensorCost, tensorProductPass } from '../passes/tensor-product.js';
import type { HeapVector } from '../runtime/heap-vector.js';
import { type CompiledPass, replayable, type Workspace } from '../runtime/workspace.js';
import { withCuts } from '../../algebra/stencils/by-class.js';
import type { Stencil } from '../../algebra/stencils/stencil.js';
import { TensorPatches } from '../../algebra/stencils/tensor-patches.js';
import { tensorFormOf } from '../../algebra/stencils/tensor-stencil.js';
import type { Precision } from '../kernels/tables.js';
import { HeapLevel } from './heap-level.js';
import { roughStencilSpectrum, smallestStencilDiagonal, stencilNorm } from './stencil-bounds.js';
import { StencilRelaxations } from './stencil-relaxations.js';

/** A term of a sum factorisation takes this many times as long as a plain one, since its operands are shared less. */
const TENSOR_TERM_COST = 2;

/** A level whose operations are compiled passes. */
export class StencilLevel extends HeapLevel {
  readonly stencil: Stencil;
  private readonly product: CompiledPass;
  private readonly defect: CompiledPass;
  private readonly relaxations: StencilRelaxations;
  private readonly spectra = new Map<string, readonly [number, number]>();
  private knownNorm: number | undefined;

  constructor(
    workspace: Workspace,
    override readonly operator: StencilOperator,
    precision: Precision,
    /** With these it uses tensor factors. */
    private readonly blocks = cheaperByFactors(operator.stencil),
  ) {
    super(workspace, operator, workspace.layoutOf(operator.grid), precision);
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

  apply(x: HeapVector, y: HeapVector): void {
    this.prepareOutput(x, y);
    this.product(y, x);
  }

  protected subtractProduct(x: HeapVector, b: HeapVector, r: HeapVector): void {
    const afterSweep = r !== b && this.relaxations.residualAfterSweep(x, b);
    if (afterSweep) {
      this.prepareOutput(x, r);
      return afterSweep(r, x);
    }
    if (r !== b) this.prepareOutput(x, r);
    // A right-hand side that is still the user's array passes through r, and needs no memory of its own.
    const borrowed = b.deferred?.kind === 'array';
    if (borrowed) this.axpby(1, b, 0, r);
    this.defect(r, borrowed ? r : b, x);
  }

  relaxation(options: RelaxationOptions): Required<Sweeps> {
    return replayable(this.relaxations.of(options));
  }

  norm(): number {
    return (this.knownNorm ??= stencilNorm(this.stencil, this.operator.symbol));
  }

  smallestDiagonal(): number {
    return smallestStencilDiagonal(this.stencil);
  }

  roughSpectrum(patch: 'point' | 'block'): readonly [number, number] {
    return cached(this.spectra, patch, () => roughStencilSpectrum(this.stencil, this.operator.symbol, patch));
  }

  private prepareOutput(x: HeapVector, output: HeapVector): void {
    if (x === output) throw new Error('a product cannot overwrite its own input');
    output.replace();
  }
}

function cheaperByFactors(a: Stencil): TensorPatches | undefined {
  const tensor = tensorFormOf(a);
  const blocks =
    tensor && new TensorPatches(tensor, 'block', withCuts(a.rowGrid, a.wrappedMargins), a.rowGrid.dimension);
  return blocks && TENSOR_TERM_COST * tensorCost(blocks) < a.entriesPerRow * a.rowGrid.width ? blocks : undefined;
}
