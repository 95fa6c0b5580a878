// Rewrites what is made from the code: the options' page and types, and the snapshot of the public interface.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { run } from './run.mjs';

const MADE = { 'options-page': 'docs/options.md', 'option-types': 'packages/library/src/option-types.ts' };

run('.', 'node', 'scripts/build.mjs');
for (const [script, path] of Object.entries(MADE))
  writeFileSync(path, execFileSync(process.execPath, [`scripts/reference/${script}.mjs`]));
run('.', 'node', 'scripts/build.mjs');
run('.', 'node', 'scripts/declarations.mjs', '--update');
