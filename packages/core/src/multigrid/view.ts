// A hierarchy in words, for `-ksp_view`.
import type { DependencyContainer } from 'tsyringe';
import type { Choice } from '../interfaces.js';
import { OPTIONS, resolve } from '../plugins/tokens.js';
import type { Traits } from '../operators/representation.js';
import type { Represented } from '../operators/table.js';
import type { Descent } from './hierarchy.js';

interface LevelView {
  readonly level: Represented;
  readonly remarks: string;
  readonly parts: readonly string[];
}

/** Neighbours with the same parts share an entry, which has the reasons of the first. The levels come finest first. */
export function levelLines(levels: readonly LevelView[]): string[] {
  const kindOf = ({ level: { traits }, remarks, parts }: LevelView): string =>
    JSON.stringify([traits.storage, traits.grid?.blockSize, remarks, parts.map((line) => line.split(', as ')[0])]);
  const kinds = levels.map(kindOf);
  return levels.flatMap(({ level, remarks, parts }, depth) => {
    if (kinds[depth] === kinds[depth - 1]) return [];
    let last = depth;
    while (kinds[last + 1] === kinds[depth]) last++;
    const [high, low] = [depth, last].map((k) => levels.length - 1 - k);
    const name = high === low ? `level ${high}` : `levels ${high} to ${low}`;
    return [`${name}: ${describeOperator(level, levels[last].level)}${remarks}`, ...parts.map((line) => `  ${line}`)];
  });
}

/** How a level is coarsened. Pᴴ and Galerkin's operator go without saying. */
export function stepLines({ title, transfer, restriction, source }: Descent): string[] {
  const named = restriction ?? ('symbol' in transfer && transfer.restriction && "the projector's own");
  const coarse = { galerkin: '', projector: "the projector's own", rediscretisation: 'discretised anew' }[source];
  return [`projector: ${title}`, named && `restriction: ${named}`, coarse && `coarse operator: ${coarse}`].flatMap(
    (line) => line || [],
  );
}

/** The options that make by hand what was chosen automatically. `choices` are those of each level, finest first. */
export function repeatLine(
  container: DependencyContainer,
  choices: readonly Choice['choose'][],
  general: Choice['choose'],
): string[] {
  const options = resolve(container, OPTIONS);
  const word = (name: string, value: unknown): string => `-${options.ownName(name)} ${String(value)}`;
  // What every level sets is said once, with the value of the middle one.
  const usual = Object.entries(choices[choices.length >> 1] ?? {}).filter(([name]) =>
    choices.every((chosen) => name in chosen),
  );
  const isUsual = (name: string, value: unknown): boolean =>
    usual.some((entry) => entry[0] === name && String(entry[1]) === String(value));
  const words = [
    ...usual.map(([name, value]) => word(`mg_levels_${name}`, value)),
    ...choices.flatMap((chosen, depth) =>
      Object.entries(chosen).flatMap(([name, value]) =>
        isUsual(name, value) ? [] : word(`mg_levels_${choices.length - depth}_${name}`, value),
      ),
    ),
  ];
  const first = Object.entries({ pc_mg_levels: choices.length + 1, ...general }).map(([name, value]) =>
    word(name, value),
  );
  return words.length > 0 ? [`these options repeat the choice: ${[...first, ...words].join(' ')}`] : [];
}

/** With `last`, the sizes are a range. */
export function describeOperator(first: Represented, last = first): string {
  const { complex, grid, storage } = first.traits;
  const span = (sizeOf: (traits: Traits) => unknown): string =>
    [...new Set([first.traits, last.traits].map(sizeOf))].join(' to ');
  const shapes = span((each) => each.grid?.shape.join('×'));
  const blocks = grid ? `, ${first.operator.cut ? 'cut from ' : ''}${shapes} blocks of ${grid.blockSize}` : '';
  return `${span(({ size }) => size)} ${complex ? 'complex ' : ''}unknowns${blocks}, ${storage}`;
}
