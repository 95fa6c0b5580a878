// Which split each unknown is in.
import { range } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import type { Operator } from '@symgrid/core/interfaces';
import type { OptionDeclarations } from '@symgrid/core/options/declarations';
import type { Represented } from '@symgrid/core/operators/table';

const FIELDS = {
  type: 'integers',
  min: 0,
  help: 'the fields of this split, counted from 0; by default the constraints are a split, or else each field',
} as const;

/** The fields that each split is given, from `0_fields` on. */
export function listedFields(
  read: (declarations: OptionDeclarations) => Readonly<Record<string, unknown>>,
): (readonly number[])[] {
  const lists: (readonly number[])[] = [];
  for (;;) {
    const name = `${lists.length}_fields`;
    const fields = read({ [name]: FIELDS })[name] as readonly number[] | undefined;
    if (!fields) return lists;
    lists.push(fields);
  }
}

/** Over the operator's period of labels. */
export function labelsOf(
  a: Represented,
  lists: readonly (readonly number[])[],
  blockSize: number | undefined,
): Int32Array {
  const constraints = lists.length === 0 && blockSize === undefined && a.constraintLabels();
  if (constraints) return constraints;
  const fields = fieldsOf(a.operator, a.labelPeriod(), blockSize);
  const count = fields.reduce((most, field) => Math.max(most, field)) + 1;
  if (count < 2) {
    throw new InputError(
      'a field split needs several fields, and this operator shows neither constraints nor components; give -pc_fieldsplit_block_size, or -matrix_fields with a matrix',
    );
  }
  if (lists.length === 0) return fields;
  const stray = lists.flat().find((field, k, all) => field >= count || all.indexOf(field) < k);
  if (stray !== undefined)
    throw new InputError(
      `field ${stray} is ${stray < count ? 'in two splits' : `not one of the fields 0 to ${count - 1}`}`,
    );
  // The fields that are left make a last split.
  const splitOf = range(count).map((field) => [...lists, [field]].findIndex((list) => list.includes(field)));
  if (!splitOf.includes(1))
    throw new InputError('a field split needs two splits or more, but the first has all fields');
  return fields.map((field) => splitOf[field]);
}

function fieldsOf(operator: Operator, length: number, blockSize: number | undefined): Int32Array {
  const { size, cut, grid = cut?.grid } = operator;

  if (blockSize !== undefined && length % blockSize !== 0)
    throw new InputError(
      `-pc_fieldsplit_block_size ${blockSize} does not divide the ${length} unknowns${length < size ? ' of a node' : ''}`,
    );
  const given = grid || blockSize ? undefined : (operator.hints?.fields ?? operator.details?.fields);
  if (given) return Int32Array.from(given);
  const count = blockSize ?? grid?.components ?? 1;
  return new Int32Array(length).map((_, i) => (cut?.unknowns[i] ?? i) % count);
}
