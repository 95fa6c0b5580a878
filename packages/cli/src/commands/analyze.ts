import type { Analysis, Condition, SaddlePointReport, TheoremCheck, TheoremChecks, ZeroReport } from '@symgrid/library';
import { analysisOf, formatTheta, isCovered, symbolOf, theoremsOf } from '@symgrid/library/command';
import { type Command, EXIT } from '../command.js';
import { REPORT_OPTIONS, reportWriter } from '../report/writer.js';
import type { Table } from '../sweep/pivot.js';
import { aligned, print, printJson, table, warn } from '../terminal.js';

const OPTIONS = {
  theorems: { type: 'boolean', default: false, help: 'also check the two-grid theorems with dense matrices' },
} as const;

export const command: Command = {
  usage: '[-option value …]',

  declare({ workbench, options }) {
    options.read({ ...OPTIONS, ...REPORT_OPTIONS });
    workbench.declare('analyze');
  },

  async run({ workbench, options, json }) {
    const report = reportWriter(options);
    const wanted = options.read(OPTIONS);
    const analysis = analysisOf(workbench);
    const theorems = wanted.theorems && analysis.nonnegative ? theoremsOf(workbench) : undefined;
    const covered = isCovered(analysis);
    const tables = [
      symbolSection(analysis),
      ...(analysis.saddlePoint ? [saddlePointSection(analysis.saddlePoint)] : []),
      ...(covered ? methodSections(analysis) : []),
      ...(theorems ? [theoremTable(theorems)] : []),
    ];
    if (json) printJson({ version: 1, ...analysis, theorems });
    else print([...tables.map(text), CAVEAT].join('\n\n'));
    analysis.warnings.forEach(warn);
    await report(async () => {
      const symbol = symbolOf(workbench.problem().problem.operator);
      return (await import('../report/analysis-page.js')).analysisPage(analysis, tables, symbol, CAVEAT);
    });
    return covered && Object.values(theorems ?? {}).every((check: TheoremCheck) => check.holds)
      ? EXIT.done
      : EXIT.failed;
  },
};

const CAVEAT =
  'These are numerical checks on samples of θ, not proofs. The three conditions are sufficient, not necessary.';

function text({ title, head, rows }: Table): string {
  return `${title}\n${head.length > 0 ? table(head, rows) : aligned(rows.map(([name, value]) => [`  ${name}`, value]))}`;
}

function figure(value: number | null, digits = 5): string {
  return value === null ? '–' : value === Infinity ? '∞' : String(Number(value.toPrecision(digits)));
}

function section(title: string, rows: readonly (readonly [string, string])[]): Table {
  return { title, head: [], rows };
}

function symbolSection({
  dimension,
  blockSize,
  hermitian,
  nonnegative,
  norm,
  eigenvalueRanges,
  zeros,
}: Analysis): Table {
  const zeroText = ({ theta, order, kernelDimension, along, mirror }: ZeroReport): string =>
    `θ = ${formatTheta(theta)}, order ${figure(order)}, kernel dimension ${kernelDimension}` +
    (along ? `; one of a whole line, in the direction ${formatTheta(along)}` : '') +
    (mirror ? `; its mirror point ${formatTheta(mirror)} is a zero too` : '');
  return section(`Symbol: ${dimension} variable(s), blocks of ${blockSize}`, [
    ['Hermitian', hermitian ? 'yes' : 'no'],
    ['nonnegative', nonnegative ? 'yes' : 'no'],
    ['‖f‖∞', figure(norm)],
    ...eigenvalueRanges.map(([min, max], k) => [`λ${k + 1}`, `${figure(min)} to ${figure(max)}`] as const),
    ...zeros.map((zero) => ['zero', zeroText(zero)] as const),
    ...(nonnegative && zeros.length === 0 ? [['zeros', 'none'] as const] : []),
  ]);
}

function saddlePointSection({ constraints, schurRange: [min, max] }: SaddlePointReport): Table {
  return section('Saddle point; what follows is of multigrid on the other rows', [
    ['constraints', `row ${constraints.join(', ')} of the symbol, counted from 0`],
    ['Schur complement', `eigenvalues from ${figure(min, 3)} to ${figure(max, 3)}, once it is preconditioned`],
  ]);
}

function methodSections(analysis: Analysis): Table[] {
  const {
    projector,
    smoother,
    conditionDetails: details,
    largestWeights: weights,
    predictedIterations,
    levels,
  } = analysis;
  const verdict = (condition: Condition | undefined, measure: string): string => {
    if (!condition) return `does not apply: ${analysis.gamma === null ? 'f is not Hermitian' : 'p is rectangular'}`;
    return `${condition.holds ? 'holds' : `fails at θ = ${formatTheta(condition.theta)}`}; ${measure} = ${figure(condition.value, 4)}`;
  };
  const conditions = section(`Projector: ${projector}`, [
    ['bounded', verdict(details?.bounded, 'sup ‖f(θ)^(−½) p(θ+π)ᴴ‖')],
    ['positive', verdict(details?.positive, 'min λ(Σ pᴴp)')],
    ['commuting', verdict(details?.commutes, 'max ‖[p(θ), p(θ+π)]‖')],
    ['γ', figure(analysis.gamma, 4)],
    ...Object.entries(analysis.recommended).map(([name, value]) => ['recommended', `-${name} ${value}`] as const),
  ]);
  const twoGrid = section('Two-grid method', [
    ['admissible ω', `Richardson up to ${figure(weights!.richardson)}, Jacobi up to ${figure(weights!.jacobi)}`],
    ...(smoother?.split('; ') ?? []).map(
      (line) => [line.slice(0, line.indexOf(':')), line.slice(line.indexOf(':') + 2)] as const,
    ),
    ['α', figure(analysis.alpha, 4)],
    ['bound √(1 − α/γ)', figure(analysis.bound, 4)],
    ['smoothing factor', figure(analysis.smoothingFactor ?? null, 4)],
    ['convergence factor', figure(analysis.twoGridFactor, 4)],
    [
      'predicted iterations',
      `Richardson ${figure(predictedIterations.richardson)}, CG ${figure(predictedIterations.cg)}`,
    ],
  ]);
  const rows = levels.map(({ shape, blockSize, curvature, kappa }, depth) => [
    String(depth),
    shape.join('×'),
    String(blockSize),
    figure(curvature),
    figure(kappa, 7),
  ]);
  return [
    ...(projector ? [conditions, twoGrid] : []),
    { title: 'Levels, finest first', head: ['j', 'blocks', 'd', 'λ″_min', 'κ'], rows },
  ];
}

function theoremTable(checks: TheoremChecks): Table {
  const rows = Object.entries(checks).map(([name, check]: [string, TheoremCheck]) => [
    name,
    check.holds ? 'holds' : 'FAILS',
    figure(check.value, 4),
    figure(check.limit, 4),
  ]);
  return { title: 'Theorems, on small circulant systems', head: ['check', 'result', 'value', 'limit'], rows };
}
