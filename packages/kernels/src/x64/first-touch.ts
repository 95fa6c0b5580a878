// Idle workers touch the pages of a new heap or array. They would crash on memory that has been freed, so it is held meanwhile.
import type { Native } from '@symgrid/host/host';
import { TEAM, writeAddress } from '../machine/tables.js';

export class FirstTouch {
  private held: { readonly memory: ArrayBufferView; readonly owner: object } | undefined;
  private allowed: boolean | undefined;

  constructor(
    private readonly native: Native,
    private readonly words: Int32Array,
  ) {}

  /** Does nothing while other pages are being touched. */
  start(memory: ArrayBufferView, bytes: number, owner: object): void {
    const { native, words } = this;
    this.letGoIfDone();
    if (this.held || !(this.allowed ??= native.beforeEnd(() => this.stop(this.held?.owner)))) return;
    this.held = { memory, owner };
    writeAddress(words, TEAM.touched, native.addressOf(memory));
    Atomics.store(words, TEAM.untouched / 4, 0);
    Atomics.store(words, TEAM.wanted / 4, bytes);
  }

  /** Lets go of this owner's memory. */
  stop(owner: object | undefined): void {
    if (owner !== this.held?.owner) return;
    Atomics.store(this.words, TEAM.wanted / 4, 0);
    while (Atomics.load(this.words, TEAM.touching / 4) > 0);
    this.held = undefined;
  }

  letGoIfDone(): void {
    if (this.held && this.words[TEAM.untouched / 4] >= this.words[TEAM.wanted / 4]) this.stop(this.held.owner);
  }
}
