// The list of the stations, and the keys that step through them.
import { showsPhotograph } from '../settings.ts';
import { button, create, element, isForPicture } from '../ui/dom.ts';
import type { Viewer } from '../viewer.ts';
import { Frusta } from './frusta.ts';
import { Tour } from './tour.ts';
import type { Station, Visit } from './types.ts';

function titled(label: string, title: string, onClick: () => unknown): HTMLButtonElement {
  return Object.assign(button(label, onClick, ''), { title });
}

function noteOn(visit: Visit | undefined): string {
  if (!visit || visit.station.photograph) return visit?.problem ?? '';
  return 'Drop this camera’s photograph to lay it under the picture.';
}

export function bindStations(viewer: Viewer): void {
  const tour = new Tour(viewer);
  const frusta = new Frusta(viewer, tour);
  const list = create('select', { ariaLabel: 'Look through' });
  list.addEventListener('change', () => void tour.lookThrough(list.selectedIndex - 1));
  const previous = titled('‹', 'Previous camera (,)', () => tour.step(-1));
  const next = titled('›', 'Next camera (.)', () => tour.step(1));
  [previous.ariaLabel, next.ariaLabel] = ['Previous camera', 'Next camera'];
  const photograph = titled('Photograph', 'The photograph, right of the divider', () => {
    const shown = showsPhotograph(viewer.settings);
    viewer.update(shown ? { hidesPhotograph: true } : { hidesPhotograph: false, right: undefined });
  });
  const outlines = titled('Frusta', 'Draw the cameras. A click on one looks through it', () => {
    frusta.toggle();
    show();
  });
  const all = titled('Show all', 'Back away until every camera is in sight', () => tour.showAll());
  const leave = titled('×', 'Leave this camera (Esc)', () => tour.leave());
  leave.ariaLabel = 'Leave this camera';
  const bar = element('stations');
  bar.append(previous, list, next, photograph, outlines, all, leave);

  let listed: Station[] | undefined;
  function show(): void {
    const { stations } = tour;
    const { visit } = viewer.settings;
    bar.hidden = stations.length === 0;
    if (stations !== listed) {
      listed = stations;
      const count = `${stations.length.toLocaleString('en')} camera${stations.length === 1 ? '' : 's'}`;
      list.replaceChildren(create('option', { disabled: true }, count));
      for (const { name } of stations) list.append(new Option(name));
    }
    list.selectedIndex = visit ? stations.indexOf(visit.station) + 1 : 0;
    photograph.hidden = !visit?.photograph;
    photograph.ariaPressed = String(showsPhotograph(viewer.settings));
    outlines.hidden = all.hidden = visit !== undefined;
    outlines.ariaPressed = String(frusta.wanted);
    leave.hidden = !visit;
    // It would cover a part of what is being checked.
    element('caption').hidden = visit !== undefined;
    element('station-note').textContent = noteOn(visit);
  }
  viewer.changed.subscribe(show);

  const onKey = (event: KeyboardEvent): void => {
    // These two have the focus while an alignment is checked, and no use for these keys.
    if (!isForPicture(event) && event.target !== list && event.target !== element('divider'))
      return;
    if (event.key === ',') tour.step(-1);
    else if (event.key === '.') tour.step(1);
    else if (event.key === 'Escape' && viewer.settings.visit) {
      // The panel and the help close first.
      if (element('panel').hidden && !element('help').matches(':popover-open')) tour.leave();
    }
  };
  addEventListener('keydown', onKey, { capture: true });
}
