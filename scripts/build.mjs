// Installs the workspace if the lock file has changed, then compiles. Needs only Node and npm.
// All output goes to standard error, which keeps `npm start -- -json` parseable.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PNPM = 'pnpm@10.34.10';
const root = fileURLToPath(new URL('..', import.meta.url));

function run(command, ...args) {
  const { status } = spawnSync(command, args, {
    cwd: root,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}

const lock = readFileSync(join(root, 'pnpm-lock.yaml'), 'utf8');
const installedLock = join(root, 'node_modules', '.installed-lock');
if (!existsSync(installedLock) || readFileSync(installedLock, 'utf8') !== lock) {
  run('npx', '-y', PNPM, 'install', '--frozen-lockfile', '--config.confirmModulesPurge=false');
  writeFileSync(installedLock, lock);
}
run(join('node_modules', '.bin', 'tsc'), '-b');
run(process.execPath, join('scripts', 'bundle.mjs'));
