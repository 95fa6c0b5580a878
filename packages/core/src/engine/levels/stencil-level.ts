import { cached } from '../../algebra/arrays.js';
import type { RelaxationOptions, Sweeps } from '../../framework/interfaces.js';
import type { StencilOperator } from '../operators/stencil-operator.js';
import {
  colouredPasses,
  correctionPasses,
  type Family,
  type SweepPlan,
  sweptResidualPass,
} from '../passes/coloured-sweep.js';
import { Colouring } from '../passes/colouring.js';
import { naturalPass } from '../passes/natural-sweep.js';
import { overhang, productPass, residualPass } from '../passes/product.js';
import { blocksOf, spansOf } from '../passes/spans.js';
import type { Pass } from '../runtime/pass.js';
import type { HeapVector } from '../runtime/heap-vector.js';
import type { CompiledPass, Workspace } from '../runtime/workspace.js';
import { type PatchKind, Patches } from '../../algebra/stencils/patches.js';
import type { Stencil } from '../../algebra/stencils/stencil.js';
import type { Precision } from '../kernels/tables.js';
import { HeapLevel } from './heap-level.js';
import { roughStencilSpectrum, smallestStencilDiagonal, stencilNorm } from './stencil-bounds.js';

type Sweep = (x: HeapVector, b: HeapVector) => void;

/** A level whose operations are compiled passes. */
export class StencilLevel extends HeapLevel {
  readonly stencil: Stencil;
  /** With fewer unknowns, compiling a sweep of its own for x = 0 takes longer than it saves. */
  private readonly leastToSkipZeros = 20_000;
  private readonly product: CompiledPass;
  private readonly defect: CompiledPass;
  private readonly patches = new Map<PatchKind, Patches>();
  private readonly spectra = new Map<string, readonly [number, number]>();
  private knownNorm: number | undefined;
  private spare: HeapVector | undefined;
  /** The last sweep from zero. While its vectors are unchanged, their residual has a cheaper formula. */
  private swept: { x: HeapVector; b: HeapVector; versions: number; residual: CompiledPass } | undefined;

  constructor(
    workspace: Workspace,
    override readonly operator: StencilOperator,
    precision: Precision,
  ) {
    super(workspace, operator, workspace.layoutOf(operator.grid), precision);
    const { layout } = this;
    const a = (this.stencil = operator.stencil);
    layout.require(overhang(a));
    this.product = workspace.compile(precision, () => productPass(a, layout, layout));
    this.defect = workspace.compile(precision, () => residualPass(a, layout));
  }

  apply(x: HeapVector, y: HeapVector): void {
    this.prepareOutput(x, y);
    this.product(y, x);
  }

  protected subtractProduct(x: HeapVector, b: HeapVector, r: HeapVector): void {
    const { swept } = this;
    if (swept?.x === x && swept.b === b && swept.versions === x.version + b.version && r !== b) {
      this.prepareOutput(x, r);
      return swept.residual(r, x);
    }
    if (r !== b) this.prepareOutput(x, r);
    // A right-hand side that is still the user's array passes through r, and needs no memory of its own.
    const borrowed = b.deferred?.kind === 'array';
    if (borrowed) this.axpby(1, b, 0, r);
    this.defect(r, borrowed ? r : b, x);
  }

  relaxation({ patch = 'point', order, omega = 1 }: RelaxationOptions): Required<Sweeps> {
    const patches = cached(this.patches, patch, () => this.checkedPatches(patch));
    const plan = (backward: boolean, fromZero: boolean): SweepPlan => ({
      layout: this.layout,
      patches,
      omega,
      backward,
      fromZero,
    });
    if (order === 'natural') {
      this.requireOneProcess('Gauss-Seidel in the natural order', 'use coloured_gauss_seidel');
      const [sweep, adjoint] = [false, true].map((backward) =>
        this.sequence([() => naturalPass(plan(backward, false))]),
      );
      return { sweep, adjoint };
    }
    const independent = order === 'simultaneous' && !patches.overlapping;
    const colouring = new Colouring(patches.grid, independent ? [1, 1, 1] : patches.colourPeriods(), patches.margins);
    this.layout.require([0, 0, 0], colouring.periods[2]);
    const describe = order === 'coloured' ? colouredPasses : correctionPasses;
    const family: Family = new Map();
    const skipsZeros = !patches.overlapping && (order !== 'coloured' || this.operator.size >= this.leastToSkipZeros);
    const compile = (backward: boolean): Sweep => {
      const [general, fromZero] = [false, true].map((zero) =>
        this.sequence(describe(plan(backward, zero), colouring, family)),
      );
      const exact = order === 'coloured' && omega === 1;
      const residual =
        exact && this.workspace.compile(this.precision, () => sweptResidualPass(plan(backward, true), colouring));
      return (x, b) => {
        if (!x.isZero || !skipsZeros) return general(x, b);
        x.replace();
        fromZero(x, b);
        if (residual) this.swept = { x, b, versions: x.version + b.version, residual };
      };
    };
    if (order === 'coloured') return { sweep: compile(false), adjoint: compile(true) };
    const correct = compile(false);
    const r = (this.spare ??= this.vector());
    const sweep: Sweep = (x, b) => {
      if (x.isZero) return correct(x, b);
      this.residual(x, b, r);
      correct(x, r);
    };
    return { sweep, adjoint: sweep };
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

  /** Inverts every kind of patch now, so that a zero diagonal is reported by set-up. */
  private checkedPatches(kind: PatchKind): Patches {
    const patches = new Patches(this.stencil, kind);
    const [slabs, rows, blocks] = spansOf(blocksOf(patches.grid), patches.margins);
    for (const u of slabs) for (const v of rows) for (const w of blocks) patches.at([u.first, v.first, w.first]);
    return patches;
  }

  private sequence(passes: readonly (() => Pass)[]): Sweep {
    const compiled = passes.map((describe) => this.workspace.compile(this.precision, describe));
    return (x, b) => {
      for (let k = 0; k < compiled.length; k++) compiled[k](x, b);
    };
  }
}
