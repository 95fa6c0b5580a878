// The analyses of a workbench's options. They stand apart from it, so that a bundle that only solves leaves them out.
import { type Analysis, analyzeContainer, isCovered } from '@symgrid/analysis/analyze';
import type { Listener } from '@symgrid/analysis/method-report';
import { type Spectrum, SPECTRUM_OPTIONS, spectrumOf } from '@symgrid/analysis/spectrum';
import { checkTheorems, type TheoremChecks } from '@symgrid/analysis/theorems';
import type { Problem } from '@symgrid/core/interfaces';
import { Options } from '@symgrid/core/options/options';
import { nearestWord } from '@symgrid/core/options/suggestion';
import { describeUnused, type UnusedOption } from '@symgrid/core/options/unused';
import { TOKENS } from '@symgrid/core/plugins/tokens';
import { planAttempts } from '@symgrid/core/solver/attempts';
import { declareSolver } from '@symgrid/core/solver/declarations';
import type { Workbench } from './workbench.js';

/** The outer method's options are welcome in an analysis, and have no bearing on it. */
const BESIDE_ANALYSIS = /^(ksp_|pc_type|pc_mg_(cycle_type|type|precision|distinct)|mg_coarse_|threads|pc_fieldsplit_)/;

export function analysisOf(workbench: Workbench, onFactor?: Listener['factor']): Analysis {
  const { container, registrations } = workbench.open(workbench.options);
  const analysis = analyzeContainer(container, onFactor);
  if (!isCovered(analysis)) return analysis;
  const unused = registrations.unused(workbench.options).flatMap((option) => strayInAnalysis(workbench, option) ?? []);
  const named = String(workbench.options.peek('pc_type') ?? 'mg').toLowerCase();
  const other = registrations.has('preconditioner')
    ? 'the registered preconditioner'
    : named !== 'mg' && !analysis.saddlePoint && `-pc_type ${named}`;
  const passedOver = other ? [`the analysis is of multigrid, and not of ${other}`] : [];
  const warnings = [...analysis.warnings, ...passedOver, ...unused.map(describeUnused)];
  return { ...analysis, warnings, ...(unused.length > 0 && { unusedOptions: unused }) };
}

/** Without a size of the user's, the problem gets the largest of these at which the eigenvalues take a second or so. */
const SMALL = { sizes: [2, 4, 7, 15, 31, 63, 127, 255], unknowns: 300 };

/** With the workbench that it was found on, whose options may have gained a size. */
export function spectrumOn(given: Workbench): { spectrum: Spectrum; workbench: Workbench } {
  const declared = given.with(given.options.overridden({}));
  declared.declare('problem');
  const isOpen =
    declared.options.declared().has('problem_n') &&
    !given.options.has('problem_n') &&
    !given.options.someName(/^(toeplitz_|problem_(coefficient|mask|grid_lines))/);
  const sized = (n: number): Workbench => given.with(given.options.overridden({ problem_n: n }));
  const fits = (n: number): boolean => sized(n).problem().problem.operator.size <= SMALL.unknowns;
  const workbench = isOpen
    ? sized(SMALL.sizes.find((_, k) => k === SMALL.sizes.length - 1 || !fits(SMALL.sizes[k + 1]))!)
    : given;
  const { options } = workbench;
  const { container, registrations } = workbench.open(options);
  const spectrum = spectrumOf(container, options.within('spectrum_').read(SPECTRUM_OPTIONS));
  const open = given.options.unused().map(({ name }) => name);
  const unused = registrations.unused(options).filter(({ name }) => open.includes(name) && name in options.given());
  return { workbench, spectrum: { ...spectrum, warnings: [...spectrum.warnings, ...unused.map(describeUnused)] } };
}

export function theoremsOf(workbench: Workbench): TheoremChecks {
  return checkTheorems((options) => workbench.open(options).container, workbench.options);
}

/** An option of the solve is welcome, unless it is a misspelling of one. */
function strayInAnalysis(workbench: Workbench, option: UnusedOption): UnusedOption | undefined {
  const { name } = option;
  if (!BESIDE_ANALYSIS.test(name)) return option;
  const defaults = Options.from([]);
  declareSolver(workbench.registry, defaults);
  const known = [...defaults.declared().keys(), ...workbench.componentOptions()];
  const nearest = known.includes(name) || name.startsWith('mg_coarse_') ? undefined : nearestWord(name, known);
  return nearest === undefined ? undefined : { name, nearest };
}

/** The options of the candidate that a solve of this problem would start with. */
export function plannedOptions(workbench: Workbench, { operator }: Problem): Readonly<Record<string, unknown>> {
  const { container } = workbench.open(workbench.options.overridden({}));
  container.register(TOKENS.problem, { useValue: { operator } });
  return planAttempts(container, [operator, operator], []).plan.current.options;
}
