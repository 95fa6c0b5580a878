import { analyze } from '@symgrid/library';

export const CONDITION_TABLE = 'kappa-q2';

/** For z = 1 to 4, on the coarse levels 1 to 4. */
const PUBLISHED = [
  [43, 171, 683, 2731],
  [11, 11, 11, 11],
  [4.7, 4.7, 4.7, 4.7],
  [4.7, 4.7, 4.7, 4.7],
];

export interface ConditionCell {
  readonly z: number;
  readonly level: number;
  readonly published: number;
  readonly computed: number;
  /** Whether it rounds to the published digits. */
  readonly matches: boolean;
}

export function computeConditionNumbers(): ConditionCell[] {
  return PUBLISHED.flatMap((column, k) => {
    const z = k + 1;
    const { levels } = analyze({
      problem_dim: 1,
      problem_bc: 'toeplitz',
      problem_n: 63,
      pc_mg_projector: 'pz',
      pc_mg_projector_z: z,
    });
    return column.map((published, j) => {
      const computed = levels[j + 1].kappa ?? NaN;
      return {
        z,
        level: j + 1,
        published,
        computed,
        matches: Number(computed.toFixed(published < 10 ? 1 : 0)) === published,
      };
    });
  });
}
