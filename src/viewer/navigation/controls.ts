// Hands the viewer's camera to the controls.
import type { Vec3 } from 'rastrum';
import { bindGestures, steerByKey } from '../../controls/gestures.ts';
import { canPick, pickSurface, preparePick } from '../../controls/pick.ts';
import type { Place } from '../../controls/sight.ts';
import { type Rig, Steering } from '../../controls/steering.ts';
import { distanceTo, radius } from '../../scene/bounds.ts';
import { lastRenderOptions } from '../painter.ts';
import { polled } from '../polling.ts';
import { isForPicture } from '../ui/dom.ts';
import type { Viewer } from '../viewer.ts';
import { frameModel } from './moves.ts';
import { stanceOf, takeStance, type Viewpoint } from './viewpoint.ts';
import { bindWalk } from './walk.ts';

/** A floor's horizon, or an outlier, is no point to circle. */
const REACH_IN_RADII = 2;

async function pick(viewer: Viewer, place: Place): Promise<Vec3 | undefined> {
  const { rasterizer, frame, content, camera } = viewer;
  if (!frame || !content || !camera) return undefined;
  const options = lastRenderOptions(frame);
  if (!(await canPick(rasterizer, options))) return undefined;
  const point = await polled(rasterizer.device, pickSurface(rasterizer, options, place));
  const { subject } = content.exhibit;
  const reach = REACH_IN_RADII * radius(subject) + distanceTo(subject, camera.eye);
  return point && distanceTo(subject, point) < reach ? point : undefined;
}

function createRig(viewer: Viewer): Rig {
  // A move away from a dropped camera leaves its lens behind, and fills the window again.
  const free = (from: Viewpoint): Viewpoint => (viewer.settings.visit ? { pose: from.pose } : from);
  return {
    stance() {
      const around = viewer.surroundings;
      return around && stanceOf(free(viewer.settings), around);
    },
    take: (stance) => viewer.move((from, around) => takeStance(stance, free(from), around)),
    pick: (place) => pick(viewer, place),
  };
}

export function bindControls(viewer: Viewer): void {
  const { canvas } = viewer;
  const rig = createRig(viewer);
  const steering = new Steering({ ...rig, looksAround: bindWalk(rig) });
  bindGestures(canvas, steering);
  canvas.addEventListener('dblclick', (event) => {
    if (!event.defaultPrevented) frameModel(viewer);
  });
  addEventListener('keydown', (event) => {
    if (!isForPicture(event)) return;
    if (event.key.toLowerCase() !== 'f') return steerByKey(canvas, steering, event);
    frameModel(viewer);
    event.preventDefault();
  });

  // So that the first gesture has its depth, and the first picture does not wait for it.
  let prepared: unknown;
  canvas.addEventListener('pointermove', () => {
    const { rasterizer, frame } = viewer;
    if (!frame || prepared === frame.scene) return;
    prepared = frame.scene;
    // A failure costs only the depth, and the next frame reports a broken GPU.
    preparePick(rasterizer, lastRenderOptions(frame)).catch(() => undefined);
  });
}
