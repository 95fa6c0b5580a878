import { writeTileKernel } from '../machine/tile-kernel.js';
import { assembleModule, type WasmFunction } from './assembler.js';
import { copyKernel } from './copy-kernel.js';
import { portableKernel } from './machine.js';
import { rowKernel } from './row-kernel.js';
import { stencilKernels } from './stencil-kernels.js';
import { teamKernels } from './team-kernels.js';
import { updateKernel } from './update-kernel.js';
import { vectorKernels } from './vector-kernels.js';

let compiled: WebAssembly.Module | undefined;
const indices = new Map<string, number>();

/** All kernels, generated once per process. */
export function kernelModule(): WebAssembly.Module {
  if (compiled) return compiled;
  const functions: WasmFunction[] = [];
  functions.push(...stencilKernels('double', functions.length));
  functions.push(...stencilKernels('single', functions.length));
  functions.push(...vectorKernels(functions.length));
  functions.push(updateKernel(), rowKernel(), copyKernel('scatter'), copyKernel('gather'));
  functions.push(portableKernel('tiles', writeTileKernel));
  functions.forEach(({ name, parameters }, index) => parameters === 4 && indices.set(name, index));
  functions.push(...teamKernels([...indices.values()], functions.length));
  return (compiled = new WebAssembly.Module(assembleModule(functions)));
}

/** The number by which a job names its kernel. */
export function kernelIndex(name: string): number {
  kernelModule();
  return indices.get(name)!;
}
