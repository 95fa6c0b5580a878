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

  readInt32BE(offset: number): number {
    return this.view().getInt32(offset);
  }

  readUInt32BE(offset: number): number {
    return this.view().getUint32(offset);
  }

  readUInt16LE(offset: number): number {
    return this.view().getUint16(offset, true);
  }

  readUInt32LE(offset: number): number {
    return this.view().getUint32(offset, true);
  }

  readBigUInt64LE(offset: number): bigint {
    return this.view().getBigUint64(offset, true);
  }

  private view(): DataView {
    return new DataView(this.buffer, this.byteOffset, this.byteLength);
  }
}

export const bytes: AsBytes = ({ buffer, byteOffset, byteLength }) => new PortableBytes(buffer, byteOffset, byteLength);
