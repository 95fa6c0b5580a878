import { host, IN_BROWSER } from '@symgrid/host';
import { cached } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import type { OptionEntry } from '@symgrid/core/options/arguments';
import { splitName } from '@symgrid/formats/matrices/contents';
import { appendTo, checkWritable, writeText } from '@symgrid/formats/files/files';
import { parseViewer, type Viewer } from '@symgrid/core/options/viewer';
import type { Options } from '@symgrid/core/options/options';
import { CONVERGED, MONITOR_OPTIONS, type Report } from '@symgrid/core/solver/monitors';

/**
 * Refuses an output that is also an input or another output. Since a plugin may read a file, any value that looks like
 * a path is an input. `-o` may be one of the `replaceable` options' files, and the result is whether it is.
 */
export function checkOverwrites(entries: readonly OptionEntry[], replaceable: readonly string[] = []): boolean {
  if (IN_BROWSER) return false;
  const named = entries.flatMap(([name, value]) => {
    if (typeof value !== 'string') return [];
    const viewer = Object.hasOwn(MONITOR_OPTIONS, name);
    const written = viewer || /^(o|o_rhs|o_solution|o_symbol|report)$/.test(name);
    if (
      !written &&
      !/[./]/.test(value) &&
      !/^(matrix|rhs|x0|symbol)|(file|coefficient|mask|lines|column|row)$/.test(name)
    )
      return [];
    const paths = viewer ? [parseViewer(value)?.path ?? []].flat() : written ? [value] : [value, ...value.split(',')];
    return paths.map((path) => ({
      name,
      path,
      viewer,
      written,
      id: host.files.identityOf(written ? path : splitName(path).file),
    }));
  });
  let replaces = false;
  for (const output of named.filter(({ written, id }) => written && id !== undefined)) {
    for (const other of named.filter(
      (one) => one !== output && one.id === output.id && !(one.viewer && output.viewer),
    )) {
      replaces = output.name === 'o' && replaceable.includes(other.name);
      const role = other.name === 'file' ? 'input' : `file of -${other.name}`;
      if (!replaces)
        throw new InputError(
          `-${output.name} ${output.path} would overwrite the ${role}, ${other.path}; choose another name`,
        );
    }
  }
  return replaces;
}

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
    if ([...this.viewers.values()].some(({ path }) => path))
      checkOverwrites(Object.entries(options.given()), ['rhs', 'x0']);
  }

  print(report: Report, line: string): void {
    const { path, failed } = this.viewers.get(report)!;
    const lines = path === undefined ? undefined : cached(this.pending, path, () => []);
    if (failed && line.startsWith(CONVERGED)) return;
    if (lines) lines.push(`${line}\n`);
    else this.output(line);
  }

  flush(): void {
    if (IN_BROWSER) return;
    for (const { path, append } of this.viewers.values()) {
      const text = this.pending.get(path)?.join('');
      this.pending.delete(path);
      if (text !== undefined) (append ? appendTo : writeText)(path!, text);
    }
  }
}
