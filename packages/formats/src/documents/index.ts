// What the reader of another kind of JSON or YAML document needs.
export { checkVersion, DocumentError, fieldsOf, isPlain, readDocument } from './document.js';
export { optionsOfData } from './options-file.js';
