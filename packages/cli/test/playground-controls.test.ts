// The worker's form, without a browser.
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { run } from '../src/playground/worker/run.js';

beforeAll(() =>
  ['addEventListener', 'removeEventListener', 'reportError'].forEach((name) => vi.stubGlobal(name, () => {})),
);
afterAll(() => vi.unstubAllGlobals());

/** The replies up to the solve's own, after which the analysis would only take time. */
async function repliesTo(values) {
  const replies = [];
  await run({ values }, (reply) => {
    if (reply.kind === 'status' && /analysing/.test(reply.text)) throw new Error('enough');
    replies.push(reply);
  });
  return {
    ...replies.findLast(({ kind }) => kind === 'form'),
    solve: replies.findLast(({ name }) => name === 'convergence')?.panel,
  };
}

it.each(['fem', 'laplace_fd', 'elasticity', 'convection_diffusion', 'stokes', 'fractional', 'formula'])(
  'has for %s only controls that the solve reads',
  async (problem) => {
    const base = { problem_type: problem, problem_n: '12', ...(problem === 'formula' && { symbol_formula: 't^2' }) };
    const { fields } = await repliesTo(base);
    let solved = 0;
    for (const { name, type, choices, default: preset } of fields.filter((field) => !(field.name in base))) {
      const value = choices?.findLast((word) => word !== preset) ?? (type === 'boolean' ? !preset : (preset ?? 2));
      const { values, solve } = await repliesTo({ ...base, [name]: String(value) });
      expect([name in values, solve?.warnings?.filter((text) => /not used/.test(text)) ?? []], name).toEqual([
        true,
        [],
      ]);
      if (solve) solved++;
    }
    expect(solved).toBeGreaterThan(fields.length / 2);
  },
);
