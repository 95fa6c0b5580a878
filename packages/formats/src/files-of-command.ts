// What a command needs to check its paths before the work, and to write its results after it.
export { checkWritable, concerning, hearWarnings, namedError, writeText } from './files/files.js';
export { checkOutput } from './files/output.js';
export { splitName } from './matrices/contents.js';
export { writeColumns, writeProblemVector } from './matrices/vector-writer.js';
