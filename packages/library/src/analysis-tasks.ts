// The analyses of a workbench's options. They stand apart from it, so that a bundle that only solves leaves them out.
import { type Analysis, analyzeContainer, isCovered } from '@symgrid/analysis/analyze';
import type { Listener } from '@symgrid/analysis/method-report';
import { checkTheorems, type TheoremChecks } from '@symgrid/analysis/theorems';
import { Options } from '@symgrid/core/options/options';
import { nearestWord } from '@symgrid/core/options/suggestion';
import { describeUnused, type UnusedOption } from '@symgrid/core/options/unused';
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

export function theoremsOf(workbench: Workbench): TheoremChecks {
  return checkTheorems((options) => workbench.open(options).container, workbench.options);
}

/** An option of the solve is welcome, unless it is a misspelling of one. */
function strayInAnalysis(workbench: Workbench, option: UnusedOption): UnusedOption | undefined {
  const { name } = option;
  if (!BESIDE_ANALYSIS.test(name)) return option;
  const defaults = Options.from([]);
  declareSolver(workbench.registry, defaults);
  const ofComponents = workbench
    .catalogue()
    .flatMap(({ components }) =>
      components.flatMap(({ prefix, options }) => Object.keys(options).map((own) => prefix + own)),
    );
  const known = [...defaults.declared().keys(), ...ofComponents];
  const nearest = known.includes(name) || name.startsWith('mg_coarse_') ? undefined : nearestWord(name, known);
  return nearest === undefined ? undefined : { name, nearest };
}
