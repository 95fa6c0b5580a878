// Rewrites what is made from the code: the reference pages, the options' types, and the snapshot of the public interface.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { run } from './run.mjs';

const make = (script, path) => writeFileSync(path, execFileSync(process.execPath, [`scripts/reference/${script}.mjs`]));

run('.', 'node', 'scripts/build.mjs');
make('options-page', 'docs/options.md');
make('option-types', 'packages/library/src/option-types.ts');
run('.', 'node', 'scripts/build.mjs');
run('.', 'node', 'scripts/declarations.mjs', '--update');
make('api-page', 'docs/api.md');
make('speed-picture', 'docs/speed.svg');
