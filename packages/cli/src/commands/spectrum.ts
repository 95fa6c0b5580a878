import { SPECTRUM_OPTIONS, spectrumOn } from '@symgrid/library/command';
import { type Command, EXIT } from '../command.js';
import { spectrumPage, spectrumSummary } from '../report/spectrum-page.js';
import { subjectOf } from '../report/subject.js';
import { REPORT_OPTIONS, reportWriter } from '../report/writer.js';
import { aligned, print, printJson, status, warn } from '../terminal.js';

export const command: Command = {
  usage:
    '[-option value …]\n\nIt takes the problem and the preconditioner of a solve. Without -problem_n, the problem is made small.',

  declare({ workbench, options }) {
    options.within('spectrum_').read(SPECTRUM_OPTIONS);
    options.read(REPORT_OPTIONS);
    workbench.declare('problem');
  },

  async run({ workbench: given, options, json }) {
    const report = reportWriter(options);
    status('finding the eigenvalues');
    const { spectrum, workbench } = spectrumOn(given);
    const facts = subjectOf(workbench.options, workbench.problem().problem.operator);
    if (json) printJson({ version: 1, ...spectrum });
    else print(aligned([...facts, ...spectrumSummary(spectrum)]));
    spectrum.warnings.forEach(warn);
    await report(() => Promise.resolve(spectrumPage(spectrum, facts)));
    return EXIT.done;
  },
};
