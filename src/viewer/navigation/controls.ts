// Hands the page's camera to the library's controls.
import type { Vec3 } from 'rastrum';
import { bindGestures, steerByKey } from '../../controls/gestures.ts';
import { canPick, pickSurface, preparePick } from '../../controls/pick.ts';
import type { Place } from '../../controls/sight.ts';
import { Steering } from '../../controls/steering.ts';
import { distanceTo, radius } from '../../scene/bounds.ts';
import { lastRenderOptions } from '../painter.ts';
import { polled } from '../polling.ts';
import { canvas } from '../stage.ts';
import * as state from '../state.ts';
import { moveTo, presentStance } from './moves.ts';

/** A floor's horizon, or an outlier, is no point to circle. */
const REACH_IN_RADII = 2;

async function pick(place: Place): Promise<Vec3 | undefined> {
  if (!state.frame.value) return undefined;
  const [rasterizer, options] = [state.rasterizer.value!, lastRenderOptions(state.frame.value)];
  const { subject } = state.content.value!.exhibit;
  const reach = REACH_IN_RADII * radius(subject) + distanceTo(subject, state.camera.value!.eye);
  if (!(await canPick(rasterizer, options))) return undefined;
  const point = await polled(rasterizer.device, pickSurface(rasterizer, options, place));
  return point && distanceTo(subject, point) < reach ? point : undefined;
}

const steering = new Steering({
  stance: presentStance,
  take: moveTo,
  pick,
  looksAround: () => state.walking.value,
});

export const steer = (event: KeyboardEvent): void => steerByKey(canvas, steering, event);

export function bindControls(): void {
  bindGestures(canvas, steering);
  // So that the first gesture has its depth, and the first picture does not wait for it.
  let prepared: unknown;
  canvas.addEventListener('pointermove', () => {
    const frame = state.frame.value;
    if (!frame || prepared === frame.scene) return;
    prepared = frame.scene;
    // A failure costs only the depth, and the next frame reports a broken GPU.
    preparePick(state.rasterizer.value!, lastRenderOptions(frame)).catch(() => undefined);
  });
}
