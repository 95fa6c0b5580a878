import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folder, json, symgrid } from '@symgrid/testing/command';

it('does not call a solve converged in words if nothing was tested', () => {
  const [cwd, words] = [folder(), 'solve -problem_n 31 -pc_type none -ksp_norm_type none -ksp_max_it 5'];
  expect(json(words)).toMatchObject({ converged: true, reason: 'CONVERGED_ITS', iterations: 5 });
  const { status, stdout } = symgrid(`${words} -report r.html`, { cwd });
  expect([status, /^result +(.*)$/m.exec(stdout)[1]]).toEqual([0, 'nothing was tested (CONVERGED_ITS)']);
  expect(readFileSync(join(cwd, 'r.html'), 'utf8')).toContain('Nothing was tested in 5 iterations');
});

it('says converged of one step whose residual was tested', () => {
  expect(symgrid('solve -problem_n 15 -ksp_type preonly -pc_type lu').stdout).toContain('converged (CONVERGED_ITS)');
});
