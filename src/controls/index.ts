/**
 * The viewer's orbit controls, for any canvas.
 * @module rastrum/controls
 */
import { validatePose, validateProjection } from '../camera/validate.ts';
import { failOption, quote } from '../errors.ts';
import type { Camera, Rasterizer, RenderOptions } from '../index.ts';
import { warnOfUnknownKeys } from '../mistakes.ts';
import { bindGestures, type ScrollOptions, steerByKey } from './gestures.ts';
import type { Pose } from './orbit.ts';
import { canPick, pickSurface, preparePick } from './pick.ts';
import { withOpenPlanes } from './projections.ts';
import { Steering } from './steering.ts';

export type { ScrollOptions };

export interface OrbitControlsOptions extends ScrollOptions {
  /** Its gaze reaches from the eye to the target, as that of `frameScene` and `lookAt` does. */
  camera: Camera;
  /** Hears of each move, which may be several times a frame. */
  onChange(camera: Camera): void;
  /** The one that draws on the canvas. With it, a move holds on to the surface under the pointer. */
  rasterizer?: Rasterizer;
}

export interface OrbitControls {
  /** The present camera. Setting it starts again from there, and does not call `onChange`. */
  camera: Camera;
  /** Stops listening, and leaves the canvas as it was. */
  destroy(): void;
}

/** A framed model is about this far from the eye. */
const DISTANCE_IN_RADII = 3;

const CHOICES = { wheelZoom: ['always', 'ctrl', 'never'], touchAction: ['none', 'pan-y'] };

function checkOptions(options: OrbitControlsOptions): void {
  const keys = 'camera onChange rasterizer wheelZoom touchAction';
  warnOfUnknownKeys('the options of createOrbitControls', options, keys);
  if (typeof options?.onChange !== 'function')
    failOption(`onChange is ${quote(options?.onChange)}; it must be a function`);
  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = options[name as keyof typeof CHOICES];
    if (value !== undefined && !choices.includes(value))
      failOption(`${name} is ${quote(value)}; it must be one of ${choices.join(', ')}`);
  }
}

function poseOf(camera: Camera): Pose {
  if (!camera) failOption(`camera is ${camera}; take one from frameScene or lookAt`);
  validatePose(camera);
  validateProjection(camera.projection);
  const [eye, gaze, up] = [camera.eye, camera.gaze, camera.up].map((vector) => Array.from(vector));
  return { eye, gaze, up, pivotDistance: Math.hypot(...gaze) };
}

/**
 * Orbits, pans and zooms a camera with the mouse, fingers, and keys while the canvas has the focus.
 * In a page that scrolls, see {@link ScrollOptions}. A bad option or camera throws a `RastrumError`,
 * and an unknown option gives a warning on the console.
 */
export function createOrbitControls(
  canvas: HTMLCanvasElement,
  options: OrbitControlsOptions,
): OrbitControls {
  if (!canvas?.getBoundingClientRect)
    failOption(`canvas is ${quote(canvas)}; it must be an element`);
  checkOptions(options);
  const { onChange, rasterizer } = options;
  let { camera } = options;
  let pose = poseOf(camera);
  let home = camera;
  // `onChange` may draw at once, so it waits until the frame under the pointer has been asked.
  let unasked = 0;
  const listening = new AbortController();
  const { signal } = listening;

  const frame = (): RenderOptions => ({ camera, width: canvas.width, height: canvas.height });
  const steering = new Steering({
    stance: () => ({
      pose,
      projection: camera.projection,
      aspect: canvas.clientWidth / canvas.clientHeight || 1,
      radius: Math.hypot(...home.gaze) / DISTANCE_IN_RADII,
    }),
    take(stance) {
      ({ pose } = stance);
      const gaze = pose.gaze.map((x) => (x * pose.pivotDistance) / Math.hypot(...pose.gaze));
      const projection = withOpenPlanes(stance.projection, pose, home);
      camera = { eye: [...pose.eye], gaze, up: [...pose.up], projection };
      if (unasked === 0) onChange(camera);
    },
    async pick(place) {
      if (!rasterizer) return undefined;
      unasked++;
      const isReady = await canPick(rasterizer, frame());
      unasked--;
      if (signal.aborted) return undefined;
      // Apart from this promise, whose failures are passed over.
      queueMicrotask(() => onChange(camera));
      return isReady ? pickSurface(rasterizer, frame(), place) : undefined;
    },
  });

  const { touchAction } = canvas.style;
  // Else the browser takes a finger's drag for scrolling.
  canvas.style.touchAction = options.touchAction ?? 'none';
  bindGestures(canvas, steering, signal, options);
  const onKey = (event: KeyboardEvent): void => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey) steerByKey(canvas, steering, event);
  };
  canvas.addEventListener('keydown', onKey, { signal });
  // A failure costs only the depth, and `render` reports a broken rasterizer.
  if (rasterizer) preparePick(rasterizer, frame()).catch(() => undefined);

  return {
    get camera() {
      return camera;
    },
    set camera(next) {
      pose = poseOf(next);
      home = camera = next;
    },
    destroy() {
      if (signal.aborted) return;
      listening.abort();
      steering.release();
      canvas.style.touchAction = touchAction;
    },
  };
}
