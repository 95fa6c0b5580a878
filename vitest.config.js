import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path) => fileURLToPath(new URL(`packages/${path}`, import.meta.url));

export default defineConfig({
  oxc: { include: /\.c?ts$/ },
  resolve: {
    alias: [
      { find: '#host', replacement: source('core/src/framework/host/node/index.ts') },
      { find: '#x64', replacement: source('core/src/engine/x64/index.ts') },
      { find: /^@symgrid\/(\w+)\/(\w+)$/, replacement: source('$1/src/$2.ts') },
      { find: /^@symgrid\/(\w+)$/, replacement: source('$1/src/index.ts') },
    ],
  },
  test: { include: ['packages/*/test/**/*.test.ts'], testTimeout: 120_000, isolate: false, maxWorkers: 2 },
});
