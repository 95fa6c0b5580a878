import type { Analysis, Condition, ZeroReport } from '@symgrid/core';
import { formatTheta } from '@symgrid/core/internal';
import { type Command, EXIT } from '../command.js';
import { analyseOptions } from '../library.js';
import { aligned, print, printJson, table, warn } from '../terminal.js';

export const command: Command = {
  usage: '[-option value …]',
  declare: ({ registry, options }) => void analyseOptions(registry, options),
  run({ registry, options, json }) {
    const analysis = analyseOptions(registry, options);
    if (json) printJson(analysis);
    else print([symbolSection(analysis), ...(analysis.nonnegative ? methodSections(analysis) : [])].join('\n\n'));
    analysis.warnings.forEach(warn);
    return analysis.nonnegative ? EXIT.done : EXIT.failed;
  },
};

function figure(value: number | null, digits = 5): string {
  return value === null ? '–' : value === Infinity ? '∞' : String(Number(value.toPrecision(digits)));
}

function section(title: string, rows: readonly (readonly [string, string])[]): string {
  return `${title}\n${aligned(rows.map(([name, text]) => [`  ${name}`, text]))}`;
}

function symbolSection({
  dimension,
  blockSize,
  hermitian,
  nonnegative,
  norm,
  eigenvalueRanges,
  zeros,
}: Analysis): string {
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

function methodSections(analysis: Analysis): string[] {
  const {
    projector,
    smoother,
    conditionDetails: details,
    largestWeights: weights,
    predictedIterations,
    levels,
  } = analysis;
  const verdict = (condition: Condition | undefined, measure: string): string => {
    if (!condition) return 'does not apply: p is rectangular';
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
    `Levels, finest first\n${table(['j', 'blocks', 'd', 'λ″_min', 'κ'], rows)}`,
    'These are numerical checks on samples of θ, not proofs. The three conditions are sufficient, not necessary.',
  ];
}
