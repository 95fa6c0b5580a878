import { appendTo, checkWritable, writeText } from '../../input/files/files.js';
import { parseViewer, type Viewer } from '../../framework/options/viewer.js';
import type { Options } from '../../framework/options/options.js';
import { MONITOR_OPTIONS } from './monitors.js';

export type Report = keyof typeof MONITOR_OPTIONS;

/** Sends each report where its option says: to the solver's output, or to a file when the solve has ended. */
export class Viewers {
  private readonly files = new Map<Report, Required<Viewer>>();
  private readonly pending = new Map<string, string[]>();

  constructor(
    options: Options,
    private readonly output: (line: string) => void,
  ) {
    for (const report of Object.keys(MONITOR_OPTIONS) as Report[]) {
      const { path, append = false } = parseViewer(String(options.peek(report))) ?? {};
      if (path === undefined) continue;
      checkWritable(path);
      this.files.set(report, { path, append });
    }
  }

  print(report: Report, line: string): void {
    const path = this.files.get(report)?.path;
    if (path === undefined) this.output(line);
    else if (this.pending.has(path)) this.pending.get(path)!.push(line);
    else this.pending.set(path, [line]);
  }

  flush(): void {
    for (const { path, append } of this.files.values()) {
      const text = this.pending.get(path)?.join('\n');
      this.pending.delete(path);
      if (text === undefined) continue;
      if (append) appendTo(path, `${text}\n`);
      else writeText(path, `${text}\n`);
    }
  }
}
