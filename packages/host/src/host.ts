// All that core asks of the platform. `#host` is the implementation for Node, or under the condition "browser" the other.
import type { DependencyContainer } from 'tsyringe';
import type { AsBytes, Bytes } from './bytes.js';

/** Bytes that are read in pieces. */
export interface Source {
  /** What warnings call a whole file. */
  readonly label?: string;
  readonly size: number;
  /** Fewer bytes come back at the end of the file. */
  read(position: number, length: number): Bytes;
}

export type Write = (data: string | Uint8Array) => void;

/** Failures are errors with a `code`, such as ENOENT. */
export interface Files {
  /** `other` is a folder, a pipe or a device. */
  kindOf(path: string): 'file' | 'other' | undefined;
  /** The same for all paths and links to one file, which need not exist yet. Undefined for a device or a pipe. */
  identityOf(path: string): string | undefined;
  withOpen<T>(path: string, use: (source: Source) => T): T;
  /** Fails now if `replace` would. */
  checkWritable(path: string): void;
  /** Writes under a temporary name and then renames, so that a failure never damages an older file. */
  replace(path: string, produce: (write: Write) => void): void;
  append(path: string, text: string): void;
  /** The first step of a file that several processes write. It returns the number by which they all `join`. */
  begin(path: string, header: Uint8Array): number;
  join(path: string, number: number): SharedFile;
  gzip(data: string | Uint8Array): Uint8Array;
}

export interface SharedFile {
  writeAt(position: number, bytes: Uint8Array): void;
  /** Puts the file in its place; one process does so. */
  publish(): void;
  discard(): void;
}

/** What surrounds deflated data. */
export type Packing = 'gzip' | 'zlib' | 'raw';

export interface Compression {
  /** Undefined if there are over `most` bytes. Damage is thrown. */
  inflate(packing: Packing, bytes: Uint8Array, most: number, chunkSize: number): Bytes | undefined;
  /** The first bytes that a stream unpacks to. It reads `step` packed bytes at a time, and no more than it must. */
  inflateStart(packing: Packing, packed: Source, step: number): Bytes;
  /** `previous` is the CRC-32 of the bytes before these. */
  crc32(bytes: Uint8Array, previous: number): number;
}

/** What a worker is started with. The last three are places among the memory's 32-bit words. */
export interface WorkerData {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly thread: number;
  readonly alive: number;
  readonly failed: number;
  readonly unfinished: number;
}

export interface Threads {
  /** The cores that this process may run on. */
  cores(): number;
  coresOfMachine(): number;
  /** A container's share of them; Infinity if there is none. */
  quota(): number;
  /** The most threads that can work on one memory. */
  readonly most: number;
  /** Whether the calling thread may sleep in `Atomics.wait`. */
  readonly mayWait: boolean;
  /** `source` is the text of a function of the data. Nothing waits for the worker. */
  start(source: string, data: WorkerData, onError: (cause: string) => void): void;
}

export interface Memory {
  physicalBytes(): number;
  preferHugePages(start: ArrayBufferView, bytes: number): void;
  /** Frees the pages of an array that is never read again, without waiting for it to be collected. */
  giveBack(array: ArrayBufferView): void;
  /** What to tell a user who is refused a WebAssembly memory. */
  readonly refusal: string;
}

/** A C function of three integers. */
export type Routine = (first: number, second: number, third: number) => void;

/** The means to run generated x86-64 code under Linux. Addresses are plain numbers. */
export interface Native {
  /** New pages, zero and writable; undefined if they are refused. */
  map(bytes: number): number | undefined;
  unmap(address: number, bytes: number): void;
  write(address: number, bytes: Uint8Array): void;
  /** From then on they cannot be written. False if the system forbids it. */
  makeExecutable(address: number, bytes: number): boolean;
  /** A page of zeros that is never freed, so that threads may outlive a solver. */
  readonly shared: { readonly address: number; readonly words: Int32Array };
  addressOf(array: ArrayBufferView): number;
  routine(address: number): Routine;
  /** Runs a C function of one integer on a new thread, which nothing waits for. */
  startThread(address: number, argument: number): void;
  /** Has this called before the program's memory is freed. False in a worker, which can be ended without notice. */
  beforeEnd(action: () => void): boolean;
}

export const SYSTEM_PAGE = 4096;

export interface Host {
  readonly files: Files;
  readonly compression: Compression;
  readonly threads: Threads;
  readonly memory: Memory;
  readonly bytes: AsBytes;
  /** tsyringe's root container. */
  readonly container: DependencyContainer;
  /** Undefined where machine code cannot be run. */
  native(): Native | undefined;
  yaml(): typeof import('yaml');
  /** Lets the event loop run once. */
  nextTurn(): Promise<void>;
  warn(message: string): void;
}
