// The controls, from the declarations of the components that are chosen.
import type { Problem } from '@symgrid/library';
import { Options, plannedOptions, suggestion, type Workbench } from '@symgrid/library/command';
import type { Field, Mistakes, Values } from '../messages.js';
import { fieldOf, messageOf } from './mistakes.js';

/** An option is in the first group that it matches, and has no control if it matches none. */
const GROUPS = Object.entries({
  Problem: /^(problem_|symbol|seed$|rhs_constant$)/,
  Projector: /^pc_mg_projector/,
  Smoother: /^mg_levels_(smoother|ksp_max_it)/,
  'Coarse level': /^pc_mg_(restriction|galerkin|coarsening_factor)/,
  Preconditioner: /^pc_/,
  Splits: /^fieldsplit_(pc_mg_(projector|cycle_type)|mg_levels_(smoother|ksp_max_it))/,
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

/** With the problem, only those that act on its solve. */
export function fieldsOf(
  workbench: Workbench,
  values: Values,
  problem?: Problem,
): { fields: Field[]; mistakes: Mistakes } {
  // The plan goes by the options that can have a field, and so by none that the solve will not get.
  const offered = Object.fromEntries(Object.entries(values).filter(([name]) => groupOf(name)));
  const planned = problem ? plannedOptions(workbench.with(optionsOf(offered)), problem) : {};
  const presets = Object.fromEntries(
    CHOSEN_BY_PROBLEM.flatMap((name) => (name in planned ? [[name, String(planned[name])]] : [])),
  );
  const { options, mistakes } = declare(workbench, { ...presets, ...offered });
  const selectors = new Map(workbench.catalogue().map(({ selector, components }) => [selector, components]));
  const fields = [...options.declared()].flatMap(([name, { type, help, default: preset, choices }]): Field[] => {
    const group = groupOf(name);
    if (!group || (problem && isIdle(name, values, problem))) return [];
    const selector = unprefixed(name);
    const components = selectors.get(selector)?.filter((one) => !LEFT_OUT.components.test(`${selector} ${one.name}`));
    if (!components) return [{ name, group, type, help, default: preset, choices }];
    const fixed = !CHOSEN_BY_PROBLEM.includes(name) ? preset : name in values ? undefined : presets[name];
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

function groupOf(name: string): string | undefined {
  return LEFT_OUT.options.test(name) ? undefined : GROUPS.find(([, pattern]) => pattern.test(name))?.[0];
}

function unprefixed(name: string): string {
  return name.replace(/^fieldsplit_/, '');
}

/** A source replaces a uniform load, and either replaces a made-up solution. */
function isIdle(name: string, values: Values, { rhs }: Problem): boolean {
  if (name === 'rhs_constant') return 'problem_source' in values || (Boolean(rhs) && !(name in values));
  return name === 'seed'
    ? Boolean(rhs) || values.problem_solution === 'sine'
    : name === 'problem_solution' && Boolean(rhs);
}

/** Any other value without a field is that of a component which is not chosen. */
export function straysIn(workbench: Workbench, values: Values, fields: readonly Field[]): Values {
  const known = [
    ...[...fields, ...fieldsOf(workbench, {}).fields].map(({ name }) => name),
    ...workbench.componentOptions(),
  ].filter(groupOf);
  return Object.fromEntries(
    Object.keys(values)
      .filter((name) => !groupOf(name) || !known.includes(unprefixed(name)))
      .map((name) => [name, `the page has no option -${name}, so it is left out${suggestion(name, known)}`]),
  );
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
