// Builds the package before npm packs it, or installs it from a git URL.
import { existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './run.mjs';

/**
 * For `npm install -g GIT-URL`, npm prepares its temporary clone with an install that inherits `-g`. That replaces
 * the package's folder, dependencies included, by a link to the clone, which is about to be deleted.
 */
function restoreGlobalFolder() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: gitUrl } = process.env;
  if (!prefix || !gitUrl) return;
  const { name, dependencies, optionalDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(folder) || realpathSync(folder) !== realpathSync('.')) return;
  unlinkSync(folder);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies, optionalDependencies }));
  run(folder, 'npm', 'install', '--prefix', '.', '--ignore-scripts', '--no-package-lock', '--no-audit');
}

run('.', 'node', join('scripts', 'build.mjs'));
run('.', 'node', join('scripts', 'declarations.mjs'));
restoreGlobalFolder();
