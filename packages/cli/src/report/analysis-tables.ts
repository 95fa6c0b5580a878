// An analysis in words, for the terminal, a report and the playground.
import type { Analysis, Condition, SaddlePointReport, TheoremCheck, TheoremChecks, ZeroReport } from '@symgrid/library';
import { formatTheta, isCovered } from '@symgrid/library/command';
import type { Table } from '../sweep/pivot.js';

export const CAVEAT =
  'These are numerical checks on samples of θ, not proofs. The three conditions are sufficient, not necessary.';

export function analysisTables(analysis: Analysis, theorems?: TheoremChecks): Table[] {
  return [
    symbolSection(analysis),
    ...(analysis.saddlePoint ? [saddlePointSection(analysis.saddlePoint)] : []),
    ...(isCovered(analysis) ? methodSections(analysis) : []),
    ...(theorems ? theoremTables(theorems) : []),
  ];
}

export function figure(value: number | null, digits = 5): string {
  return value === null ? '–' : value === Infinity ? '∞' : String(Number(value.toPrecision(digits)));
}

function section(title: string, rows: readonly (readonly [string, string])[]): Table {
  return { title, head: [], rows };
}

function symbolSection(analysis: Analysis): Table {
  const { dimension, blockSize, hermitian, nonnegative, norm, eigenvalueRanges, zeros, moreZeros } = analysis;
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
    ...(nonnegative && zeros.length === 0 ? [['zeros', moreZeros ? 'none found' : 'none'] as const] : []),
    ...(moreZeros ? [['more zeros', `are possible: ${moreZeros}`] as const] : []),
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
    predictedIterations: predicted,
    multigridLevels: grids,
    levels,
  } = analysis;
  const verdict = (condition: Condition | undefined, measure: string): string => {
    if (!condition)
      return `does not apply: ${analysis.gamma === null ? `f is ${analysis.hermitian ? 'indefinite' : 'not Hermitian'}` : 'p is rectangular'}`;
    return `${condition.holds ? 'holds' : `fails at θ = ${formatTheta(condition.theta)}`}; ${measure} = ${figure(condition.value, 4)}`;
  };
  const conditions = section(`Projector: ${projector}`, [
    ['bounded', verdict(details?.bounded, 'sup ‖f(θ)^(−½) p(θ+π)ᴴ‖')],
    ['positive', verdict(details?.positive, 'min λ(Σ pᴴp)')],
    ['commuting', verdict(details?.commutes, 'max ‖[p(θ), p(θ+π)]‖')],
    ['γ', figure(analysis.gamma, 4)],
    ...Object.entries(analysis.recommended).map(([name, value]) => ['recommended', `-${name} ${value}`] as const),
  ]);
  const iterations = [
    'predicted iterations',
    `Richardson ${figure(predicted.richardson)}, CG ${figure(predicted.cg)}`,
  ] as const;
  const twoGrid = section('Two-grid method', [
    ...(weights
      ? [
          [
            'admissible ω',
            `Richardson up to ${figure(weights.richardson)}, Jacobi up to ${figure(weights.jacobi)}`,
          ] as const,
        ]
      : []),
    ...(smoother?.split('; ') ?? []).map(
      (line) => [line.slice(0, line.indexOf(':')), line.slice(line.indexOf(':') + 2)] as const,
    ),
    ['α', figure(analysis.alpha, 4)],
    ['bound √(1 − α/γ)', figure(analysis.bound, 4)],
    ['smoothing factor', figure(analysis.smoothingFactor ?? null, 4)],
    ['convergence factor', figure(analysis.twoGridFactor, 4)],
    ...(grids ? [] : [iterations]),
  ]);
  const cycle =
    grids &&
    section(`Cycle on ${grids.all} grids`, [
      [
        'multigrid factor',
        figure(analysis.multigridFactor!, 4) + (grids.exact < grids.all ? `, estimated from ${grids.exact} grids` : ''),
      ],
      iterations,
    ]);
  const rows = levels.map(({ shape, blockSize, curvature, kappa }, depth) => [
    String(depth),
    String(levels.length - 1 - depth),
    shape.join('×'),
    String(blockSize),
    figure(curvature),
    figure(kappa, 7),
  ]);
  return [
    ...(projector ? [conditions, twoGrid] : []),
    ...(cycle ? [cycle] : []),
    {
      title: 'Levels: j counts from the finest, as in the paper, and N of -mg_levels_N_ from the coarsest',
      head: ['j', 'N', 'blocks', 'block size', 'λ″_min', 'κ'],
      rows,
    },
  ];
}

const THEOREMS: Record<keyof TheoremChecks, readonly [name: string, measured: string, relation: string]> = {
  coarseSymbol: ['coarse symbol', 'difference from PᴴAP', '≤'],
  smoothing: ['smoothing', 'α', '>'],
  approximation: ['approximation', 'γ', '≤'],
  bound: ['two-grid bound', '‖TGM‖_A', '≤'],
  projection: ['projection', 'defect', '≤'],
  cycle: ["solver's cycle", 'difference from the formula', '≤'],
};

function theoremTables(checks: TheoremChecks): Table[] {
  const all = Object.entries(THEOREMS).map(([key, words]) => ({ words, check: checks[key as keyof TheoremChecks] }));
  // A failure is printed with the digits that show it.
  const digits = ({ holds, value, limit }: TheoremCheck): number =>
    [4, 8, 12].find((count) => holds || figure(value, count) !== figure(limit, count)) ?? 4;
  const needed = (check: TheoremCheck, relation: string): string => {
    const { holds, value, limit } = check;
    if (limit === Infinity) return 'a bound, but there is none';
    if (holds || value <= limit !== (relation === '≤')) return `${relation} ${figure(limit, digits(check))}`;
    return relation === '≤' ? 'a hypothesis that fails' : 'more than rounding';
  };
  const rows = all.map(({ words: [name, measured, relation], check }) => [
    name,
    check.holds ? 'holds' : 'FAILS',
    `${measured} = ${figure(check.value, digits(check))}`,
    needed(check, relation),
  ]);
  const reasons = all.flatMap(({ words: [name], check }) => (check.because ? [[name, check.because] as const] : []));
  return [
    { title: 'Theorems, on small circulant systems', head: ['check', 'result', 'measured', 'needs'], rows },
    ...(reasons.length > 0 ? [section('Why they fail', reasons)] : []),
  ];
}
