import { createRequire } from 'node:module';

/** An `import` of node:fs would load its promises and streams too, which costs every command 3 ms. */
export const fs = createRequire(import.meta.url)('node:fs') as typeof import('node:fs');
