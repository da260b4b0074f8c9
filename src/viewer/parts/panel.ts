// The Model panel: dimensions and counts, a measuring tool, and the meshes and materials.
import './style.css';
import { computed } from '@preact/signals-core';
import { nothing } from 'lit-html';
import type { Content } from '../content.ts';
import * as state from '../state.ts';
import type { Markup } from '../ui/dom.ts';
import type { Tool } from '../ui/tools.ts';
import { definitions } from '../ui/widgets.ts';
import { drawnMeshes } from './hidden.ts';
import { type Inventory, takeInventory } from './inventory.ts';
import { createPartList } from './list.ts';
import { createMeasure } from './measure.ts';
import { summarize } from './summary.ts';

/** Taking one visits every vertex. */
const inventories = new WeakMap<Content, Inventory>();

/** Another model gets sections of its own, and so an empty filter and the first page. */
function createSections(content: Content, measure: () => Markup): () => Markup {
  const { scene } = content.exhibit;
  const inventory = inventories.get(content) ?? takeInventory(scene);
  inventories.set(content, inventory);
  const drawn = computed(() => drawnMeshes(scene, state.hidden.value));
  const summary = computed(() => summarize(content, inventory, drawn.value));
  const list = createPartList(scene, inventory, drawn);
  return () => [definitions('parts-summary', summary.value), measure(), list()];
}

export const start: Tool = (life) => {
  const measure = createMeasure(life);
  const sections = computed(
    () => state.content.value && createSections(state.content.value, measure),
  );
  return () => sections.value?.() ?? nothing;
};
