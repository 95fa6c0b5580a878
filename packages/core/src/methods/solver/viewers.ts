import { cached } from '../../algebra/arrays.js';
import { appendTo, checkWritable, writeText } from '../../input/files/files.js';
import { parseViewer, type Viewer } from '../../framework/options/viewer.js';
import type { Options } from '../../framework/options/options.js';
import { CONVERGED, MONITOR_OPTIONS } from './monitors.js';

export type Report = keyof typeof MONITOR_OPTIONS;

/** Sends each report where its option says: to the solver's output, or to a file when the solve has ended. */
export class Viewers {
  private readonly viewers = new Map<Report, Viewer>();
  private readonly pending = new Map<string | undefined, string[]>();

  constructor(
    options: Options,
    private readonly output: (line: string) => void,
  ) {
    for (const report of Object.keys(MONITOR_OPTIONS) as Report[]) {
      const viewer = parseViewer(String(options.peek(report))) ?? {};
      if (viewer.path !== undefined) checkWritable(viewer.path);
      this.viewers.set(report, viewer);
    }
  }

  print(report: Report, line: string): void {
    const { path, failed } = this.viewers.get(report)!;
    const lines = path === undefined ? undefined : cached(this.pending, path, () => []);
    if (failed && line.startsWith(CONVERGED)) return;
    if (lines) lines.push(`${line}\n`);
    else this.output(line);
  }

  flush(): void {
    for (const { path, append } of this.viewers.values()) {
      const text = this.pending.get(path)?.join('');
      this.pending.delete(path);
      if (text !== undefined) (append ? appendTo : writeText)(path!, text);
    }
  }
}
