import { byId, reveal } from './dom.js';
import { withLineNumbers } from './line-numbers.js';

/** The plugin's text, and what of it may run. Only a press of its button lets code run. */
export class Editor {
  /** The code that the user has asked to run. */
  accepted: string | undefined;
  /** A link's code, which waits for that. */
  waiting: string | undefined;
  private before: Pick<Editor, 'accepted' | 'waiting'> = { accepted: undefined, waiting: undefined };
  /** Code that the user has already run here needs no second asking. */
  private readonly trusted = new Set<string | undefined>([undefined]);
  private readonly box = byId<HTMLTextAreaElement>('plugin');

  constructor(typed: () => void, run: (wasLinked: boolean) => void) {
    byId('plugin-mistake').before(withLineNumbers(this.box));
    this.box.addEventListener('input', () => {
      this.show();
      typed();
    });
    byId('run-plugin').addEventListener('click', () => {
      this.before = { accepted: this.accepted, waiting: this.waiting };
      [this.accepted, this.waiting] = [this.text.trim() ? this.text : undefined, undefined];
      this.trusted.add(this.accepted);
      this.show();
      run(this.before.waiting !== undefined);
    });
  }

  get text(): string {
    return this.box.value;
  }

  /** What was typed at this address comes before the address's own code. */
  offer(linked: string | undefined, draft: string | undefined): void {
    const code = linked?.replace(/\r\n?/g, '\n');
    [this.accepted, this.waiting] = this.trusted.has(code) ? [code, undefined] : [undefined, code];
    // The sample is no draft, and replaces none.
    const text = (draft === this.box.defaultValue ? undefined : draft) ?? code ?? this.text;
    const replacesDraft = draft === undefined && ![text, this.box.defaultValue].includes(this.text);
    this.box.value = text;
    this.box.dispatchEvent(new Event('scroll'));
    if (this.waiting !== undefined) reveal(this.box);
    this.show(replacesDraft ? 'The link has replaced your text; Back returns to it.' : undefined);
  }

  /** Code that never ends its loading must not block the rest. Its text stays. */
  withdraw(): void {
    this.trusted.delete(this.accepted ?? '');
    Object.assign(this, this.before);
    this.show('It was stopped before it had loaded, so the results are without it.');
  }

  private show(note?: string): void {
    byId('linked-code').hidden = this.waiting === undefined;
    const edited = this.accepted !== undefined && this.accepted !== this.text;
    byId('plugin-state').textContent =
      note ??
      (edited ? 'Edited: the results and the link still have the earlier text.' : this.accepted ? '' : 'Not in use.');
  }
}
