import { host } from '@symgrid/host';
import { InputError } from '@symgrid/algebra/errors';
import type { Bytes } from '@symgrid/host/bytes';

/** A file by its path, or its contents. `variable` picks one of several, as `FILE:NAME` does. */
export type FileInput =
  string | Uint8Array | ArrayBuffer | { readonly bytes: Uint8Array | ArrayBuffer; readonly variable?: string };

interface Located {
  /** What messages call it. */
  readonly label: string;
  readonly file: string | Bytes;
  readonly variable?: string;
}

export function locate(input: FileInput): Located {
  if (typeof input === 'string' && /\n|^\s*\{\s*"/.test(input) && !host.files.kindOf(input))
    throw new InputError("a string is a file's path; give its contents as bytes, by new TextEncoder().encode(text)");
  // An options file gives a name such as 12 as a number.
  if (typeof input === 'string' || typeof input === 'number') return { label: String(input), file: String(input) };
  const { bytes = input, variable } = Object(input) as { bytes?: unknown; variable?: string };
  const label = 'the given bytes';
  if (ArrayBuffer.isView(bytes)) return { label, file: host.bytes(bytes), variable };
  // By its tag, since it may come from another frame.
  if (Object.prototype.toString.call(bytes) === '[object ArrayBuffer]')
    return { label, file: host.bytes(new Uint8Array(bytes as ArrayBuffer)), variable };
  const awaited =
    'arrayBuffer' in Object(input) ? '; await its arrayBuffer()' : 'then' in Object(input) ? '; await it' : '';
  throw new InputError(`a file is given by its path, or as a Uint8Array or an ArrayBuffer of its contents${awaited}`);
}
