export { ARROWS } from '../../controls/gestures.ts';

/** An element of index.html. */
export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.querySelector<T>(`#${id}`);
  if (!found) throw new Error(`index.html has no element #${id}`);
  return found;
}

/** Strings among the children become text, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

export function button(
  label: string,
  onClick: () => unknown,
  className = 'outlined',
): HTMLButtonElement {
  const created = create('button', { className, type: 'button' }, label);
  created.addEventListener('click', onClick);
  return created;
}

/** A colour of the style sheet, for drawing on a canvas. */
export function cssColor(name: string): string {
  return getComputedStyle(document.body).getPropertyValue(name);
}

/** The browser keeps its shortcuts, and a field, the divider or a dialog its keys. */
export function isForPicture(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return false;
  const owners = 'input, select, textarea, dialog, [role=slider]';
  return !(event.target instanceof Element && event.target.closest(owners));
}
