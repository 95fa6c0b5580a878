import { InputError } from '../errors.js';

/** The encoding that a byte-order mark, or the zero bytes of ASCII text, show. */
export function wideEncoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (a === 0xff && b === 0xfe && c === 0 && d === 0)) {
    throw new InputError('the file is binary or UTF-32; save it as UTF-8');
  }
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && b > 0) ? 'utf-16be' : undefined;
}

/**
 * Text as editors save it, with plain line ends and spaces. Bytes that are not UTF-8 are read as Windows-1252: the
 * code page can only affect comments and headings, since numbers and names are ASCII in all of them.
 */
export function decodeText(bytes: Uint8Array): string {
  let text: string;
  try {
    text = new TextDecoder(wideEncoding(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (wideEncoding(bytes)) throw new InputError('the UTF-16 text is damaged or cut short');
    text = new TextDecoder('windows-1252').decode(bytes);
  }
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00a0\u202f]/g, ' ')
    .replace(/[\ufeff\u200b]/g, '')
    .replaceAll('\u001a', '');
}
