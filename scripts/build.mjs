// Installs the workspace if the lock file has changed, then compiles. Needs only Node and npm.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { run } from './run.mjs';

const PNPM = 'pnpm@10.34.10';
const root = fileURLToPath(new URL('..', import.meta.url));

const lock = readFileSync(join(root, 'pnpm-lock.yaml'), 'utf8');
const installedLock = join(root, 'node_modules', '.installed-lock');
if (!existsSync(installedLock) || readFileSync(installedLock, 'utf8') !== lock) {
  run(
    root,
    'npx',
    '-y',
    PNPM,
    'install',
    '--frozen-lockfile',
    '--ignore-scripts',
    '--config.confirmModulesPurge=false',
  );
  writeFileSync(installedLock, lock);
}
run(root, join('node_modules', '.bin', 'tsc'), '-b');
run(root, 'node', join('scripts', 'bundle.mjs'));
