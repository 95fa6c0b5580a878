// A container's share of the processors, which Linux keeps in control groups and Node 20 does not look at.
import { fs } from './load.js';

/** The least quota of this process's groups and those above them, in processors. `root` stands for the file system's. */
export function cpuQuota(root = '/'): number {
  const read = (...path: string[]): string => {
    const file = [root, ...path].join('/');
    try {
      // Most are absent, and an exception takes far longer than the question.
      return fs.existsSync(file) ? fs.readFileSync(file, 'latin1') : '';
    } catch {
      return '';
    }
  };
  const quotas = read('proc/self/cgroup')
    .split('\n')
    .flatMap((line) => {
      const [, controllers, group] = /^\d+:([^:]*):(\/.*)/.exec(line) ?? [];
      if (group === undefined || (controllers !== '' && !controllers.split(',').includes('cpu'))) return [];
      const steps = group.split('/');
      return steps.map((_, k) => {
        const folder = ['sys/fs/cgroup', controllers, ...steps.slice(0, k + 1)].join('/');
        const files = controllers === '' ? ['cpu.max'] : ['cpu.cfs_quota_us', 'cpu.cfs_period_us'];
        const [quota, period] = files.flatMap((name) => read(folder, name).trim().split(' '));
        return Number(quota) / Number(period);
      });
    });
  return Math.min(...quotas.filter((quota) => quota > 0));
}
