import { InputError } from '@symgrid/library';
import { checkWritable, describeUnused, writeText } from '@symgrid/library/command';
import { type Command, EXIT } from '../command.js';
import { fs } from '../file-system.js';
import { printJson, tell, warn } from '../terminal.js';

const OPTIONS = {
  o: { type: 'string', default: 'playground.html', help: 'an HTML file for the page' },
} as const;

export const command: Command = {
  usage: '[-o FILE.html]',

  declare({ options }) {
    options.read(OPTIONS);
  },

  run({ options, json }) {
    const { o: path } = options.read(OPTIONS);
    if (!/\.html?$/i.test(path))
      throw new InputError(`-o ${path}: a browser opens the page only if its name ends in .html`);
    checkWritable(path);
    options.unused().map(describeUnused).forEach(warn);
    if (options.has('plugin')) warn('the page does not hold -plugin; paste its text into the editor there');
    // The build puts the page beside this module.
    writeText(path, fs.readFileSync(new URL('playground.html', import.meta.url), 'utf8'));
    if (json) printJson({ files: [path] });
    else tell(`wrote ${path}; open it in a browser`);
    return EXIT.done;
  },
};
