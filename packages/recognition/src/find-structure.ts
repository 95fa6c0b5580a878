import { once } from '@symgrid/algebra/arrays';
import { floatingPieces, hasEmptyRow } from '@symgrid/algebra/sparse/floating';
import { InputError } from '@symgrid/algebra/errors';
import { spreadOf } from '@symgrid/algebra/sparse/row-weights';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { ASSEMBLY_ROUNDING, isSymmetric } from '@symgrid/algebra/sparse/symmetry';
import { constraintsOfMatrix, mayBeSaddle } from '@symgrid/operators/levels/constraints';
import { entriesOf, isProductOf } from '@symgrid/core/operators/entries';
import { operatorOfMatrix } from '@symgrid/operators/rows/operator';
import { stencilOf } from '@symgrid/operators/stencil/operator';
import type { Model, Operator, UnknownDetails } from '@symgrid/core/interfaces';
import { checkedOperator, representationOf, representedAs } from '@symgrid/core/operators/claims';
import { directionsOf } from './coordinates/lines.js';
import { approximationFromCoordinates } from './coordinates/from-coordinates.js';
import { denseFormOfMatrix } from './dense-form.js';
import { detailsOf } from './fields.js';
import { FIXED, freeRows } from './fixed-rows.js';
import { approximationFromOrdering } from './from-ordering.js';
import { checkedCoordinates, checkedFields, checkedNearNullSpace, type StructureHints } from './hints.js';

/**
 * The same matrix, with what can be found of its structure. Solves then run on the compiled kernels if its rows lie on a
 * grid, or on a domain that is cut from one. Their residual is always that of the matrix itself.
 */
export function findStructure(operator: Operator, hints: StructureHints = {}): Operator {
  const start = performance.now();
  const found = withStructure(operator, hints);
  return representedAs('rows', Object.assign(found, { structureSeconds: (performance.now() - start) / 1000 }));
}

function withStructure(operator: Operator, hints: StructureHints): Operator {
  const { size, complex = false } = operator;
  const whole = entriesOf(operator, 'finding the structure');
  if (!representationOf(operator) && !isProductOf(operator, whole))
    throw new InputError(
      "the operator's toSparse() gives another product than its apply, so the matrix cannot stand for it",
    );
  const floating = floatingPieces(whole, complex);
  // The kernels of a grid cannot relax an empty row, and its coarse levels would join pores that are apart.
  if (!hints.grid && floating && hasEmptyRow(whole)) hints = { ...hints, grid: [] };
  const coordinates = hints.coordinates && checkedCoordinates(hints.coordinates, size);
  const directions = coordinates ? directionsOf(coordinates) : [];
  const given = {
    fields: hints.fields && checkedFields(hints.fields, size),
    nearNullSpace: hints.nearNullSpace && checkedNearNullSpace(hints.nearNullSpace, size),
  };
  const plain = {
    ...operatorOfMatrix(whole, complex, {}),
    floating,
    hints: { grid: hints.grid?.length === 0 ? ([] as const) : undefined, coordinates, fields: given.fields },
  };
  const denseForm = hints.grid ? undefined : denseFormOfMatrix(whole, complex);
  if (denseForm) {
    const structure = `a dense Toeplitz matrix of ${denseForm.grid.shape.join('×')} blocks of ${denseForm.grid.blockSize}`;
    return { ...plain, byFft: denseForm, structure };
  }
  const constraints = !complex && mayBeSaddle(whole) ? constraintsOfMatrix(whole) : undefined;
  const placed =
    hints.grid || constraints ? undefined : approximationFromCoordinates(whole, complex, directions, given.fields);
  const reshapes = hints.grid?.length !== 0 && !(constraints && coordinates);
  const approximation =
    placed ?? (reshapes ? approximationFromOrdering(whole, checkedOperator(operator), hints) : undefined);
  // Unless the whole has a stencil, a field split looks for the grid of each block.
  if (constraints && !(approximation && stencilOf(approximation.operator))) {
    const count = constraints.reduce((total, label) => total + label);
    const structure = `a saddle point with ${count} constraints${coordinates ? '' : '; -matrix_coordinates FILE would show a grid in the rest'}`;
    return { ...plain, structure };
  }
  const findDetails = once(() => (complex ? undefined : detailsOf(whole, directions, given)));
  if (!approximation) {
    const details = findDetails();
    const found = { details, ...withoutGrid(whole, complex, details), structure: noGridWords(hints, details) };
    return { ...plain, ...found };
  }
  const { grid, cut }: Partial<Operator> = approximation.unknowns ? {} : approximation.operator;

  return {
    ...plain,
    hermitian: approximation.operator.hermitian,
    get symbol() {
      return approximation.operator.symbol;
    },
    get details() {
      return findDetails();
    },
    grid,
    ...(cut && { cut }),
    model: approximation,
    structure: gridWords(approximation, size, placed !== undefined),
  };
}

/** Fixed rows that are penalised, or that spoil the symmetry, are solved apart. */
function withoutGrid(
  whole: SparseMatrix,
  complex: boolean,
  details: UnknownDetails | undefined,
): Pick<Operator, 'hermitian' | 'model'> {
  const hermitian = isSymmetric(whole, ASSEMBLY_ROUNDING);
  const unknowns =
    complex || (hermitian && spreadOf(whole.diagonal().map(Math.abs)) < 1 / FIXED.onFaces)
      ? undefined
      : freeRows(whole, FIXED.alone);
  const rest = unknowns && whole.principal(unknowns);
  if (!rest || !(hermitian || isSymmetric(rest, ASSEMBLY_ROUNDING))) return { hermitian };
  const { fields, nodes, nearNullSpace } = details ?? {};
  const kept = details && {
    fields: fields && unknowns.map((row) => fields[row]),
    nodes: nodes && unknowns.map((row) => nodes[row]),
    nearNullSpace: nearNullSpace?.map((vector) => Float64Array.from(unknowns, (row) => vector[row])),
  };
  return {
    hermitian: true,
    model: { operator: { ...operatorOfMatrix(rest, false, {}), hermitian: true, details: kept }, unknowns },
  };
}

function gridWords({ operator }: Model, size: number, byCoordinates: boolean): string {
  const domain = operator.cut
    ? 'a grid with unknowns cut away'
    : `a grid with ${stencilOf(operator) ? 'constant' : 'varying'} coefficients`;
  const fixed = size > operator.size ? `; ${size - operator.size} rows fix boundary values` : '';
  return `${domain}, from the ${byCoordinates ? 'coordinates' : 'order of the unknowns'}${fixed}`;
}

function noGridWords(
  { grid, coordinates, nearNullSpace }: StructureHints,
  details: UnknownDetails | undefined,
): string {
  const count = details?.fields && details.fields.reduce((most, field) => Math.max(most, field), 0) + 1;
  const vectors =
    details?.nearNullSpace &&
    `${details.nearNullSpace.length} ${nearNullSpace ? 'near null vectors' : 'rigid motions'}`;
  const found = [count && `${count} fields`, vectors].filter(Boolean).join(' and ');
  const help = count && !vectors ? 'a grid in any order, or the rigid motions of a solid' : 'a grid in any order';
  const verdict = grid
    ? 'no grid was looked for'
    : coordinates
      ? 'no grid in the coordinates or the order of the unknowns'
      : 'no grid in the order of the unknowns';
  return `${verdict}${found && `; ${found}`}${grid || coordinates ? '' : `; -matrix_coordinates FILE would show ${help}`}`;
}
