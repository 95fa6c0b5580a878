/** Where a report goes. Without a path, to the usual output. */
export interface Viewer {
  readonly path?: string;
  readonly append?: boolean;
}

/** PETSc's `ascii[:FILE[:FORMAT[:append]]]`, whose first word may be left out. Undefined for any other text. */
export function parseViewer(text: string): Viewer | undefined {
  const match = /^(?:ascii$|(?:ascii)?:([^:]*)(?::(?:ascii_info\w*|default)?(?::(append|write))?)?$)/i.exec(text);
  if (!match) return undefined;
  const [, path, mode] = match;
  if (!path || path === 'stdout') return {};
  return { path: path === 'stderr' ? '/dev/stderr' : path, append: mode?.toLowerCase() === 'append' };
}
