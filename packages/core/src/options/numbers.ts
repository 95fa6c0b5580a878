const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/;

/** A decimal, with an exponent in C's or Fortran's style, a fraction such as 7/8, or a multiple of pi. */
export function parseNumber(text: string): number | undefined {
  const parts = text.toLowerCase().replaceAll('−', '-').split('/', 3).map(parsePart);
  const [numerator, denominator = 1] = parts;
  if (parts.length > 2 || parts.some(Number.isNaN)) return undefined;
  const value = numerator / denominator;
  return Number.isFinite(value) ? value : undefined;
}

function parsePart(part: string): number {
  const text = part.trim();
  const multiple = /^([+-]?)([\d.]*)\*?(pi|π)$/.exec(text);
  if (multiple) return Number(multiple[1] + (multiple[2] || '1')) * Math.PI;
  // Fortran drops the letter from an exponent of three digits.
  const decimal = text.replace('d', 'e').replace(/^([+-]?\d?\.\d+)([+-][1-3]\d\d)$/, '$1e$2');
  return DECIMAL.test(decimal) ? Number(decimal) : NaN;
}
