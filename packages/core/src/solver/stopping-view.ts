import type { Setup } from './setup.js';

/** What the stopping test looks at, for `-ksp_view`. */
export function stoppingLines({ settings, pipeline, rowWeights, operators: { given, operator } }: Setup): string[] {
  const { ksp_rtol: rtol, ksp_atol: atol, ksp_divtol: divtol, ksp_max_it: most, ksp_norm_type: norm } = settings;
  const spread = (rowWeights ?? pipeline.weighting)?.spread;
  const fixed = given === operator ? 0 : given.size - operator.size;
  const tested = spread
    ? `‖W(b − Ax)‖₂ against ‖Wb‖₂, where W evens out rows whose scales differ by ${spread.toExponential(0)}; ` +
      'then ‖b − Ax‖₂ against ‖b‖₂, or where rounding forbids that, that a correction leaves x as it is'
    : `‖b − Ax‖₂ against ‖b‖₂; ${pipeline.level.traits.outline ? 'the rows of a dense operator are not weighted' : given.toSparse || pipeline.level.represented.own.diagonal ? 'the rows are alike in scale' : 'a function does not show its rows'}`;
  return [
    ...(fixed > 0
      ? [`fixed rows: ${fixed}, ${operator.grid ? 'on the faces' : 'on the boundary'}, are solved by their diagonal`]
      : []),
    `stopping: ${norm} norm, rtol ${rtol}, atol ${atol}, divtol ${divtol}, at most ${most} iterations`,
    ...(norm === 'unpreconditioned' ? [`  tested: ${tested}`] : []),
  ];
}
