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
import type { Mistakes, Panel, PanelName, Reply, Request } from '../messages.js';
import { analysisPanel } from './analysis.js';
import { convergencePanel, residualChart } from './convergence.js';
import { errorPanel } from './error-in-cycles.js';
import { fieldsOf, optionsOf } from './fields.js';
import { fieldOf, messageOf } from './mistakes.js';
import { lineOf, typedPlugins } from './typed-plugin.js';

type Send = (reply: Reply) => void;

const MILLISECONDS_BETWEEN_REPORTS = 400;

export async function run(request: Request, send: Send): Promise<void> {
  const refuse = (mistakes: Mistakes): void => send({ kind: 'done', text: 'Not solved', mistakes });
  const { workbench, typedProjectors, fault } = await open(request.plugin);
  let [names, suspect] = [[] as string[], 'run'];
  try {
    const { fields, mistakes } = fieldsOf(workbench, request.values);
    names = fields.map(({ name }) => name);
    const values = Object.fromEntries(
      names.flatMap((name) => (name in request.values ? [[name, request.values[name]]] : [])),
    );
    send({ kind: 'form', fields, values, typedProjectors });
    if (fault) return refuse({ plugin: fault });
    if (Object.keys(mistakes).length > 0) return refuse(mistakes);
    const chosen = workbench.with(optionsOf(values));
    suspect = names.find((name) => /^symbol(_formula)?$/.test(name)) ?? 'problem_type';
    const solver = chosen.solver(() => undefined);
    const problem = resolve(solver.container, TOKENS.problem);
    suspect = typedProjectors?.includes(values.pc_mg_projector) ? 'plugin' : 'run';
    send({ kind: 'done', text: compute(chosen, solver, problem, send), mistakes: {} });
  } catch (error) {
    const named = fieldOf(error, names);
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
function compute(workbench: Workbench, solver: Solver, { operator, solution }: Problem, send: Send): string {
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
    // With options of its own, so that it does not see what a fallback of the solve put in their place.
    const whole = result.options.pc_type === 'mg' && levels > 2 ? { pc_mg_levels: levels } : {};
    const factors = new Map<string, Factor>();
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
