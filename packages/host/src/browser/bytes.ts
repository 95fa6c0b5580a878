// A port of Node's whole Buffer would be 8 kB of every bundle.
import type { AsBytes, Bytes } from '../bytes.js';

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

class PortableBytes extends Uint8Array<ArrayBufferLike> implements Bytes {
  declare subarray: (start?: number, end?: number) => PortableBytes;

  /** TextDecoder's latin1 is really Windows-1252. */
  override toString(encoding = 'utf8', start?: number, end?: number): string {
    const part = this.subarray(start, end);
    return encoding === 'utf8'
      ? utf8.decode(part.slice())
      : part.reduce((text, code) => text + String.fromCharCode(code), '');
  }
}

export const bytes: AsBytes = ({ buffer, byteOffset, byteLength }) => new PortableBytes(buffer, byteOffset, byteLength);
