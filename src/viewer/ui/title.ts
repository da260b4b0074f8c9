// The name of what is open, which is also the menu of the built-in scenes.
import type { Opener } from '../opener.ts';
import { BUILT_IN_SCENES, DEFAULT_SCENE } from '../scenes/index.ts';
import type { Subject } from '../subject.ts';
import type { Viewer } from '../viewer.ts';
import { element } from './elements.ts';

function caption({ description, file }: Subject, sceneKey: string): string {
  // The first picture speaks for itself.
  if (sceneKey === DEFAULT_SCENE) return '';
  if (!file?.origin.some((value) => value !== 0)) return description ?? '';
  return `Coordinates are relative to (${file.origin.join(', ')}) in the file.`;
}

export function bindTitle(viewer: Viewer, opener: Opener): void {
  const menu = element<HTMLSelectElement>('scenes');
  menu.append(...Object.entries(BUILT_IN_SCENES).map(([key, { title }]) => new Option(title, key)));
  const sceneKey = (): string => {
    const source = viewer.subject?.source;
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

  let shown: Subject | undefined;
  viewer.changed.subscribe(() => {
    if (!viewer.subject || viewer.subject === shown) return;
    shown = viewer.subject;
    const name = BUILT_IN_SCENES[sceneKey()]?.title ?? shown.stage.name;
    menu.value = sceneKey();
    element('model-name').textContent = name;
    element('caption').textContent = caption(shown, sceneKey());
    document.title = `${name} · Rastrum`;
  });
}
