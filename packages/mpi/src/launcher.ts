export type Family = 'Open MPI' | 'MPICH';

/** What a launcher tells its processes through the environment. */
export interface Launch {
  readonly rank: number;
  readonly size: number;
  /** Undefined if the launcher serves both. */
  readonly family?: Family;
}

const SIGNS: readonly (readonly [rank: string, size: string, family?: Family])[] = [
  ['OMPI_COMM_WORLD_RANK', 'OMPI_COMM_WORLD_SIZE', 'Open MPI'],
  ['PMI_RANK', 'PMI_SIZE', 'MPICH'],
  ['SLURM_PROCID', 'SLURM_STEP_NUM_TASKS'],
];

/** Undefined outside a launcher. */
export function launchOf(environment: NodeJS.ProcessEnv = process.env): Launch | undefined {
  const found = SIGNS.find(([, size]) => environment[size] !== undefined);
  return found && { rank: Number(environment[found[0]] ?? 0), size: Number(environment[found[1]]), family: found[2] };
}
