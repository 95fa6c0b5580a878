import type { FineLevel } from '@symgrid/sdk';

const DESIGNS = Symbol('designs');

/**
 * Designs a transfer once for a level. The default method estimates its cost before the projector is asked for it, and the
 * projector gets a copy of that same level, with all its properties.
 */
export function designOnce<T>(
  level: FineLevel & { [DESIGNS]?: Map<string, unknown> },
  key: string,
  design: () => T,
): T {
  const designs = (level[DESIGNS] ??= new Map());
  if (!designs.has(key)) designs.set(key, design());
  return designs.get(key) as T;
}
