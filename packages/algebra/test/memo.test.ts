import { BlockSymbol, ScaledSymbol, zerosOf } from '@symgrid/sdk';
import { describe, expect, it, vi } from 'vitest';
import { memo } from '../src/memo.js';

const laplacian = () => BlockSymbol.scalar([-1, 2, -1]);

describe('a memo', () => {
  it('makes a value once for each owner and key, even an undefined one', () => {
    const [owner, make] = [{}, vi.fn()];
    for (const key of [Math.sin, Math.cos, Math.sin]) memo(owner, key, make);
    expect(make).toHaveBeenCalledTimes(2);
    expect(memo(Object.create(owner), Math.sin, () => 1)).toBe(1);
  });

  it('does not show in comparisons, JSON or copies', () => {
    const f = laplacian();
    zerosOf(f);
    expect(f).toStrictEqual(laplacian());
    expect(JSON.stringify(f)).toBe(JSON.stringify(laplacian()));
    expect(Object.getOwnPropertySymbols({ ...f })).toEqual([]);
  });

  it('still serves a symbol that has been frozen', () => {
    const f = Object.freeze(laplacian());
    expect(ScaledSymbol.of(f)).toBe(ScaledSymbol.of(f));
  });

  it.each([(f) => f, Object.freeze])('is not needed by a symbol that another release has made (%#)', (finish) => {
    const foreign = finish(Object.assign(Object.create(BlockSymbol.prototype), laplacian()));
    expect(zerosOf(foreign)).toEqual(zerosOf(laplacian()));
  });
});
