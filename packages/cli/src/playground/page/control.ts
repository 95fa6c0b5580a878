// The control of one option.
import type { Field } from '../messages.js';
import { element } from './dom.js';
import { withLineNumbers } from './line-numbers.js';

/** The box beside a slider takes any other value. */
const SLIDERS = [
  { of: /projector_z$/, min: '0.5', max: '6', step: '0.1' },
  { of: /omega$/, min: '0.05', max: '1.95', step: '0.025' },
];

export function control(field: Field, value: string, change: (value: string) => void): HTMLElement {
  const { name, help } = field;
  const input = inputOf(field, value);
  input.id = name;
  input.value = value;
  input.setAttribute('aria-describedby', `${name}-mistake ${name}-help`);
  input.addEventListener('input', () => change(input.value));
  return element(
    'div',
    { class: name.startsWith('symbol') ? 'field wide' : 'field' },
    element('label', { for: name }, ...`-${name}`.split(/(?<=_)/).map((part) => element('span', {}, part))),
    input instanceof HTMLTextAreaElement ? withLineNumbers(input) : input,
    ...sliderOf(field, input, change),
    element('p', { id: `${name}-mistake`, class: 'mistake', role: 'alert' }),
    element(
      'p',
      { id: `${name}-help`, class: 'help' },
      name === 'symbol' ? 'the text of a symbol file, in YAML or JSON' : help,
    ),
  );
}

type Input = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

function inputOf({ name, type, choices = [], default: preset }: Field, value: string): Input {
  const typing = { spellcheck: 'false', autocapitalize: 'off', autocomplete: 'off' };
  if (name === 'symbol') return element('textarea', { rows: '8', wrap: 'off', ...typing });
  if (type !== 'choice' && type !== 'boolean')
    return element('input', { type: 'text', placeholder: String(preset ?? 'default'), ...typing });
  // A value that is refused stays in view, beside its mistake.
  const words = new Set([...(type === 'boolean' ? ['true', 'false'] : []), ...choices, ...(value ? [value] : [])]);
  return element(
    'select',
    {},
    element('option', { value: '' }, preset === undefined ? 'default' : `default: ${String(preset)}`),
    ...[...words].map((word) => element('option', { value: word }, word)),
  );
}

function sliderOf({ name, default: preset }: Field, box: Input, change: (value: string) => void): HTMLElement[] {
  const range = SLIDERS.find(({ of }) => of.test(name));
  if (!range) return [];
  const { min, max, step } = range;
  const slider = element('input', {
    type: 'range',
    id: `${name}-slider`,
    'aria-label': `-${name}, slider`,
    min,
    max,
    step,
  });
  const follow = (): void => void (slider.value = box.value || String(preset ?? 1));
  follow();
  box.addEventListener('input', follow);
  slider.addEventListener('input', () => change((box.value = slider.value)));
  return [slider];
}
