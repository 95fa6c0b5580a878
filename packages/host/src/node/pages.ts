import { SYSTEM_PAGE } from '../host.js';
import { cLibrary } from './c-library.js';

const [MADV_DONTNEED, MADV_HUGEPAGE] = [4, 14];
/** Of the small pages that Linux has on any processor. */
const LARGEST_PAGE = 2 ** 16;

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

/** Only the pages that lie wholly inside the array go. */
export function giveBack(array: ArrayBufferView): void {
  const library = cLibrary();
  if (!library) return;
  const address = library.addressOf(array);
  const first = Math.ceil(address / LARGEST_PAGE) * LARGEST_PAGE;
  const end = Math.floor((address + array.byteLength) / LARGEST_PAGE) * LARGEST_PAGE;
  if (end > first) library.madvise(first, end - first, MADV_DONTNEED);
}
