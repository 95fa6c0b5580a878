import { InputError } from '../errors.js';
import { assembleModule, type WasmFunction } from './assembler.js';
import { stencilKernels } from './stencil-kernels.js';
import { vectorKernels } from './vector-kernels.js';

/** Does the units of a job from `from` up to `to`. */
export type Kernel = (job: number, from: number, to: number, thread: number) => void;

let compiled: WebAssembly.Module | undefined;

/** All kernels, generated once per process. */
export function kernelModule(): WebAssembly.Module {
  if (compiled) return compiled;
  if (typeof WebAssembly === 'undefined') throw new InputError('symgrid needs WebAssembly, which --jitless turns off');
  const functions: WasmFunction[] = [];
  functions.push(...stencilKernels('double', functions.length));
  functions.push(...stencilKernels('single', functions.length));
  functions.push(...vectorKernels(functions.length));
  return (compiled = new WebAssembly.Module(assembleModule(functions)));
}
