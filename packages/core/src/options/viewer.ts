/** Where a report goes. Without a path, to the usual output. */
export interface Viewer {
  readonly path?: string;
  readonly append?: boolean;
  /** Whether the reason is told only of a solve that fails. */
  readonly failed?: boolean;
}

/** PETSc's `ascii[:FILE[:FORMAT[:append]]]`, whose first word may be left out. Undefined for any other text. */
export function parseViewer(text: string): Viewer | undefined {
  const match = /^(?:ascii$|(?:ascii)?:([^:]*)(?::(ascii_info\w*|default|failed)?(?::(append|write))?)?$)/i.exec(text);
  if (!match) return undefined;
  const [, file, format, mode] = match;
  const path = !file || file === 'stdout' ? undefined : file === 'stderr' ? '/dev/stderr' : file;
  return { path, append: mode?.toLowerCase() === 'append', failed: format?.toLowerCase() === 'failed' };
}
