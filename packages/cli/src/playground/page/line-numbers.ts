import { element } from './dom.js';

/** The box beside its line numbers. It must not wrap. After setting its value, send it a `scroll` event. */
export function withLineNumbers(box: HTMLTextAreaElement): HTMLElement {
  const numbers = element('pre', { 'aria-hidden': 'true' });
  const follow = (): void => {
    numbers.textContent = box.value
      .split('\n')
      .map((_, k) => k + 1)
      .join('\n');
    numbers.style.translate = `0 ${-box.scrollTop}px`;
  };
  for (const event of ['input', 'scroll']) box.addEventListener(event, follow);
  follow();
  return element('div', { class: 'numbered' }, numbers, box);
}
