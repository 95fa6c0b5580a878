import { SYSTEM_PAGE } from '../host.js';
import { cLibrary } from './c-library.js';

const MADV_HUGEPAGE = 14;

/**
 * Asks Linux for 2 MiB pages, as NumPy does for its large arrays. In a virtual machine, the first touch of small pages
 * costs as much as the whole solve. Node cannot ask by itself, so this does nothing without the optional koffi.
 */
export function preferHugePages(start: ArrayBufferView, bytes: number): void {
  const library = process.env.SYMGRID_HUGE_PAGES !== '0' && cLibrary();
  if (!library) return;
  const address = library.addressOf(start);
  library.madvise(address - (address % SYSTEM_PAGE), bytes, MADV_HUGEPAGE);
}
