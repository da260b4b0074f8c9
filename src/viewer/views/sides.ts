// The controls of the picture's two sides: a card for each, and the divider between them.
import { DragGesture } from '@use-gesture/vanilla';
import {
  canCompare,
  compares,
  DEFAULT_SIDE,
  type Settings,
  shownSides,
  showsPhotograph,
  type ViewName,
} from '../settings.ts';
import { ARROWS, button, element, isForPicture } from '../ui/dom.ts';
import type { Viewer } from '../viewer.ts';
import { ViewCard } from './card.ts';
import { describeSide, VIEWS } from './catalog.ts';

const VIEW_NAMES = Object.keys(VIEWS) as ViewName[];
const DIVIDER_KEY_STEP = 0.02;

function showsAffine({ left, right }: Settings): boolean {
  return left.view === 'shaded' && right?.view === 'affine';
}

export function bindViewCards(viewer: Viewer): void {
  const toggleSplit = (): void => {
    const { left, right } = viewer.settings;
    const view = left.view === 'shaded' ? 'depth' : 'shaded';
    viewer.update({ right: right ? undefined : { ...DEFAULT_SIDE, view }, divider: 0.5 });
  };
  const toggleAffine = (): void => {
    const right = showsAffine(viewer.settings)
      ? undefined
      : ({ ...DEFAULT_SIDE, view: 'affine' } as const);
    viewer.update({ left: DEFAULT_SIDE, right, divider: 0.5 });
  };
  const stepView = (step: number): void => {
    const { left } = viewer.settings;
    const view = VIEW_NAMES.at((VIEW_NAMES.indexOf(left.view) + step) % VIEW_NAMES.length)!;
    viewer.update({ left: { ...left, view, range: undefined } });
  };
  const split = button('Split', toggleSplit, '');
  split.title = 'Two views side by side (S)';
  const affine = button('vs affine', toggleAffine, '');
  affine.title = 'Correct interpolation against affine (A)';
  const close = button('×', toggleSplit, '');
  close.ariaLabel = close.title = 'Close the right view';

  const left = new ViewCard('View', [split, affine], (change) =>
    viewer.update({ left: { ...viewer.settings.left, ...change } }),
  );
  const right = new ViewCard('Right view', [close], (change) =>
    viewer.update({ right: { ...viewer.settings.right!, ...change } }),
  );
  element('cards').append(left.element, right.element);

  const showSettings = (): void => {
    const { settings } = viewer;
    const lighting = compares(settings) ? 'eye' : viewer.lighting;
    left.showSide(settings.left, canCompare(settings), lighting);
    right.element.hidden = !settings.right;
    if (settings.right) right.showSide(settings.right, canCompare(settings), lighting);
    split.ariaPressed = String(settings.right !== undefined);
    affine.ariaPressed = String(showsAffine(settings));
  };
  showSettings();
  viewer.changed.subscribe(showSettings);
  viewer.painted.subscribe(() => {
    for (const painted of viewer.painting!.sides) {
      if (painted.side === viewer.settings.left) left.showResults(painted);
      if (painted.side === viewer.settings.right) right.showResults(painted);
    }
  });

  const keys: Record<string, (() => void) | undefined> = {
    s: toggleSplit,
    a: toggleAffine,
    '[': () => stepView(-1),
    ']': () => stepView(1),
  };
  addEventListener('keydown', (event) => {
    if (isForPicture(event)) keys[event.key.toLowerCase()]?.();
  });
}

/** Moving the divider changes a clip in the style sheet, and draws no frame. */
export function bindDivider(viewer: Viewer): void {
  const divider = element('divider');
  const moveTo = (fraction: number): void =>
    viewer.update({ divider: Number(Math.min(Math.max(fraction, 0), 1).toFixed(4)) });

  new DragGesture(
    divider,
    ({ xy: [x], active }) => {
      const { left, width } = viewer.canvas.getBoundingClientRect();
      if (active) moveTo((x - left) / width);
    },
    { pointer: { keys: false } },
  );
  divider.addEventListener('keydown', ({ key }) => {
    const arrow = ARROWS[key];
    if (arrow) moveTo(viewer.settings.divider + DIVIDER_KEY_STEP * (arrow[0] - arrow[1]));
    else if (key === 'Home' || key === 'End') moveTo(key === 'Home' ? 0 : 1);
  });

  viewer.changed.subscribe(() => {
    const labels = shownSides(viewer.settings).map((side) => describeSide(side).label);
    if (showsPhotograph(viewer.settings)) labels.push('Photograph');
    const percent = 100 * viewer.settings.divider;
    divider.hidden = labels.length < 2;
    divider.ariaValueNow = percent.toFixed(0);
    document.body.style.setProperty('--divider', `${percent}%`);
    labels.forEach((label, i) => (divider.children[i].textContent = label));
  });
}
