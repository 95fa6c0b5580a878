// The controls, from the declarations of the components that are chosen.
import { Options, type Workbench } from '@symgrid/library/command';
import type { Field, Mistakes, Values } from '../messages.js';
import { fieldOf, messageOf } from './mistakes.js';

/** An option is in the first group that it matches, and has no control if it matches none. */
const GROUPS = Object.entries({
  Problem: /^(problem_|symbol|seed$)/,
  Projector: /^pc_mg_(projector|restriction|galerkin|coarsening_factor)/,
  Smoother: /^mg_levels_(smoother|ksp_max_it)/,
  Cycle: /^pc_/,
  Method: /^ksp_(?!monitor|view|converged|error|initial)/,
});
/** They need files or functions, or are only there for PETSc's sake. */
const LEFT_OUT = {
  options: /^(problem_(exact|coefficient|grid_lines|mask)|pc_mg_distinct_smoothup)$/,
  components: /^(problem_type (matrix|toeplitz)|pc_mg_projector (symbol|matrix)|pc_type shell)$/,
};

/** Their declared defaults give way to what the problem needs. */
const CHOSEN_BY_PROBLEM = ['ksp_type', 'pc_type'];

export function optionsOf(values: Values): Options {
  return Options.from(
    Object.entries(values).map(([name, text]) => [name, name === 'symbol' ? new TextEncoder().encode(text) : text]),
  );
}

export function fieldsOf(workbench: Workbench, values: Values): { fields: Field[]; mistakes: Mistakes } {
  const { options, mistakes } = declare(workbench, values);
  const selectors = new Map(workbench.catalogue().map(({ selector, components }) => [selector, components]));
  const fields = [...options.declared()].flatMap(([name, { type, help, default: preset, choices }]): Field[] => {
    const group = GROUPS.find(([, pattern]) => pattern.test(name))?.[0];
    if (!group || LEFT_OUT.options.test(name)) return [];
    const components = selectors.get(name)?.filter((one) => !LEFT_OUT.components.test(`${name} ${one.name}`));
    if (!components) return [{ name, group, type, help, default: preset, choices }];
    const fixed = CHOSEN_BY_PROBLEM.includes(name) ? undefined : preset;
    const chosen = components.find((one) => one.name === (values[name] ?? fixed));
    return [
      {
        name,
        group,
        type: 'choice',
        help: chosen?.help ?? `${help.split(':')[0]}; the default depends on the problem`,
        default: fixed,
        choices: components.map((one) => one.name),
      },
    ];
  });
  const place = ({ group }: Field): number => GROUPS.findIndex(([title]) => title === group);
  return { fields: fields.sort((a, b) => place(a) - place(b)), mistakes };
}

/** Reading stops at a bad value, so each is set aside in turn. */
function declare(workbench: Workbench, values: Values): { options: Options; mistakes: Mistakes } {
  const options = optionsOf(values);
  try {
    workbench.with(options).declare('solve');
    return { options, mistakes: {} };
  } catch (error) {
    const name = fieldOf(error, Object.keys(values));
    if (name === undefined || !(name in values)) throw error;
    const rest = declare(workbench, Object.fromEntries(Object.entries(values).filter(([other]) => other !== name)));
    return { options: rest.options, mistakes: { ...rest.mistakes, [name]: messageOf(error) } };
  }
}
