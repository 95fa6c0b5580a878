import { Module } from 'node:module';

/** Loads one of Node's modules, or koffi, when it is first needed and out of a bundler's sight. */
export function load<T>(name: string): T {
  // webpack rewrites an imported createRequire, and a user's CommonJS bundle has no import.meta.
  return Module.createRequire(import.meta.url ?? __filename)(name) as T;
}

/** An `import` would load its promises and streams too. */
export const fs = load<typeof import('node:fs')>('node:fs');
