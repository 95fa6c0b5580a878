// How threads share a program. Any thread may claim any of its chunks, starting from its own share. So the main thread
// never waits for a worker that has not started, or that the system has put aside between chunks; and since a unit's
// result does not depend on who computes it, neither does the program's. Workers end by themselves when left idle.
import { host } from '@symgrid/host';
import { TEAM } from './tables.js';

/** The main thread's side. `words` are those of TEAM. */
export class Team {
  private readonly spins: number;

  /** A worker looks for the next program `spins` times before it sleeps. `start` throws if it cannot start one. */
  constructor(
    private readonly words: Int32Array,
    readonly threads: number,
    spins: number,
    private readonly start: (thread: number) => void,
  ) {
    // With more threads than cores, a spinning thread only keeps a working one waiting.
    this.spins = threads > 1 && threads <= host.threads.cores() ? spins : 0;
  }

  startWorkers(): void {
    if (this.threads > 1) this.writeSettings();
    for (let thread = 1; thread < this.threads; thread++) {
      if (Atomics.exchange(this.words, TEAM.alive / 4 + thread, 1) === 1) continue;
      try {
        this.start(thread);
      } catch (error) {
        reportAbsence((error as Error).message);
      }
    }
  }

  /** Makes the chunks free to be claimed. */
  publish(program: number, chunks: number): void {
    const { words } = this;
    this.writeSettings();
    words[TEAM.program / 4] = program;
    words[TEAM.chunks / 4] = words[TEAM.unfinished / 4] = chunks;
    for (let chunk = 0; chunk < chunks; chunk++) Atomics.store(words, TEAM.claims / 4 + chunk, this.threads);
    Atomics.add(words, TEAM.epoch / 4, 1);
  }

  private writeSettings(): void {
    this.words[TEAM.threads / 4] = this.threads;
    this.words[TEAM.spins / 4] = this.spins;
  }
}

export function reportAbsence(cause: string): void {
  host.warn(`a symgrid worker did not start, and the other threads do its share: ${cause}`);
}
