import { Options } from '@symgrid/core/options/options';
import { REPRESENTATIONS } from '@symgrid/core/plugins/representations';
import { Workbench } from '@symgrid/library/workbench';

const options = Options.from([]);
export const tableOf = Workbench.of([], options).open(options).container.resolve(REPRESENTATIONS).of;
export const createLevel = (workspace, operator, precision) => tableOf(operator).compile(workspace, precision);
