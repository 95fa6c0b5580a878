import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cpuQuota } from '@symgrid/host/node/cpu-quota';
import { BIN, folder, fromRoot, symgrid } from '@symgrid/testing/command';

describe.runIf(process.platform === 'linux').each([8_000_000, 2_500_000])('under ulimit -v %i', (kilobytes) => {
  const limited = (...words) =>
    spawnSync('sh', ['-c', `ulimit -v ${kilobytes}; exec "$@"`, 'sh', process.execPath, ...words], {
      encoding: 'utf8',
    });

  it('the command solves, and keeps its exit status', () => {
    const statuses = ['-problem_n 200', '-pc_type lu', '-ksp_max_it 1', '-ksp_rtol no'].map(
      (words) => limited(BIN, 'solve', ...words.split(' ')).status,
    );
    expect(statuses).toEqual([0, 0, 1, 2]);
  });

  it('the library names a flag that works', () => {
    const program = fromRoot('examples/time-stepping.mjs');
    const [, flag] = /InputError: .*run node (--\S+)/.exec(limited(program).stderr);
    expect(limited(flag, program).status).toBe(0);
  });
});

it.each([
  [Infinity, {}],
  [Infinity, { 'proc/self/cgroup': '0::/\n', 'sys/fs/cgroup/cpu.max': 'max 100000\n' }],
  [1.5, { 'proc/self/cgroup': '0::/\n', 'sys/fs/cgroup/cpu.max': '150000 100000\n' }],
  [
    2,
    {
      'proc/self/cgroup': '0::/job/step\n',
      'sys/fs/cgroup/job/cpu.max': '200000 100000\n',
      'sys/fs/cgroup/job/step/cpu.max': '400000 100000\n',
    },
  ],
  [
    3,
    {
      'proc/self/cgroup': '5:memory:/x\n4:cpu,cpuacct:/docker/x\n',
      'sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us': '300000\n',
      'sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us': '100000\n',
    },
  ],
  [
    Infinity,
    {
      'proc/self/cgroup': '4:cpu:/\n',
      'sys/fs/cgroup/cpu/cpu.cfs_quota_us': '-1\n',
      'sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
    },
  ],
])('reads a quota of %d processors', (quota, files) => {
  const root = folder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  expect(cpuQuota(root)).toBe(quota);
});

it.each([
  "({ setUp: () => { throw new RangeError('a bug'); } })",
  "(setTimeout(() => { throw new RangeError('a bug'); }), { setUp: (level) => level.relaxation({ order: 'coloured' }) })",
])('exits with 3 on an internal error: %#', (smoother) => {
  const cwd = folder({
    'p.mjs': `export default { name: 'p', smoothers: [{ name: 'mine', create: () => ${smoother} }] };`,
  });
  const { status, stderr } = symgrid('solve -problem_n 9 -plugin p.mjs -mg_levels_smoother mine', { cwd });
  expect([status, stderr]).toEqual([3, expect.stringMatching(/internal error.*a bug/)]);
});
