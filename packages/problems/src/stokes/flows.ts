// The right-hand sides of the Stokes problem, on the unit cube.
import type { Problem } from '@symgrid/sdk';
import { evenLines } from '../grid-lines.js';
import { type Field, l2Distance, loadVector, type Mesh, pointwiseDistance } from '../integration.js';
import type { StokesBox } from './box.js';
import { QUADRATIC } from './elements.js';

type Flow = Pick<Problem, 'rhs' | 'l2Error'>;

/** The wall y = 1 slides along x at speed 1, apart from its edges. */
export function cavity(box: StokesBox, size: number, viscosity: number): Flow {
  const [gap, isStaggered] = [box.spacing[1], box.nodes === 1];
  const values = new Float64Array(size).map((_, i) => {
    const { component, position = [] } = box.velocityAt(i) ?? {};
    const onLid = position.every((x, t) =>
      t === 1 ? x > 1 - gap * (isStaggered ? 0.75 : 0.25) : x > 1e-12 && x < 1 - 1e-12,
    );
    return Number(component === 0 && onLid);
  });
  if (isStaggered) return { rhs: values.map((lid) => (2 * viscosity * box.volume * lid) / gap ** 2) };
  const moved = new Float64Array(size);
  box.operator(true).apply(values, moved);
  return { rhs: moved.map((value, i) => (values[i] ? box.fixing : -value)) };
}

/** u = (∂ψ/∂y, −∂ψ/∂x, 0) for ψ = Π sin²(πx_k), with p = Π cos(πx_k). The error is that of u. */
export function vortex(box: StokesBox, size: number, viscosity: number, mass: number): Flow {
  const directions = box.blocks.map((_, t) => t);
  const velocity = (k: number, x: readonly number[], bent = -1): number =>
    x.reduce((value, at, t) => value * bump(at, Number(t === 1 - k) + 2 * Number(t === bent)), [1, -1, 0][k]);
  const force = (k: number, x: readonly number[]): number =>
    directions.reduce((total, t) => total - viscosity * velocity(k, x, t), mass * velocity(k, x)) +
    x.reduce((value, at, t) => value * (t === k ? Math.sin(Math.PI * at) : Math.cos(Math.PI * at)), -Math.PI);
  if (box.nodes === 1) {
    const atNodes =
      (field: typeof force) =>
      (i: number): number | undefined => {
        const node = box.velocityAt(i);
        return node?.isFree ? field(node.component, node.position) : undefined;
      };
    return {
      rhs: (i) => box.volume * (atNodes(force)(i) ?? 0),
      l2Error: (x) => pointwiseDistance(x, atNodes(velocity), box.spacing),
    };
  }
  const lines = box.blocks.map((blocks) => evenLines(blocks - 1, 1));
  const meshOf = (k: number): Mesh => ({
    basis: QUADRATIC,
    lines,
    size,
    unknownOf: (element, node) =>
      box.indexOf(
        k,
        element.map((e, t) => 2 * e + 1 + node[t]),
      ),
  });
  const component =
    (field: typeof force, k: number): Field =>
    (...x) =>
      field(k, x);
  const loads = directions.map((k) => loadVector(meshOf(k), component(force, k), false));
  return {
    rhs: (i) => loads[Math.floor((i % box.size) / box.nodes)]?.(i) ?? 0,
    l2Error: (x) => Math.hypot(...directions.map((k) => l2Distance(meshOf(k), x, component(velocity, k), false))),
  };
}

/** A derivative of sin²(πx). */
function bump(x: number, order: number): number {
  return (Number(order === 0) - (2 * Math.PI) ** order * Math.cos(Math.PI * (2 * x + order / 2))) / 2;
}
