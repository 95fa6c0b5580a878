import { InputError } from '@symgrid/algebra/errors';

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
 * Text as editors save it, with plain line ends and spaces. Bytes of an unknown code page become U+FFFD, which is
 * harmless in a comment; `checkDecoded` refuses it where the text matters.
 */
export function decodeText(bytes: Uint8Array): string {
  return withoutMarks(new TextDecoder(wideEncoding(bytes) ?? 'utf-8').decode(bytes).replace(/\r\n?/g, '\n'));
}

/** Takes out the invisible marks that editors leave, and makes their special spaces plain. */
export function withoutMarks(text: string): string {
  return text
    .replace(/[\u00a0\u202f]/g, ' ')
    .replace(/[\ufeff\u200b]/g, '')
    .replaceAll('\u001a', '');
}

export function checkDecoded(text: string): void {
  if (text.includes('\ufffd')) throw new InputError('this text is in an unknown encoding; save the file as UTF-8');
}
