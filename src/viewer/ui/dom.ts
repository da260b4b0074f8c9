import { effect, untracked } from '@preact/signals-core';
import { nothing, render, type TemplateResult } from 'lit-html';
import { ref } from 'lit-html/directives/ref.js';
import { atEnd } from '../latest.ts';

/** What `html` makes. The values in it become text, never markup. */
export type Markup = TemplateResult | typeof nothing | Markup[];

/** Shows `view` at the end of `container` for as long as `life` lasts, and keeps it up to date. */
export function showIn(container: HTMLElement, view: () => Markup, life?: AbortSignal): void {
  // A place of its own, so that several views can share a container.
  const renderBefore = container.appendChild(document.createComment(''));
  const { startNode } = render(nothing, container, { renderBefore });
  const stop = effect(() => void render(view(), container, { renderBefore }));
  atEnd(life, () => {
    stop();
    render(nothing, container, { renderBefore });
    renderBefore.remove();
    (startNode as Comment).remove();
  });
}

/** Put into a tag, it calls `setUp` with the element. Make it once, outside the view. */
export function whenMade(setUp: (made: HTMLElement) => unknown): ReturnType<typeof ref> {
  return ref((made) => made && untracked(() => setUp(made as HTMLElement)));
}

/** An element that is on the page by now. */
export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.querySelector<T>(`#${id}`);
  if (!found) throw new Error(`The page has no element #${id}`);
  return found;
}

export function createCanvas(properties: Partial<HTMLCanvasElement> = {}): HTMLCanvasElement {
  return Object.assign(document.createElement('canvas'), properties);
}

/** A colour of the style sheet, for drawing on a canvas. */
export function cssColor(name: string): string {
  return getComputedStyle(document.body).getPropertyValue(name);
}
