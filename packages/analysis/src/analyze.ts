import type { UnusedOption } from '@symgrid/core/options/unused';
import { quietSession, SESSION } from '@symgrid/core/plugins/session';
import type { DependencyContainer } from 'tsyringe';
import { type Listener, type MethodReport, NOTHING, reportMethod } from './method-report.js';
import { reportSaddlePoint, type SaddlePointReport } from './saddle-point.js';
import { subjectOf } from './subject.js';
import { reportSymbol, type SymbolReport } from './symbol-report.js';

/** What `analyze` reports. */
export interface Analysis extends SymbolReport, MethodReport {
  /** The method's figures are then those of multigrid on the other rows. */
  readonly saddlePoint?: SaddlePointReport;
  readonly warnings: readonly string[];
  /** The options that nothing read, if there are any. Each has a warning too. */
  readonly unusedOptions?: readonly UnusedOption[];
}

const UNSTABLE = 0.01;

/** Analyses the problem and the multigrid method that the container's options describe. */
export function analyzeContainer(container: DependencyContainer, factor?: Listener['factor']): Analysis {
  const { operator, f, monolithic, split, warnings: cautions } = subjectOf(container);
  const { report, zeros, warnings: faults, flows } = reportSymbol(f);
  const warnings = [...(monolithic ? [] : faults), ...cautions];
  const warn = (message: string): void => void (warnings.includes(message) || warnings.push(message));
  container.register(SESSION, { useValue: quietSession(warn) });
  if (split) {
    const saddlePoint = reportSaddlePoint(f, split.blocks);
    const first = analyzeContainer(split.container, factor);
    const [least, most] = saddlePoint.schurRange;
    const unstable =
      least < UNSTABLE * most
        ? [
            'the Schur complement is nearly singular for some wave, so the constraints are not stable, and the iterations will grow with n',
          ]
        : [];
    return { ...first, ...report, saddlePoint, warnings: [...unstable, ...first.warnings] };
  }
  const covered = report.nonnegative || flows || monolithic;
  const method = covered ? reportMethod(container, operator, zeros, report.norm, { warn, factor }) : NOTHING;
  return { ...report, ...method, warnings };
}

/** Whether the symbol is of a kind whose method can be analysed. */
export function isCovered({ levels }: Analysis): boolean {
  return levels.length > 0;
}
