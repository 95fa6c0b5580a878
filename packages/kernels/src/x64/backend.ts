import type { Backend, KernelName } from '../machine/backend.js';
import type { Heap } from '../machine/heap.js';
import { type Precision, TEAM, writeAddress } from '../machine/tables.js';
import { Team } from '../machine/team.js';
import { writeTileKernel } from '../machine/tile-kernel.js';
import type { VectorOperation } from '../machine/vector-operations.js';
import { cached } from '@symgrid/algebra/arrays';
import { Assembler } from './assembler.js';
import { CodePages } from './code-pages.js';
import { writePortableKernel } from './machine.js';
import { PassCode } from './pass-code.js';
import type { Processor } from './processor.js';
import { writeRowKernel } from './row-code.js';
import { AVX2, AVX512, type RegisterFile } from './strips.js';
import { writeVectorKernel } from './vector-code.js';

/** About a millisecond, which bridges the coarse levels that the main thread does alone. */
const WORKER_SPINS = 40_000;

const assemblers = new Map<string, Assembler>();

/** Generates machine code for each step of each pass, as it is first needed. */
export class NativeBackend implements Backend {
  readonly leastSharedWork = 200_000;
  private readonly file: RegisterFile;
  private readonly assembler: Assembler;
  private readonly pages: CodePages;
  private readonly passCode: PassCode;
  private readonly team: Team;
  private readonly base: number;
  private readonly kernels = new Map<string, number>();

  constructor(
    readonly name: 'avx512' | 'avx2',
    private readonly processor: Processor,
    private readonly heap: Heap,
    readonly threads: number,
  ) {
    const { native, words, serve } = processor;
    this.file = name === 'avx512' ? AVX512 : AVX2;
    this.assembler = cached(assemblers, name, () => new Assembler(name === 'avx512'));
    this.pages = new CodePages(native);
    this.pages.belongTo(this);
    this.passCode = new PassCode(this.assembler, heap, this.pages, this.file);
    this.base = native.addressOf(heap.words);
    this.team = new Team(words, threads, WORKER_SPINS, (thread) => native.startThread(serve, thread));
  }

  readonly addressOf = (values: Float64Array | Int32Array): number => this.processor.native.addressOf(values);

  passKernel(pass: number, precision: Precision): number {
    this.passCode.compile(pass, precision);
    return this.processor.passWalker;
  }

  vectorKernel(operation: VectorOperation, precisions: readonly Precision[]): number {
    return this.kernel(operation.name + precisions.join(), (a) =>
      writeVectorKernel(a, this.file.width, operation, precisions),
    );
  }

  namedKernel(name: KernelName): number {
    if (name === 'rows') return this.kernel(name, writeRowKernel);
    if (name === 'tiles') return this.kernel(name, (a) => writePortableKernel(a, this.file, writeTileKernel));
    return this.processor.copies[name];
  }

  run(calls: number, end: number): void {
    this.ready();
    this.processor.run(this.base, calls, end);
  }

  share(program: number, chunks: number): void {
    const { words, share } = this.processor;
    this.ready();
    writeAddress(words, TEAM.heap, this.base);
    this.team.publish(program, chunks);
    share(0, 0, 0);
  }

  startWorkers(): void {
    this.team.startWorkers();
  }

  prepare(bytes: number): void {
    this.processor.firstTouch.start(this.heap.words, bytes, this);
    this.startWorkers();
  }

  prepareArray(values: Float64Array): void {
    if (this.threads > 1) this.processor.firstTouch.start(values, values.byteLength, this);
  }

  endPreparing(): void {
    this.processor.firstTouch.stop(this);
  }

  dispose(): void {
    this.endPreparing();
    this.pages.release();
  }

  private kernel(name: string, write: (a: Assembler) => void): number {
    return cached(this.kernels, name, () => {
      this.assembler.restart();
      write(this.assembler);
      return this.pages.add(this.assembler.written);
    });
  }

  private ready(): void {
    this.pages.seal();
    this.processor.firstTouch.letGoIfDone();
  }
}
