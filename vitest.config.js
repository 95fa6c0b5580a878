import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path) => fileURLToPath(new URL(`packages/${path}`, import.meta.url));

export default defineConfig({
  oxc: { include: /\.c?ts$/ },
  resolve: {
    alias: [
      { find: /^symgrid$/, replacement: source('library/src/index.ts') },
      { find: /^@symgrid\/host$/, replacement: source('host/src/node/index.ts') },
      { find: /^(#|@symgrid\/kernels\/)x64$/, replacement: source('kernels/src/x64/index.ts') },
      { find: /^@symgrid\/testing\/(.+)$/, replacement: source('../testing/$1') },
      { find: /^@symgrid\/(\w+)\/(.+)$/, replacement: source('$1/src/$2.ts') },
      { find: /^@symgrid\/(\w+)$/, replacement: source('$1/src/index.ts') },
    ],
  },
  test: { include: ['packages/*/test/**/*.test.ts'], testTimeout: 120_000, isolate: false, maxWorkers: 2 },
});
