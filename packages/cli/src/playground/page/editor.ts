import { byId, reveal } from './dom.js';

const DRAFT = 'symgrid plugin';

/** The plugin's text, and what of it may run. Only a press of its button lets code run. */
export class Editor {
  /** The code that the user has asked to run. */
  accepted: string | undefined;
  /** A link's code, which waits for that. */
  waiting: string | undefined;
  private readonly box = byId<HTMLTextAreaElement>('plugin');

  constructor(run: () => void) {
    this.box.addEventListener('input', () => {
      withStorage((storage) => storage.setItem(DRAFT, this.box.value));
      this.show();
    });
    byId('run-plugin').addEventListener('click', () => {
      [this.accepted, this.waiting] = [this.box.value.trim() ? this.box.value : undefined, undefined];
      this.show();
      run();
    });
  }

  /** Code that the user has already run here needs no second asking. */
  offer(code: string | undefined): void {
    if (code !== this.accepted) this.accepted = undefined;
    this.waiting = this.accepted === undefined ? code : undefined;
    if (this.waiting !== undefined) {
      this.box.value = this.waiting;
      reveal(this.box);
    }
    this.show();
  }

  /** After a reload, what was typed comes before what the address holds. */
  restoreDraft(): void {
    const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    withStorage((storage) => {
      if (visit?.type === 'navigate') storage.removeItem(DRAFT);
      this.box.value = storage.getItem(DRAFT) ?? this.box.value;
    });
  }

  /** Code that cannot be loaded must not block the built-in components. Its text stays. */
  withdraw(): void {
    this.accepted = undefined;
    this.show();
  }

  private show(): void {
    byId('linked-code').hidden = this.waiting === undefined;
    const edited = this.accepted !== undefined && this.accepted !== this.box.value;
    byId('plugin-state').textContent = edited ? 'Edited: the results and the link still have the earlier text.' : '';
  }
}

/** A browser may forbid it, and the draft is then not kept. */
function withStorage(use: (storage: Storage) => void): void {
  try {
    use(sessionStorage);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
}
