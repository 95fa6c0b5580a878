// The parts of a sweep, for a command that adds files, a journal and tables.
export { type Plan, plansOf, runCell } from './cells.js';
export { type Experiment, namesOf, readExperimentOrResults, SWEEP_OPTIONS, withCommandLine } from './experiment.js';
export { fieldOf, frameOf, type Layout, messagesOf } from './results.js';
