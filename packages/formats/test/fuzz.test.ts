import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { fromRoot } from '@symgrid/testing/command';

it('gives a result or an InputError for damaged files of every format', () => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [fromRoot('scripts/fuzz.mjs'), '--cases', '150'], {
    encoding: 'utf8',
  });
  expect(status, stdout + stderr).toBe(0);
  expect(stdout.match(/: 150 cases, [1-9]\d* read, .* 0 faults/g)).toHaveLength(11);
});
