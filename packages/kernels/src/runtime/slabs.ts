import type { Pass, Span } from './pass.js';

/** The part of a pass that lies in these slabs. */
export function onlyOn(pass: Pass, spans: readonly Span[]): Pass {
  const groups = pass.groups.flatMap((group) =>
    spans.map((span) => ({ ...group, slabs: common(group.slabs, span) })).filter(({ slabs }) => slabs.count > 0),
  );
  return { ...pass, groups };
}

/** Both strides are powers of two. */
function common(a: Span, b: Span): Span {
  const [sparse, dense] = a.stride >= b.stride ? [a, b] : [b, a];
  const { stride } = sparse;
  const first = sparse.first + stride * Math.max(0, Math.ceil((dense.first - sparse.first) / stride));
  const last = Math.min(...[a, b].map((span) => span.first + (span.count - 1) * span.stride));
  return {
    first,
    stride,
    count: (first - dense.first) % dense.stride === 0 ? Math.floor((last - first) / stride) + 1 : 0,
  };
}
