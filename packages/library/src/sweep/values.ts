import { InputError } from '@symgrid/sdk';
import { parseNumber } from '@symgrid/core/options/numbers';
import { isPlain } from '@symgrid/formats/documents/document';

export const MAX_CELLS = 100_000;

export type Value = string | number | boolean;

/** The values of a list such as `1,2,5:8`. A grid of different sides is written 96x200. */
export function expandList(name: string, given: unknown): Value[] {
  const values: Value[] = [];
  const add = (item: unknown, inList: boolean): void => {
    if (Array.isArray(item) && !inList) item.forEach((inner) => add(inner, true));
    else if (Array.isArray(item) && isPlain(item)) values.push(item.join('x'));
    else if (typeof item === 'number' || typeof item === 'boolean') values.push(item);
    else if (typeof item !== 'string')
      throw new InputError(`the values of ${name} must be a list, or a range such as 1:5`);
    else
      for (const text of item.split(',', MAX_CELLS + 1).map((part) => part.trim())) {
        if (text === '') throw new InputError(`the list "${item.slice(0, 200)}" of ${name} has an empty item`);
        for (const value of expandRange(name, text) ?? [String(Number(text)) === text ? Number(text) : text])
          values.push(value);
        checkCells(values.length);
      }
  };
  add(given, false);
  return values;
}

/** Checked as values come, since a few characters of a range stand for many. */
export function checkCells(least: number): void {
  if (least > MAX_CELLS)
    throw new InputError(`a sweep has 1 to ${MAX_CELLS} cells, and this one has at least ${least}`);
}

/** START:END, START:STEP:END, START:*FACTOR:END, or 2^(START:END)-1. Undefined if the text is no range. */
function expandRange(name: string, text: string): number[] | undefined {
  const power = /^(\d+)\^\(([^)]+)\)([+-]\d+)?$/.exec(text.replaceAll(' ', ''));
  if (power)
    return expandRange(name, power[2])?.map((exponent) => Number(power[1]) ** exponent + Number(power[3] ?? 0));
  const parts = text.split(/:|\.\./, 4).map((part) => part.trim());
  if (parts.length < 2 || parts.length > 3) return undefined;
  const stride = parts.length === 3 ? parts[1] : '1';
  const geometric = stride.startsWith('*');
  const [start, step, end] = [parts[0], stride.replace('*', ''), parts.at(-1)!].map(parseNumber);
  if (start === undefined || step === undefined || end === undefined) return undefined;
  const steps = Math.floor((geometric ? Math.log(end / start) / Math.log(step) : (end - start) / step) + 1e-9);
  if (!(steps >= 0 && steps < MAX_CELLS)) {
    throw new InputError(
      `the range ${text} of ${name} must hold 1 to ${MAX_CELLS} values; it is START:END, START:STEP:END or START:*FACTOR:END`,
    );
  }
  return Array.from({ length: steps + 1 }, (_, k) =>
    Number((geometric ? start * step ** k : start + k * step).toPrecision(14)),
  );
}
