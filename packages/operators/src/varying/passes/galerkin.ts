// R A Rᵀ for coefficients that vary. For each coarse block, a row of R A is formed in the scratch row, and then multiplied
// with the rows of R that overlap it.
import { cached, cartesian, range } from '@symgrid/algebra/arrays';
import { ByClass, marginBlocks, type Margins } from '@symgrid/algebra/stencils/by-class';
import { ORIGIN, type Triple, triple } from '@symgrid/algebra/stencils/grid';
import { columnOf, type Member } from '@symgrid/algebra/stencils/row';
import type { Stencil } from '@symgrid/algebra/stencils/stencil';
import { coarseNeighbours } from '@symgrid/algebra/stencils/entrywise-galerkin';
import {
  type Entry,
  isUpper,
  keyOf,
  moved,
  storedStencil,
  type VaryingStencil,
} from '@symgrid/algebra/varying/varying-stencil';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Assignment, Operand, Pass } from '@symgrid/kernels/runtime/pass';
import { Formula, inSlot, marginsOf, ofBlock, parallelPass, type Term, termsOf } from './formula.js';
import { centreOf, type Weights } from './weights.js';

const [COARSE, FINE, WEIGHTS] = range(3);

/** An entry of R: number e in the row of this coarse unknown. */
interface Weight {
  readonly of: Member;
  readonly e: number;
  readonly value: number;
}

/** An entry of R A, by the rows of A that meet in it. */
type HalfProduct = { readonly weight: Weight; readonly origin: Triple; readonly entry: Entry }[];

/** An entry of R A Rᵀ. */
interface Coupling extends Member {
  readonly pairs: readonly { readonly partial: HalfProduct; readonly weight: Weight }[];
}

export class VaryingGalerkin {
  readonly coarse: VaryingStencil;
  /** In coarse blocks, how far apart two that couple can be. */
  private readonly spread: Triple;
  private readonly margins: Margins;
  /** For each component. */
  private readonly couplings: ByClass<Coupling[][]>;

  constructor(
    private readonly a: VaryingStencil,
    private readonly r: Stencil,
    private readonly weights: Weights | undefined,
  ) {
    const { low, high } = r.reach;
    this.spread = triple((t) => Math.floor((high[t] - low[t] + a.pattern.radius[t]) / r.step[t]));
    const ends = range(3).map((t) => this.ends(t));
    const reach = triple((t) => this.spread[t] + r.radius[t] + a.radius[t]);
    this.margins = marginsOf(r.rowGrid, reach, { head: triple((t) => ends[t][0]), tail: triple((t) => ends[t][1]) });
    this.couplings = new ByClass(r.rowGrid, this.margins, (place) =>
      range(r.rowGrid.width).map((c) => this.rowAt(place, c)),
    );
    const classes = this.couplings.all();
    const columns = range(r.rowGrid.width).map((c) => classes.flatMap((rows) => rows[c]));
    const { symmetric, masked } = a.storage;
    this.coarse = storedStencil(r.rowGrid, columns, { symmetric, masked, clean: weights !== undefined });
  }

  /** Slots coarse coefficients, fine coefficients, and the weights if they vary. */
  pass(coarse: Layout, fine: Layout): Pass {
    const { a, r, weights } = this;
    const slots = [
      { layout: coarse.colocated(this.coarse.coefficientGrid) },
      { layout: fine.colocated(a.coefficientGrid), ratio: r.step },
      ...(weights ? [{ layout: coarse.colocated(weights.grid) }] : []),
    ];
    let scratch = 1;
    const rowOf = (couplings: readonly Coupling[], component: number, block: Triple): Assignment[] => {
      const partials = new Map<HalfProduct, Assignment>();
      const entries = couplings.map(({ offset, component: column, pairs }) => {
        const formula = new Formula();
        for (const { partial, weight } of pairs) {
          const u = cached(partials, partial, () => this.sumOf(partial).to(ofBlock(slots.length, partials.size)));
          this.addTimes(formula, [{ u, value: 1 }], weight);
        }
        return formula.to(inSlot(COARSE, this.coarse.entryAt(component, offset, column)!.terms[0].coefficient));
      });
      scratch = Math.max(scratch, partials.size);
      if (a.storage.masked && couplings.length > 0) {
        const mask = inSlot(FINE, a.maskOf(centreOf(r.rowsAt(block)[component])));
        entries.push(new Formula().add(mask).to(inSlot(COARSE, this.coarse.maskOf({ offset: ORIGIN, component }))));
      }
      return [...partials.values(), ...entries];
    };
    const pass = parallelPass(slots, this.margins, (block) =>
      this.couplings.at(...block).flatMap((couplings, component) => rowOf(couplings, component, block)),
    );
    return { ...pass, scratch };
  }

