// The import `#x64`. A browser's bundle gets absent.ts in its place.
export { NativeBackend } from './backend.js';
export { processor } from './processor.js';
export { rowSorter } from './row-sorter.js';
