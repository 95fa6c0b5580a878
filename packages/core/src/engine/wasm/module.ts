import { InputError } from '../../algebra/errors.js';
import { assembleModule, type WasmFunction } from './assembler.js';
import { copyKernel } from './copy-kernel.js';
import { stencilKernels } from './stencil-kernels.js';
import { teamKernels } from './team-kernels.js';
import { updateKernel } from './update-kernel.js';
import { vectorKernels } from './vector-kernels.js';

/** A job's kernel takes (job, from, to, thread), and does the job's units from `from` up to `to`. */
export type Kernel = (...parameters: number[]) => void;

let compiled: WebAssembly.Module | undefined;
const indices = new Map<string, number>();

/** All kernels, generated once per process. */
export function kernelModule(): WebAssembly.Module {
  if (compiled) return compiled;
  if (typeof WebAssembly === 'undefined') throw new InputError('symgrid needs WebAssembly, which --jitless turns off');
  const functions: WasmFunction[] = [];
  functions.push(...stencilKernels('double', functions.length));
  functions.push(...stencilKernels('single', functions.length));
  functions.push(...vectorKernels(functions.length));
  functions.push(updateKernel());
  functions.forEach(({ name, parameters }, index) => parameters === 4 && indices.set(name, index));
  functions.push(copyKernel('scatter'), copyKernel('gather'));
  functions.push(...teamKernels([...indices.values()], functions.length));
  return (compiled = new WebAssembly.Module(assembleModule(functions)));
}

/** The number by which a job names its kernel. */
export function kernelIndex(name: string): number {
  return indices.get(name)!;
}
