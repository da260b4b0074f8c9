// The line between two views. Moving it changes a clip in the style sheet, and draws no frame.
import { DragGesture } from '@use-gesture/vanilla';
import { shownSides } from '../settings.ts';
import { element } from '../ui/elements.ts';
import { ARROWS } from '../ui/keys.ts';
import type { Viewer } from '../viewer.ts';
import { describeSide } from './catalog.ts';

const KEY_STEP = 0.02;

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
    if (arrow) moveTo(viewer.settings.divider + KEY_STEP * (arrow[0] - arrow[1]));
    else if (key === 'Home' || key === 'End') moveTo(key === 'Home' ? 0 : 1);
  });

  viewer.changed.subscribe(() => {
    const sides = shownSides(viewer.settings);
    const percent = 100 * viewer.settings.divider;
    divider.hidden = sides.length < 2;
    divider.ariaValueNow = percent.toFixed(0);
    document.body.style.setProperty('--divider', `${percent}%`);
    sides.forEach((side, i) => (divider.children[i].textContent = describeSide(side).label));
  });
}
