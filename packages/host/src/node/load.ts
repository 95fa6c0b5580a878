import { Module } from 'node:module';

/** Loads one of Node's modules when it is first needed and out of a bundler's sight. */
export function load<T>(name: string): T {
  return loader()(name) as T;
}

/**
 * koffi's binary has the whole interface, and its scripts take twice as long again to find it. So it is loaded from
 * where the tested versions keep it, and koffi does the search if it is not there, or is made for another C library.
 */
export function loadKoffi<T>(): T {
  const fromHere = loader();
  const folder = `${fromHere.resolve('koffi')}/../../@koromix/koffi-linux-${process.arch}`;
  try {
    const binary = fromHere(`${folder}/linux_${process.arch}/koffi.node`) as T & { version: string };
    if (binary.version.startsWith('3.3.')) return binary;
  } catch {
    // The search reports its own failure.
  }
  return fromHere('koffi') as T;
}

function loader(): NodeJS.Require {
  // webpack rewrites an imported createRequire, and a user's CommonJS bundle has no import.meta.
  return Module.createRequire(import.meta.url ?? __filename);
}

/** An `import` would load its promises and streams too. */
export const fs = load<typeof import('node:fs')>('node:fs');
