import { loadKoffi } from './load.js';

export type CFunction = (...parameters: unknown[]) => number;

/** The part of koffi that is used here. It is optional, so its own types may be absent. */
interface Koffi {
  load(name: null): { func(name: string, result: string, parameters: readonly string[]): CFunction };
  proto(result: string, parameters: readonly string[]): unknown;
  decode(address: bigint, type: unknown): CFunction;
  view(address: bigint, bytes: number): ArrayBuffer;
}

export interface CLibrary {
  readonly koffi: Koffi;
  /** Each letter is a type, the result's first: i an int, l a long or an address, p an array. */
  bind(name: string, signature: string): CFunction;
  addressOf(array: ArrayBufferView): number;
  readonly madvise: CFunction;
}

const TYPES: Record<string, string> = { i: 'int', l: 'long', p: 'void *' };

let known: CLibrary | null | undefined;

/** Linux's C library. Undefined on other systems, and without koffi. */
export function cLibrary(): CLibrary | undefined {
  if (known === undefined) {
    try {
      known = process.platform === 'linux' ? opened(loadKoffi<Koffi>()) : null;
    } catch {
      known = null;
    }
  }
  return known ?? undefined;
}

function opened(koffi: Koffi): CLibrary {
  const library = koffi.load(null);
  const bind: CLibrary['bind'] = (name, signature) => {
    const [result, ...parameters] = Array.from(signature, (letter) => TYPES[letter]);
    return library.func(name, result, parameters);
  };
  // It returns its first argument.
  const memset = bind('memset', 'lpil');
  return { koffi, bind, addressOf: (array) => memset(array, 0, 0), madvise: bind('madvise', 'illi') };
}
