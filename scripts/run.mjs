import { spawnSync } from 'node:child_process';

// Under `npm install -g`, the settings that npm hands to its scripts would send a nested npm to the global folder.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(global|location|omit|production)$/i.test(name)),
);

/** Ends this process if the command fails. All output goes to standard error, so `npm start -- -json` stays parseable. */
export function run(cwd, command, ...args) {
  const { status } = spawnSync(command, args, {
    cwd,
    env,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}
