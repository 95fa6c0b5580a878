// Picks among the named arrays of a file: the one that the user names, or else the obvious one.
import { InputError } from '@symgrid/algebra/errors';
import { excerpt } from '../files/source.js';
import { type Contents, fits, isVector, type Role, type Variable } from './variable.js';

const USUAL_NAMES: Record<Role, readonly string[]> = { rhs: ['b'], guess: ['x0', 'x'], any: [] };
const MAX_LISTED = 12;

/** A field of a struct is named as Problem.A is. */
export type Named = readonly [name: string, variable: Variable];

export function namedContents(variables: readonly Named[], chosen: string | undefined): Contents {
  const refuse = (cause: string): never => {
    const advice =
      variables.length > 0
        ? `pick one of ${listed(variables)} with FILE:NAME, or { bytes, variable } in code`
        : 'it holds no numbers';
    throw new InputError(`${cause}; ${advice}`);
  };
  // The name of a struct narrows the choice to its fields.
  const exact = variables.find(([name]) => name === chosen);
  const offered = chosen === undefined ? variables : variables.filter(([name]) => name.startsWith(`${chosen}.`));
  if (chosen !== undefined && !exact && offered.length === 0) refuse(`it has no array of numbers ${excerpt(chosen)}`);

  const matrix = (): Named => {
    const square = offered.filter(([, variable]) => isSquare(variable));
    return (
      exact ??
      only(square.filter(([, { shape }]) => shape[0] > 1)) ??
      called('A', square) ??
      only(offered) ??
      refuse(`it has ${square.length > 1 ? 'several square matrices' : 'no square matrix'}`)
    );
  };
  const vectors = (size: number, role: Role): Named => {
    const fitting = offered.filter(([, variable]) => fits(variable, size));
    const usual = (among: readonly Named[]): Named | undefined =>
      USUAL_NAMES[role].map((name) => called(name, among)).find(Boolean);
    const [single, columns] = [
      fitting.filter(([, variable]) => isVector(variable, size)),
      fitting.filter(([, variable]) => isVector(variable, size) || !isSquare(variable)),
    ];
    return (
      exact ??
      usual(fitting) ??
      (role === 'any' ? undefined : only(single)) ??
      // A b of the wrong size is to be reported, not replaced by the coordinates.
      usual(offered) ??
      only(columns) ??
      refuse(`it has ${columns.length > 1 ? 'several arrays' : 'no vector'} for ${size} unknowns`)
    );
  };
  return {
    matrix: () => matrix()[1],
    onlyArray: () => (exact ?? only(offered) ?? refuse('it has several arrays'))[1],
    vectors: (size, role) => vectors(size, role)[1],
    storedRhs(size) {
      const [own] = matrix();
      const sibling = `${own.slice(0, own.lastIndexOf('.') + 1)}b`;
      return variables.find(([name, variable]) => name === sibling && name !== own && fits(variable, size))?.[1];
    },
  };
}

function isSquare({ shape }: Variable): boolean {
  return shape.length === 2 && shape[0] === shape[1] && shape[0] > 0;
}

function only(variables: readonly Named[]): Named | undefined {
  return variables.length === 1 ? variables[0] : undefined;
}

function called(wanted: string, variables: readonly Named[]): Named | undefined {
  return variables.find(([name]) => name === wanted) ?? only(variables.filter(([name]) => name.endsWith(`.${wanted}`)));
}

function listed(variables: readonly Named[]): string {
  const shown = variables
    .slice(0, MAX_LISTED)
    .map(([name, { shape }]) => `${excerpt(name).slice(1, -1)} (${shape.join('×') || 1})`);
  return shown.join(', ') + (variables.length > MAX_LISTED ? ` or ${variables.length - MAX_LISTED} more` : '');
}
