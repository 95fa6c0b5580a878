// Makes `dist`, the package that users install, from the compiled workspace. As a few files it starts in half the time
// that its modules take one by one, and it needs no workspace to find its parts.
import { readFileSync, rmSync } from 'node:fs';
import { build } from 'rolldown';

const { dependencies, optionalDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
await build({
  input: { index: 'packages/library/dist/index.js', main: 'packages/cli/dist/main.js' },
  platform: 'node',
  external: Object.keys({ ...dependencies, ...optionalDependencies }),
  output: { dir: 'dist', format: 'esm' },
});
