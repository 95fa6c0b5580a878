// Compressed data. Its first bytes are unpacked on their own, so that a header can be refused before the rest is.
import { host } from '@symgrid/host';
import { InputError } from '@symgrid/algebra/errors';
import type { Packing, Source } from '@symgrid/host/host';
import type { Bytes } from '@symgrid/host/bytes';

/** For what must be unpacked or converted as a whole. */
export const MAX_BYTES_IN_MEMORY = 2 ** 31 - 1;
/** Packed bytes that hold any header; they unpack to 4 MB at most. */
const HEAD_BYTES = 4096;
/** Deflate can do no better. */
const BEST_RATIO = 1032;

export function whole(source: Source): Bytes {
  if (source.size > MAX_BYTES_IN_MEMORY) throw new InputError('a file of this kind may have at most 2 GiB');
  return source.read(0, source.size);
}

/** With the `size` that a header states, it stops there, and needs no second copy. */
export function inflated(packing: Packing, packed: Source, size?: number): Bytes {
  const [bytes, most] = [whole(packed), Math.min(size ?? Infinity, MAX_BYTES_IN_MEMORY)];
  const chunkSize = size === undefined ? 2 ** 16 : Math.min(most, BEST_RATIO * packed.size) + 64;
  let unpacked: Bytes | undefined;
  try {
    unpacked = host.compression.inflate(packing, bytes, Math.max(1, most), chunkSize);
  } catch (error) {
    throw damaged((error as Error).message);
  }
  if (unpacked) return unpacked;
  throw most < MAX_BYTES_IN_MEMORY
    ? damaged('it is longer than its header says')
    : new InputError('it unpacks to over 2 GiB; unpack it first');
}

export function inflatedHead(packing: Packing, packed: Source): Bytes {
  try {
    return host.bytes(
      new Uint8Array(host.compression.inflateStart(packing, packed, HEAD_BYTES).subarray(0, HEAD_BYTES)),
    );
  } catch (error) {
    throw error instanceof InputError ? error : damaged((error as Error).message);
  }
}

/** Unpacks when more than the head is asked for. */
export function lazySource(head: Bytes, unpack: () => Bytes, size?: number): Source {
  let bytes: Bytes | undefined;
  const all = (): Bytes => (bytes ??= unpack());
  return {
    get size() {
      return size ?? all().length;
    },
    read: (position, length) => (position + length <= head.length ? head : all()).subarray(position, position + length),
  };
}

function damaged(cause: string): InputError {
  return new InputError(`the compressed data is damaged or cut short (${cause})`);
}
