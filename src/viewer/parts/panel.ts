// The Model panel: dimensions and counts, a measuring tool, and the meshes and materials.
import './style.css';
import type { Content } from '../content.ts';
import type { Opener } from '../opener.ts';
import { create } from '../ui/dom.ts';
import type { Viewer } from '../viewer.ts';
import { afterAction, drawnMeshes, type Hidden } from './hidden.ts';
import { type Inventory, takeInventory } from './inventory.ts';
import { createPartList } from './list.ts';
import { createMeasure } from './measure.ts';
import { summarize, unitOf } from './summary.ts';

/** Taking one visits every vertex. */
const inventories = new WeakMap<Content, Inventory>();

interface Sections {
  refresh(hidden: Hidden): void;
  stop(): void;
}

function fill(container: HTMLElement, content: Content, viewer: Viewer, opener: Opener): Sections {
  const { scene } = content.exhibit;
  const inventory = inventories.get(content) ?? takeInventory(scene);
  inventories.set(content, inventory);
  const summary = create('dl', { className: 'parts-summary' });
  const measure = createMeasure(viewer, unitOf(content));
  const list = createPartList(inventory, (action, kind, indices) => {
    void opener.changeHidden(afterAction(scene, viewer.settings.hidden, action, kind, indices));
  });
  container.replaceChildren(summary, measure.element, list.element);
  return {
    refresh(hidden) {
      const drawn = drawnMeshes(scene, hidden);
      summary.replaceChildren(
        ...summarize(content, inventory, drawn).flatMap(([label, value]) => [
          create('dt', {}, label),
          create('dd', {}, value),
        ]),
      );
      list.refresh(drawn);
    },
    stop: measure.stop,
  };
}

export function mountParts(container: HTMLElement, viewer: Viewer, opener: Opener): () => void {
  let shown: { content: Content; hidden: Hidden; sections: Sections } | undefined;
  const show = (): void => {
    const { content } = viewer;
    const { hidden } = viewer.settings;
    // Every move of the camera comes here too.
    if (!content || (content === shown?.content && hidden === shown.hidden)) return;
    if (content !== shown?.content) {
      shown?.sections.stop();
      shown = { content, hidden, sections: fill(container, content, viewer, opener) };
    }
    shown.hidden = hidden;
    shown.sections.refresh(hidden);
  };
  show();
  const unsubscribe = viewer.changed.subscribe(show);
  return () => {
    unsubscribe();
    shown?.sections.stop();
  };
}
