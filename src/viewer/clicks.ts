// Tells a click on the picture from a drag, and gives it to the tool that has the pointer.
import { frameModel } from './navigation/moves.ts';
import { lookThroughFrustumAt } from './photographs/frusta.ts';
import { pinAt } from './probe/pointer.ts';
import { canvas } from './stage.ts';
import * as state from './state.ts';

/** A press that moves further is a drag. */
const MAX_CLICK_CSS_PIXELS = 5;

/** Says whether anything took the click. */
function click({ clientX, clientY }: PointerEvent): boolean {
  if (state.probing.value) pinAt(clientX, clientY);
  else if (state.measurement.value) state.measurement.value.add(clientX, clientY);
  else return lookThroughFrustumAt(clientX, clientY);
  return true;
}

export function bindClicks(): void {
  let press: PointerEvent | undefined;
  /** How many presses have ended since a click was last taken. */
  let idlePresses = Infinity;
  canvas.addEventListener('pointerdown', (event) => {
    press = event.isPrimary && event.button === 0 ? event : undefined;
  });
  canvas.addEventListener('pointermove', ({ x, y }) => {
    if (press && Math.hypot(x - press.x, y - press.y) > MAX_CLICK_CSS_PIXELS) press = undefined;
  });
  canvas.addEventListener('pointerup', () => {
    idlePresses = press && click(press) ? 0 : idlePresses + 1;
    press = undefined;
  });
  canvas.addEventListener('dblclick', () => {
    if (idlePresses >= 2) frameModel();
  });
}
