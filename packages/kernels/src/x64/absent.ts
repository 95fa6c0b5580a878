// `#x64` for a browser, which can run no machine code.
export const processor = (): undefined => undefined;
export const NativeBackend = undefined;
export const rowSorter = (): undefined => undefined;
