// The name of what is open, which is also the menu of the built-in scenes.
import type { Content } from '../content.ts';
import type { Opener } from '../opener.ts';
import { BUILT_IN_SCENES, DEFAULT_SCENE } from '../scenes/index.ts';
import type { Viewer } from '../viewer.ts';
import { element } from './dom.ts';

function caption({ description, file }: Content, sceneKey: string): string {
  // The first picture speaks for itself.
  if (sceneKey === DEFAULT_SCENE) return '';
  if (!file?.origin.some((value) => value !== 0)) return description ?? '';
  return `Coordinates are relative to (${file.origin.join(', ')}) in the file.`;
}

export function bindTitle(viewer: Viewer, opener: Opener): void {
  const menu = element<HTMLSelectElement>('scenes');
  menu.append(...Object.entries(BUILT_IN_SCENES).map(([key, { title }]) => new Option(title, key)));
  const sceneKey = (): string => {
    const source = viewer.content?.source;
    return source && 'scene' in source ? source.scene : '';
  };
  menu.value = DEFAULT_SCENE;
  menu.addEventListener('change', () => {
    const scene = menu.value;
    void opener.open({ scene }).then(() => {
      // After a failure or a cancel, unless another has been chosen since.
      if (menu.value === scene) menu.value = sceneKey();
    });
  });

  let shown: Content | undefined;
  viewer.changed.subscribe(() => {
    if (!viewer.content || viewer.content === shown) return;
    shown = viewer.content;
    const name = BUILT_IN_SCENES[sceneKey()]?.title ?? shown.exhibit.name;
    menu.value = sceneKey();
    element('model-name').textContent = name;
    element('caption').textContent = caption(shown, sceneKey());
    document.title = `${name} · Rastrum`;
  });
}
