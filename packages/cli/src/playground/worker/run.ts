// One run: the form, the solve, the analysis and the error, each sent when it is ready.
import { type Problem, resolve, type Solver, type SolveResult, TOKENS } from '@symgrid/library';
import {
  analysisOf,
  type Factor,
  measuredRate,
  openWorkbench,
  SCALED_FACTOR,
  type Workbench,
} from '@symgrid/library/command';
import { figure } from '../../report/analysis-tables.js';
import { iterationCount } from '../../report/solve-page.js';
import { vectorChart } from '../../report/vector-chart.js';
import {
  type Form,
  lacksComponent,
  type Mistakes,
  type Panel,
  type PanelName,
  type Reply,
  type Request,
} from '../messages.js';
import { analysisPanel } from './analysis.js';
import { convergencePanel, residualChart } from './convergence.js';
import { errorPanel } from './error-in-cycles.js';
import { fieldsOf, optionsOf, straysIn } from './fields.js';
import { fieldOf, messageOf } from './mistakes.js';
import { lineOf, typedPlugins } from './typed-plugin.js';

type Send = (reply: Reply) => void;

const MILLISECONDS_BETWEEN_REPORTS = 400;

export async function run(request: Request, send: Send): Promise<void> {
  const { workbench, typedProjectors, fault } = await open(request.plugin);
  const finish = (text: string, mistakes: Mistakes): void => {
    // A component that is missing may be the plugin's, whose own fault is then the cause.
    const others = Object.entries(mistakes).filter(([, message]) => !fault || !lacksComponent(message));
    send({ kind: 'done', text, mistakes: { ...Object.fromEntries(others), ...(fault && { plugin: fault }) } });
  };
  let [form, suspect] = [undefined as Form | undefined, 'run'];
  const offer = (problem?: Problem): Form & { mistakes: Mistakes } => {
    const { fields, mistakes } = fieldsOf(workbench, request.values, problem);
    const own = fields.flatMap(({ name }) => (name in request.values ? [[name, request.values[name]] as const] : []));
    form = {
      fields,
      values: Object.fromEntries(own),
      strays: straysIn(workbench, request.values, fields),
      typedProjectors,
    };
    send({ kind: 'form', ...form, provisional: !problem });
    return { ...form, mistakes };
  };
  const refuse = (mistakes: Mistakes): void => {
    if (form) send({ kind: 'form', ...form });
    finish('Not solved', mistakes);
  };
  try {
    const first = offer();
    if (Object.keys(first.mistakes).length > 0) return refuse(first.mistakes);
    suspect = Object.keys(first.values).find((name) => /^symbol(_formula)?$/.test(name)) ?? 'problem_type';
    const { problem } = workbench.with(optionsOf(first.values)).problem();
    const { values, mistakes } = offer(problem);
    if (Object.keys(mistakes).length > 0) return refuse(mistakes);
    suspect = Object.values(values).some((value) => typedProjectors?.includes(value)) ? 'plugin' : 'run';
    finish(compute(workbench.with(optionsOf(values)), send), {});
  } catch (error) {
    const named = fieldOf(error, form?.fields.map(({ name }) => name) ?? []);
    refuse({
      [suspect === 'plugin' && named === 'pc_mg_projector' ? suspect : (named ?? suspect)]:
        lineOf(error) + messageOf(error),
    });
  }
}

/** A plugin that cannot be loaded leaves the built-in components, so that the form still works. */
async function open(plugin?: string): Promise<{ workbench: Workbench; typedProjectors?: string[]; fault?: string }> {
  const builtIn = openWorkbench(optionsOf({}));
  if (plugin === undefined) return { workbench: builtIn, typedProjectors: [] };
  const projectorsOf = (workbench: Workbench): string[] =>
    workbench
      .catalogue()
      .flatMap(({ kind, components }) => (kind === 'projector' ? components.map(({ name }) => name) : []));
  try {
    const workbench = openWorkbench(optionsOf({}), await typedPlugins(plugin));
    const known = projectorsOf(builtIn);
    return { workbench, typedProjectors: projectorsOf(workbench).filter((name) => !known.includes(name)) };
  } catch (error) {
    return { workbench: builtIn, fault: lineOf(error) + messageOf(error) };
  }
}

/** Returns how it ended, in a few words. */
function compute(workbench: Workbench, send: Send): string {
  const solver = workbench.solver(() => undefined);
  const { operator, solution } = resolve(solver.container, TOKENS.problem);
  const show = (name: PanelName, make: () => Panel): void => {
    try {
      send({ kind: 'panel', name, panel: make() });
    } catch (error) {
      send({ kind: 'panel', name, panel: { note: `Not available: ${messageOf(error)}` } });
    }
  };
  send({ kind: 'status', text: `Solving for ${operator.size} unknowns…` });
  const { result, view, levels } = solve(solver, send);
  const count = iterationCount(result.iterations);
  const summary = `${result.converged ? '' : 'Not converged: '}${count}, rate ${figure(measuredRate(result.history), 3)}`;
  const title = `${operator.size} unknowns${operator.complex ? ', in modulus' : ''}`;
  show('convergence', () => convergencePanel(result, view));
  show('solution', () => ({ charts: [vectorChart(result.x, operator, title, 'solution')] }));
  send({ kind: 'status', text: `${summary}; analysing…` });
  show('analysis', () => {
    const whole = result.options.pc_type === 'mg' && levels > 2 ? { pc_mg_levels: levels } : {};
    const factors = new Map<string, Factor>();
    // With options of its own, so that it does not see what a fallback of the solve put in their place.
    const analysis = analysisOf(workbench.with(workbench.options.overridden(whole)), (name, factor) =>
      factors.set(name, factor),
    );
    show('convergence', () => convergencePanel(result, view, analysis, factors.get(SCALED_FACTOR)?.value));
    return analysisPanel(analysis, factors, operator, result);
  });
  const known = (_: number, i: number): number => (typeof solution === 'function' ? solution(i) : solution![i]);
  const chosen = workbench.with(workbench.options.overridden({ pc_type: result.options.pc_type }));
  show('error', () => errorPanel(chosen, result.converged || !solution ? result.x : result.x.map(known)));
  return summary;
}

function solve(solver: Solver, send: Send): { result: SolveResult; view: string; levels: number } {
  const history: number[] = [];
  let [reported, levels] = [performance.now(), 0];
  solver.on('level', ({ level }) => void (levels = Math.max(levels, level + 1)));
  solver.on('iteration', ({ iteration, relativeResidual }) => {
    history.length = iteration;
    history.push(relativeResidual);
    if (performance.now() - reported < MILLISECONDS_BETWEEN_REPORTS) return;
    send({ kind: 'status', text: `Iteration ${iteration}, residual ${relativeResidual.toExponential(1)}…` });
    send({ kind: 'panel', name: 'convergence', panel: { charts: [residualChart(history)] } });
    reported = performance.now();
  });
  try {
    return { result: solver.solve(), view: solver.view(), levels };
  } finally {
    solver.dispose();
  }
}
