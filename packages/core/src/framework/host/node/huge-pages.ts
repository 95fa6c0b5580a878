import { type CFunction, cLibrary } from './c-library.js';

const MADV_HUGEPAGE = 14;

let advise: CFunction | undefined;

/**
 * Asks Linux for 2 MiB pages, as NumPy does for its large arrays. In a virtual machine, the first touch of small pages
 * costs as much as the whole solve. Node cannot ask by itself, so this does nothing without the optional koffi.
 */
export function preferHugePages(start: Int32Array, bytes: number): void {
  if (process.env.SYMGRID_HUGE_PAGES !== '0')
    (advise ??= cLibrary()?.bind('madvise', 'ipli'))?.(start, bytes, MADV_HUGEPAGE);
}
