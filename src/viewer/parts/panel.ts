import type { Opener } from '../opener.ts';
import type { Viewer } from '../viewer.ts';

export function mountParts(container: HTMLElement, viewer: Viewer, opener: Opener): () => void {
  void opener;
  const show = (): void => {
    const box = viewer.exhibit?.subject;
    container.textContent = box?.max.map((high, k) => high - box.min[k]).join(' × ') ?? '';
  };
  show();
  return viewer.changed.subscribe(show);
}
