// The meshes or the materials, a page at a time, each to hide, show or isolate.
import { batch, computed, type ReadonlySignal, signal } from '@preact/signals-core';
import { html } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import type { Scene } from 'rastrum';
import * as state from '../state.ts';
import type { Markup } from '../ui/dom.ts';
import { grouped } from '../ui/numbers.ts';
import { button, inputOf, valueOf } from '../ui/widgets.ts';
import { type Action, afterAction, type PartKind } from './hidden.ts';
import { type Inventory, matching, type Part } from './inventory.ts';

const PAGE_ROWS = 50;
/** A shorter list needs no filter. */
const MIN_FILTERED_ROWS = 8;
const KINDS = { meshes: 'Meshes', materials: 'Materials' };

/** `drawn` says of each mesh whether it is drawn. */
export function createPartList(
  scene: Scene,
  inventory: Inventory,
  drawn: ReadonlySignal<boolean[]>,
): () => Markup {
  const [kind, filter, firstRow] = [signal<PartKind>('meshes'), signal(''), signal(0)];
  const found = computed(() => matching(inventory[kind.value], filter.value));

  function act(action: Action, parts: Part[]): void {
    const indices = parts.map(({ index }) => index);
    state.update({ hidden: afterAction(scene, state.hidden.value, action, kind.value, indices) });
  }

  function search(within: PartKind, words: string): void {
    batch(() => ([kind.value, filter.value, firstRow.value] = [within, words, 0]));
  }

  function row(part: Part): Markup {
    const { name, detail, meshes } = part;
    const count = meshes.reduce((sum, mesh) => sum + inventory.placed[mesh].primitives, 0);
    const topologies = new Set(meshes.map((mesh) => inventory.placed[mesh].topology));
    const title = [name, detail, `${grouped(count)} ${[...topologies].join(' and ')}`];
    const shown = meshes.filter((mesh) => drawn.value[mesh]).length;
    return html`<li title=${title.filter(Boolean).join('\n')}>
      <label>
        <input type="checkbox" .checked=${live(shown === meshes.length)}
          .indeterminate=${live(shown > 0 && shown < meshes.length)}
          @change=${(event: Event) => act(inputOf(event).checked ? 'show' : 'hide', [part])} />
        <span>${name} <span class="note">${detail}</span></span>
      </label>
      <span class="note">${grouped(count)}</span>
      ${button('Only', () => act('isolate', [part]), { class: '', label: `Only ${name}` })}
    </li>`;
  }

  function pager(shownRows: number): Markup {
    const [first, count] = [firstRow.value, found.value.length];
    const place = shownRows
      ? `${grouped(first + 1)}–${grouped(first + shownRows)} of ${grouped(count)}`
      : `No ${kind.value}${filter.value ? ' match' : ''}.`;
    const turn = (text: string, label: string, to: number): Markup =>
      button(text, () => (firstRow.value = to), {
        label,
        hidden: count === 0,
        disabled: to < 0 || to >= count,
      });
    return html`<div class="parts-bar" ?hidden=${count > 0 && count <= PAGE_ROWS}>
      <span class="note" role="status">${place}</span>
      ${turn('‹', 'Previous page', first - PAGE_ROWS)} ${turn('›', 'Next page', first + PAGE_ROWS)}
    </div>`;
  }

  return () => {
    const page = found.value.slice(firstRow.value, firstRow.value + PAGE_ROWS);
    const tabs = (Object.keys(KINDS) as PartKind[]).map((each) =>
      button(
        `${KINDS[each]} ${grouped(inventory[each].length)}`,
        () => search(each, filter.value),
        {
          class: '',
          pressed: each === kind.value,
        },
      ),
    );
    const showAll = (): void => state.update({ hidden: undefined });
    return html`<section class="parts-list">
      <div class="parts-bar">
        ${tabs} ${button('Show all', showAll, { disabled: drawn.value.every(Boolean) })}
      </div>
      <input type="search" placeholder="Filter by name" aria-label="Filter by name"
        ?hidden=${inventory.meshes.length < MIN_FILTERED_ROWS} .value=${live(filter.value)}
        @input=${(event: Event) => search(kind.value, valueOf(event))} />
      <div class="buttons" ?hidden=${filter.value.trim() === '' || page.length === 0}>
        ${button('Hide these', () => act('hide', found.value))}
        ${button('Show these', () => act('show', found.value))}
        ${button('Only these', () => act('isolate', found.value))}
      </div>
      ${pager(page.length)}
      <ul>${page.map(row)}</ul>
    </section>`;
  };
}
