// The controls in their groups, and the mistakes beside them.
import type { Field, Mistakes, Values } from '../messages.js';
import { control } from './control.js';
import { byId, element, reveal } from './dom.js';

/** The rest are folded away, unless they have a value. */
const IN_VIEW =
  /^(problem_(type|dim|degree|n)|symbol.*|.*pc_mg_projector(?!_directions|_vector|_boundary).*|.*_smoother(_omega)?|pc_mg_(cycle_type|restriction|galerkin|coarsening_factor)|(pc|ksp)_type)$/;

export class Controls {
  private shown = '';

  constructor(private readonly change: (name: string, value: string) => void) {}

  get isBlank(): boolean {
    return this.shown === '';
  }

  /** The next fields are drawn anew, for values that did not come from the controls. */
  forget(): void {
    this.shown = '';
  }

  show(fields: readonly Field[], values: Values): void {
    const signature = JSON.stringify(fields);
    if (signature === this.shown) return;
    this.shown = signature;
    const focused = document.activeElement as HTMLInputElement | null;
    const unfolded = [...document.querySelectorAll('#controls details[open]')].map(({ id }) => id);
    const controlsOf = (some: readonly Field[]): HTMLElement[] =>
      some.map((field) => control(field, values[field.name] ?? '', (value) => this.change(field.name, value)));
    const groups = [...new Set(fields.map(({ group }) => group))].map((group) => {
      const own = fields.filter((field) => field.group === group);
      const first = own.filter(({ name }) => IN_VIEW.test(name) || name in values);
      const rest = own.filter((field) => !first.includes(field));
      const summary = element('summary', {}, `More ${group.toLowerCase()} options`);
      const more = element('details', { id: `more-${group}` }, summary, ...controlsOf(rest));
      more.open = unfolded.includes(more.id);
      return element(
        'fieldset',
        {},
        element('legend', {}, group),
        ...controlsOf(first),
        ...(rest.length > 0 ? [more] : []),
      );
    });
    byId('controls').replaceChildren(...groups);
    const again = document.getElementById(focused?.id ?? '') as HTMLInputElement | null;
    again?.focus({ preventScroll: true });
    // Typing goes on where it was.
    if (again && typeof focused?.selectionStart === 'number')
      again.setSelectionRange(focused.selectionStart, focused.selectionEnd);
  }
}

export function showUnused(warnings: readonly string[], idle: readonly string[]): void {
  byId('strays').replaceChildren(...warnings.map((text) => element('p', { class: 'warning' }, `Warning: ${text}`)));
  byId('idle').textContent = idle.length > 0 ? `Kept for when they apply: -${idle.join(', -')}` : '';
}

export function showMistakes(mistakes: Mistakes): void {
  for (const place of document.querySelectorAll('.mistake')) place.textContent = '';
  for (const input of document.querySelectorAll('[aria-invalid]')) input.removeAttribute('aria-invalid');
  for (const [name, message] of Object.entries(mistakes)) {
    const place = document.getElementById(`${name}-mistake`) ?? byId('run-mistake');
    place.textContent = message;
    reveal(place);
    document.getElementById(name)?.setAttribute('aria-invalid', 'true');
  }
}
