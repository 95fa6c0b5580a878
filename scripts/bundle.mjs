// Makes `dist`, the package that users install, from the compiled workspace. As a few files it starts in half the time
// that its modules take one by one, and it needs no workspace to find its parts.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { build } from 'rolldown';

const packages = readdirSync('packages');
const { dependencies, optionalDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
await build({
  input: { index: 'packages/cli/dist/index.js', main: 'packages/cli/dist/main.js' },
  platform: 'node',
  external: Object.keys({ ...dependencies, ...optionalDependencies }),
  output: { dir: 'dist', format: 'esm' },
});

for (const name of packages) {
  const compiled = join('packages', name, 'dist');
  for (const file of readdirSync(compiled, { recursive: true }).filter((path) => path.endsWith('.d.ts'))) {
    const target = join('dist', 'types', name, file);
    const up = '../'.repeat(file.split(/[\\/]/).length);
    const text = readFileSync(join(compiled, file), 'utf8');
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(
      target,
      text.replace(/@symgrid\/(\w+)(?:\/(\w+))?/g, (_, other, entry = 'index') => posix.join(up, other, `${entry}.js`)),
    );
  }
}
