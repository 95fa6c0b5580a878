import { load } from './load.js';

const MADV_HUGEPAGE = 14;

interface Koffi {
  load(name: null): { func(name: string, result: string, parameters: string[]): (...parameters: unknown[]) => number };
}

let advise: ((start: Int32Array, bytes: number, advice: number) => number) | null | undefined;

/**
 * Asks Linux for 2 MiB pages, as NumPy does for its large arrays. In a virtual machine, the first touch of small pages
 * costs as much as the whole solve. Node cannot ask by itself, so this does nothing without the optional koffi.
 */
export function preferHugePages(start: Int32Array, bytes: number): void {
  if (advise === undefined) {
    try {
      const wanted = process.platform === 'linux' && process.env.SYMGRID_HUGE_PAGES !== '0';
      advise = wanted ? load<Koffi>('koffi').load(null).func('madvise', 'int', ['void *', 'size_t', 'int']) : null;
    } catch {
      advise = null;
    }
  }
  advise?.(start, bytes, MADV_HUGEPAGE);
}