  private sumOf(partial: HalfProduct): Formula {
    const formula = new Formula();
    for (const { weight, origin, entry } of partial) this.addTimes(formula, termsOf(entry, FINE, origin), weight);
    return formula;
  }

  private addTimes(formula: Formula, terms: readonly Term[], { of, e, value }: Weight): void {
    if (!this.weights) return void formula.addAll(terms, value);
    const weight: Operand = { slot: WEIGHTS, offset: of.offset, component: this.weights.indexOf(of.component, e) };
    formula.addWeighed(terms, weight);
  }

  /** The entries that a coarse row keeps. Its place is FAR in each direction where it lies outside the margins. */
  private rowAt(place: Triple, component: number): Coupling[] {
    const { a, r } = this;
    if (!r.rowGrid.has(...place, component)) return [];
    const start = triple((t) => r.step[t] * place[t]);
    const exists = (offset: Triple, own: number): boolean =>
      a.grid.has(start[0] + offset[0], start[1] + offset[1], start[2] + offset[2], own);
    const window = new Map<number, HalfProduct>();
    const row = r.rowsAt(place)[component];
    row.values.forEach((value, e) => {
      const { offset: origin, component: own } = columnOf(row, e);
      const weight = { of: { offset: ORIGIN, component }, e, value };
      for (const entry of exists(origin, own) ? a.entries[own] : []) {
        const at = moved(origin, entry.offset);
        if (exists(at, entry.component))
          cached(window, keyOf(at[0], at[1], at[2], entry.component), () => []).push({ weight, origin, entry });
      }
    });
    const near = place.map((block, t) =>
      coarseNeighbours(r, t, block, this.spread[t] + Number(r.rowGrid.box[t].periodic)),
    );
    return cartesian(near).flatMap(([u, v, w]) =>
      r.rowsAt([u.block, v.block, w.block]).flatMap(({ columns, values }, column) => {
        const of = { offset: [u.offset, v.offset, w.offset] as const, component: column };
        if ((a.storage.symmetric && !isUpper(component, of)) || !r.rowGrid.has(u.block, v.block, w.block, column))
          return [];
        const pairs: Coupling['pairs'][number][] = [];
        for (let e = 0, k = 0; e < values.length; e++, k += 4) {
          const key = keyOf(u.shift + columns[k], v.shift + columns[k + 1], w.shift + columns[k + 2], columns[k + 3]);
          if (window.has(key)) pairs.push({ partial: window.get(key)!, weight: { of, e, value: values[e] } });
        }
        return pairs.length > 0 ? { ...of, pairs } : [];
      }),
    );
  }

  /** How many blocks at either end have a row of R of their own, or one whose cut-off part would count, or are near one. */
  private ends(t: number): number[] {
    const { a, r, spread } = this;
    const [{ blocks }, fine, { head, tail }] = [r.rowGrid.box[t], a.grid.box[t], r.margins];
    const reached = r.interior.flatMap((row) =>
      row.values.map((_, e) => row.columns[4 * e + t] * fine.nodes + a.grid.nodeOf[row.columns[4 * e + 3]][t]),
    );
    const [first, last] = [Math.min(...reached), Math.max(...reached)];
    const counts = !a.storage.clean && !this.weights && !fine.periodic;
    const start = (block: number): number => block * r.step[t] * fine.nodes;
    const near = marginBlocks(blocks, r.radius[t] + 1, r.radius[t] + 1).filter(() => counts);
    const cut = [
      near.filter((block) => start(block) + first < fine.skipFirst),
      near.filter((block) => start(block) + last >= fine.blocks * fine.nodes - fine.skipLast),
    ];
    return [head[t], tail[t]].map((margin, end) => {
      const own = Math.max(margin, cut[end].length);
      return own > 0 ? own + spread[t] : 0;
    });
  }
}
