// Finds the system's MPI library and its handles, which are pointers in Open MPI and numbers in MPICH.
import { Module } from 'node:module';
import { InputError } from '@symgrid/sdk';
import type { Family } from './launcher.js';

/** The part of koffi that is used here. It is optional, so its own types may be absent. */
interface Koffi {
  load(name: string, options: { global: boolean }): NativeLibrary;
}

interface NativeLibrary {
  func(name: string, result: string, parameters: readonly string[]): (...parameters: unknown[]) => number;
  symbol(name: string, type?: string): unknown;
}

export interface MpiLibrary {
  readonly family: Family;
  readonly world: unknown;
  readonly byte: unknown;
  readonly double: unknown;
  readonly sum: unknown;
  /** MPI_PROC_NULL */
  readonly nobody: number;
  /** Binds a function that returns an error code. Each letter is a parameter: h a handle, i an int, p a pointer. */
  bind(name: string, signature: string): (...parameters: unknown[]) => void;
}

const NAMES: Record<Family, readonly string[]> = {
  'Open MPI': ['libmpi.so.40', 'libmpi.40.dylib'],
  MPICH: ['libmpich.so.12', 'libmpi.so.12', 'libmpi.12.dylib'],
};

export function loadLibrary(path: string | undefined, launcher: Family | undefined): MpiLibrary {
  const names = path
    ? [path]
    : [...(launcher ? NAMES[launcher] : Object.values(NAMES).flat()), 'libmpi.so', 'libmpi.dylib'];
  const koffi = loadKoffi();
  let cause = '';
  for (const name of names) {
    try {
      // Open MPI's own plugins look for its symbols among the global ones.
      return described(koffi.load(name, { global: true }));
    } catch (error) {
      cause ||= (error as Error).message.split('\n')[0];
    }
  }
  const advice = path
    ? ''
    : '; install Open MPI or MPICH (on Debian: apt-get install openmpi-bin), or name its library with -mpi_library';
  throw new InputError(`no MPI library could be loaded (${cause})${advice}`);
}

// webpack rewrites an imported createRequire, and a user's CommonJS bundle has no import.meta.
export const load = (name: string): unknown => Module.createRequire(import.meta.url ?? __filename)(name);

function loadKoffi(): Koffi {
  try {
    return load('koffi') as Koffi;
  } catch {
    throw new InputError('MPI needs the optional package koffi, which is not installed: npm install koffi');
  }
}

function described(native: NativeLibrary): MpiLibrary {
  const text = Buffer.alloc(65536);
  native.func('MPI_Get_library_version', 'int', ['void *', 'void *'])(text, new Int32Array(1));
  const family = text.toString('latin1').includes('Open MPI') ? 'Open MPI' : 'MPICH';
  const types: Record<string, string> = { h: family === 'MPICH' ? 'int' : 'void *', i: 'int', p: 'void *' };
  const bind: MpiLibrary['bind'] = (name, signature) => {
    const call = native.func(
      name,
      'int',
      Array.from(signature, (letter) => types[letter]),
    );
    return (...parameters) => {
      const code = call(...parameters);
      if (code !== 0) throw new Error(`${name} failed with the code ${code}`);
    };
  };
  // Intel MPI, MVAPICH and Cray's MPI share MPICH's binary interface.
  if (family === 'MPICH')
    return { family, bind, world: 0x44000000, byte: 0x4c00010d, double: 0x4c00080b, sum: 0x58000003, nobody: -1 };
  const [world, byte, double, sum] = ['comm_world', 'byte', 'double', 'op_sum'].map((name) =>
    native.symbol(`ompi_mpi_${name}`, 'char'),
  );
  return { family, bind, world, byte, double, sum, nobody: -2 };
}
