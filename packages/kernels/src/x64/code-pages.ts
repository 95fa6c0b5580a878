import { roundUp } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { type Native, SYSTEM_PAGE } from '@symgrid/host/host';

const MIN_REGION = 2 ** 20;
const ALIGNMENT = 64;

type Region = readonly [address: number, bytes: number];

const abandoned = new FinalizationRegistry<() => void>((release) => release());

/** Memory for machine code. A page is writable until it is sealed, and only then executable. */
export class CodePages {
  private readonly regions: Region[] = [];
  /** The last region is sealed up to `sealed`, and filled up to `top`. */
  private sealed = 0;
  private top = 0;
  private end = 0;

  constructor(private readonly native: Native) {}

  /** Has the pages given back when their owner is collected. */
  belongTo(owner: object): void {
    abandoned.register(owner, this.release.bind(this), this);
  }

  /** Returns the code's address. */
  add(code: Uint8Array): number {
    if (this.top + code.length > this.end) {
      this.seal();
      const bytes = Math.max(MIN_REGION, roundUp(code.length, SYSTEM_PAGE));
      this.sealed = this.top = this.native.map(bytes) ?? refuse();
      this.end = this.top + bytes;
      this.regions.push([this.top, bytes]);
    }
    const address = this.top;
    this.native.write(address, code);
    this.top = roundUp(address + code.length, ALIGNMENT);
    return address;
  }

  /** Makes all that was added fit to run. */
  seal(): void {
    if (this.top === this.sealed) return;
    this.top = roundUp(this.top, SYSTEM_PAGE);
    if (!this.native.makeExecutable(this.sealed, this.top - this.sealed)) refuse();
    this.sealed = this.top;
  }

  release(): void {
    abandoned.unregister(this);
    for (const [address, bytes] of this.regions.splice(0)) this.native.unmap(address, bytes);
    this.sealed = this.top = this.end = 0;
  }
}

function refuse(): never {
  throw new InputError('the system refused memory for machine code; -kernels wasm needs none');
}
