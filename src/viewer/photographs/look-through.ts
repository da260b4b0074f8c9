// Goes to a dropped camera, from one to the next, and back to where the user was.
import { boundsOf, corners } from '../../scene/bounds.ts';
import { isLens } from '../camera/lenses.ts';
import { Latest } from '../latest.ts';
import { adopt, framed, type Viewpoint } from '../navigation/viewpoint.ts';
import { watch } from '../reactive.ts';
import * as state from '../state.ts';
import { withPhotograph } from './decode.ts';

const decodings = new Latest();
/** Tens of megabytes each, so they are closed as soon as no frame needs them. */
const decoded = new Set<ImageBitmap>();
let before: Viewpoint = {};
/** Of the last camera that was asked for, from which a step goes on. */
let lastIndex: number | undefined;

/** Of the camera that is looked through, or -1. */
export function chosenIndex(): number {
  const chosen = state.through.value?.camera;
  return chosen ? state.droppedCameras.value.findIndex(({ camera }) => camera === chosen) : -1;
}

export async function lookThrough(index: number): Promise<void> {
  const life = decodings.begin();
  lastIndex = index;
  const through = await withPhotograph(state.droppedCameras.value[index]);
  const { camera, width, height, photograph } = through;
  if (life.aborted) return photograph?.close();
  if (photograph) decoded.add(photograph);
  if (!state.through.value) before = state.settings.value;
  const around = { ...state.surroundings.value!, size: { width, height } };
  const { pose, lens } = adopt(camera, {}, around);
  // A calibration has no planes of its own, and a saved camera does.
  const automaticPlanes = isLens(camera.projection) && camera.projection.far === Infinity;
  state.update({ pose, lens: { ...lens!, automaticPlanes }, through });
}

export function stepCamera(by: 1 | -1): void {
  const count = state.droppedCameras.value.length;
  const from = lastIndex ?? (by > 0 ? -1 : 0);
  if (count > 0) void lookThrough((from + by + count) % count);
}

export function leaveCamera({ pose, lens }: Viewpoint = before): void {
  decodings.cancel();
  state.update({ pose, lens, through: undefined });
}

/** Backs away until the model and every camera are in sight. */
export function showAllCameras(): void {
  const around = state.surroundings.value!;
  const { subject, direction } = around.exhibit;
  const eyes = state.droppedCameras.value.flatMap(({ camera }) => [...camera.eye]);
  const all = boundsOf([...corners(subject).flat(), ...eyes])!;
  const size = { width: innerWidth, height: innerHeight };
  leaveCamera({ pose: framed(all, direction, { ...around, size }) });
}

export function followCameras(): void {
  // A photograph that arrives for the chosen camera is shown at once. Other cameras end the look.
  watch([state.cameraSet], () => {
    lastIndex = undefined;
    decodings.cancel();
    if (chosenIndex() >= 0) void lookThrough(chosenIndex());
    else if (state.through.value) leaveCamera();
  });
  watch([state.painting], () => {
    const needed = [state.through.value, state.frame.value?.settings.through];
    for (const photograph of decoded) {
      if (needed.some((each) => each?.photograph === photograph)) continue;
      photograph.close();
      decoded.delete(photograph);
    }
  });
}
