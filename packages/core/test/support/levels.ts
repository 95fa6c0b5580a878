import { Options } from '../../src/framework/options/options.js';
import { REPRESENTATIONS } from '../../src/framework/plugins/representations.js';
import { Workbench } from '../../src/workbench.js';

const options = Options.from([]);
export const tableOf = Workbench.of([], options).open(options).container.resolve(REPRESENTATIONS).of;
export const createLevel = (workspace, operator, precision) => tableOf(operator).compile(workspace, precision);
