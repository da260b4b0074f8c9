// A card for each side, and the buttons that split the picture.
import { DEFAULT_SIDE, type PageView, type Settings } from '../settings.ts';
import { button, element } from '../ui/elements.ts';
import { isForPicture } from '../ui/keys.ts';
import type { Viewer } from '../viewer.ts';
import { ViewCard } from './card.ts';
import { VIEWS } from './catalog.ts';

const VIEW_NAMES = Object.keys(VIEWS) as PageView[];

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
    left.showSide(settings.left);
    right.element.hidden = !settings.right;
    if (settings.right) right.showSide(settings.right);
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
