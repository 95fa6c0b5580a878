// The unknowns of a domain that is made of some elements of a grid.
import { InputError } from '@symgrid/sdk';
import { forEachCell, placesIn } from './indices.js';
import type { Mesh } from './integration.js';

/** A floating piece has a null vector, and each costs a solve two vector operations an iteration. */
const MAX_PIECES = 32;

type Elements = Pick<Mesh, 'basis' | 'size' | 'unknownOf'> & {
  readonly shape: readonly number[];
  readonly kept: Float64Array;
};

/** Under Dirichlet's condition the nodes on the cut are zero, and no unknowns. */
export function unknownsOf(mesh: Elements, dirichlet: boolean): Int32Array {
  const marks = new Uint8Array(mesh.size).fill(Number(dirichlet));
  forEachNode(mesh, Number(!dirichlet), (unknown) => (marks[unknown] = Number(!dirichlet)));
  const unknowns = new Int32Array(marks.reduce((count, mark) => count + mark, 0));
  if (unknowns.length === 0) {
    const count = mesh.kept.reduce((total, value) => total + value, 0);
    throw new InputError(
      `-problem_mask keeps ${count} of the ${mesh.shape.join('×')} elements, which leaves no unknown`,
    );
  }
  for (let index = 0, k = 0; index < marks.length; index++) if (marks[index]) unknowns[k++] = index;
  return unknowns;
}

/** For each connected piece, the function that is 1 on it. */
export function constantsOn(mesh: Elements, unknowns: Int32Array): ((index: number) => number)[] {
  const parents = Int32Array.from({ length: mesh.size }, (_, i) => i);
  const rootOf = (i: number): number => {
    while (parents[i] !== i) i = parents[i] = parents[parents[i]];
    return i;
  };
  let [element, root] = [-1, 0];
  forEachNode(mesh, 1, (unknown, index) => {
    if (index === element) parents[rootOf(unknown)] = root;
    else [element, root] = [index, rootOf(unknown)];
  });
  const roots = unknowns.map(rootOf);
  const pieces = [...new Set(roots)];
  if (pieces.length > MAX_PIECES)
    throw new InputError(
      `-problem_mask leaves ${pieces.length} pieces that nothing holds, and the limit is ${MAX_PIECES}; a mass term or Dirichlet's condition would hold them`,
    );
  return pieces.map((piece) => (index) => Number(roots[index] === piece));
}

/** The nodes of the elements whose mask has this value. */
function forEachNode(
  { basis, shape, kept, unknownOf }: Elements,
  value: number,
  visit: (unknown: number, element: number) => void,
): void {
  const nodes = placesIn(shape.map(() => basis.nodes.length));
  forEachCell(shape, (element, index) => {
    for (let k = 0; kept[index] === value && k < nodes.length; k++) {
      const unknown = unknownOf(element, nodes[k]);
      if (unknown !== undefined) visit(unknown, index);
    }
  });
}
