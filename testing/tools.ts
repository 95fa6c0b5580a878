import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The first of these programs on the PATH. CI installs them all, so there a missing one is an error. */
export function findTool(purpose, ...names) {
  const found = names
    .flatMap((name) => process.env.PATH.split(delimiter).map((path) => join(path, name)))
    .find(existsSync);
  if (!found && process.env.SYMGRID_ALL_TESTS) throw new Error(`${names[0]} is not installed`);
  if (!found) process.stderr.write(`The tests of ${purpose} were left out, since ${names[0]} is not installed.\n`);
  return found;
}

/** Lets Open MPI run as root, and on more ranks than cores. */
export const MPI_ENVIRONMENT = {
  ...process.env,
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  PRTE_MCA_rmaps_default_mapping_policy: ':oversubscribe',
  ...(process.getuid?.() === 0 && { OMPI_ALLOW_RUN_AS_ROOT: '1', OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1' }),
};
