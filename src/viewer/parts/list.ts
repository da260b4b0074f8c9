// The meshes or the materials, a page at a time, each to hide, show or isolate.
import { button, create } from '../ui/dom.ts';
import type { Action, PartKind } from './hidden.ts';
import { type Inventory, matching, type Part } from './inventory.ts';
import { grouped } from './summary.ts';

const PAGE_ROWS = 50;
/** A shorter list needs no filter. */
const MIN_FILTERED_ROWS = 8;
const KINDS = { meshes: 'Meshes', materials: 'Materials' };

export interface PartList {
  element: HTMLElement;
  /** `drawn` says of each mesh whether it is drawn. */
  refresh(drawn: boolean[]): void;
}

export function createPartList(
  inventory: Inventory,
  act: (action: Action, kind: PartKind, indices: number[]) => void,
): PartList {
  let kind: PartKind = 'meshes';
  let found: Part[] = [];
  let first = 0;
  let drawn: boolean[] = [];
  let boxes = new Map<Part, HTMLInputElement>();

  const actOn = (action: Action, parts: Part[]): void =>
    act(
      action,
      kind,
      parts.map(({ index }) => index),
    );
  const tabs = (Object.keys(KINDS) as PartKind[]).map((each) => {
    const tab = button(`${KINDS[each]} ${grouped(inventory[each].length)}`, () => search(each), '');
    return [each, tab] as const;
  });
  const showAll = button('Show all', () => act('show', 'meshes', [...drawn.keys()]));
  const filter = create('input', {
    type: 'search',
    placeholder: 'Filter by name',
    ariaLabel: 'Filter by name',
  });
  filter.addEventListener('input', () => search(kind));
  const forFound = create(
    'div',
    { className: 'buttons' },
    button('Hide these', () => actOn('hide', found)),
    button('Show these', () => actOn('show', found)),
    button('Only these', () => actOn('isolate', found)),
  );
  const rows = create('ul', {});
  const place = create('span', { className: 'note', role: 'status' });
  const previous = button('‹', () => turnTo(first - PAGE_ROWS));
  const next = button('›', () => turnTo(first + PAGE_ROWS));
  [previous.ariaLabel, next.ariaLabel] = ['Previous page', 'Next page'];
  const pager = create('div', { className: 'parts-bar' }, place, previous, next);

  function createRow(part: Part): HTMLElement {
    const { name, detail, meshes } = part;
    const box = create('input', { type: 'checkbox' });
    box.addEventListener('change', () => actOn(box.checked ? 'show' : 'hide', [part]));
    boxes.set(part, box);
    const only = button('Only', () => actOn('isolate', [part]), '');
    only.ariaLabel = `Only ${name}`;
    const count = meshes.reduce((sum, mesh) => sum + inventory.placed[mesh].primitives, 0);
    const topologies = new Set(meshes.map((mesh) => inventory.placed[mesh].topology));
    const title = [name, detail, `${grouped(count)} ${[...topologies].join(' and ')}`];
    return create(
      'li',
      { title: title.filter(Boolean).join('\n') },
      create(
        'label',
        {},
        box,
        create('span', {}, name, ' ', create('span', { className: 'note' }, detail)),
      ),
      create('span', { className: 'note' }, grouped(count)),
      only,
    );
  }

  function tick(): void {
    for (const [{ meshes }, box] of boxes) {
      box.checked = meshes.every((mesh) => drawn[mesh]);
      box.indeterminate = !box.checked && meshes.some((mesh) => drawn[mesh]);
    }
    showAll.disabled = drawn.every(Boolean);
  }

  function turnTo(row: number): void {
    first = row;
    const page = found.slice(first, first + PAGE_ROWS);
    boxes = new Map();
    rows.replaceChildren(...page.map(createRow));
    place.textContent = page.length
      ? `${grouped(first + 1)}–${grouped(first + page.length)} of ${grouped(found.length)}`
      : `No ${kind}${filter.value ? ' match' : ''}.`;
    pager.hidden = page.length > 0 && found.length <= PAGE_ROWS;
    previous.hidden = next.hidden = page.length === 0;
    previous.disabled = first === 0;
    next.disabled = first + PAGE_ROWS >= found.length;
    tick();
  }

  function search(within: PartKind): void {
    kind = within;
    for (const [each, tab] of tabs) tab.ariaPressed = String(each === kind);
    found = matching(inventory[kind], filter.value);
    forFound.hidden = filter.value.trim() === '' || found.length === 0;
    turnTo(0);
  }

  filter.hidden = inventory.meshes.length < MIN_FILTERED_ROWS;
  search(kind);
  const head = create('div', { className: 'parts-bar' }, ...tabs.map(([, tab]) => tab), showAll);
  return {
    element: create('section', { className: 'parts-list' }, head, filter, forFound, pager, rows),
    refresh(now) {
      drawn = now;
      tick();
    },
  };
}
