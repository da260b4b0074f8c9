// A panel's labelled controls, which follow the settings.
import { create } from './dom.ts';

export interface Option {
  row: HTMLElement;
  refresh(): void;
}

export function checkbox(
  label: string,
  note: string,
  read: () => boolean,
  write: (on: boolean) => unknown,
): Option {
  const input = create('input', { type: 'checkbox' });
  let pending = 0;
  const refresh = (): void => {
    if (pending === 0) input.checked = read();
  };
  input.addEventListener('change', async () => {
    pending++;
    await write(input.checked);
    pending--;
    refresh();
  });
  const row = create(
    'div',
    { className: 'option' },
    create('label', {}, label, input),
    create('p', { className: 'note' }, note),
  );
  return { row, refresh };
}

export function menu<Value extends string>(
  label: string,
  labels: Record<Value, string>,
  read: () => Value,
  write: (value: Value) => void,
): Option {
  const entries = Object.entries<string>(labels).map(([value, text]) =>
    create('option', { value }, text),
  );
  const select = create('select', { ariaLabel: label }, ...entries);
  select.addEventListener('change', () => write(select.value as Value));
  return {
    row: create('div', { className: 'option' }, create('label', {}, label, select)),
    refresh: () => void (select.value = read()),
  };
}

export function slider(
  label: string,
  { min, max, step }: Record<'min' | 'max' | 'step', number>,
  read: () => [position: number, text: string],
  write: (position: number) => void,
): Option {
  const limits = { min: `${min}`, max: `${max}`, step: `${step}` };
  const input = create('input', { type: 'range', ariaLabel: label, ...limits });
  const shown = create('span', { className: 'note' });
  input.addEventListener('input', () => write(input.valueAsNumber));
  const refresh = (): void => {
    const [position, text] = read();
    input.valueAsNumber = Math.min(Math.max(position, min), max);
    shown.textContent = input.ariaValueText = text;
  };
  const row = create('label', { className: 'slider' }, label, input, shown);
  return { row: create('div', { className: 'option' }, row), refresh };
}
