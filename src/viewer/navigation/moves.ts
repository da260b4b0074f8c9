// The ways in which the controls and the camera panel move the viewer's camera.
import type { CameraHost } from '../camera/host.ts';
import type { Viewer } from '../viewer.ts';
import type { Moves } from './controls.ts';
import { adopt, complete, pan, rotate, type Viewpoint, zoom } from './viewpoint.ts';

export function createMoves(viewer: Viewer): Moves {
  // A move away from a dropped camera leaves its lens behind, and fills the window again.
  const free = (from: Viewpoint): Viewpoint => (viewer.settings.visit ? { pose: from.pose } : from);
  return {
    rotate: (x, y) => viewer.move((from, around) => rotate(free(from), around, x, y)),
    pan: (x, y) => viewer.move((from, around) => pan(free(from), around, x, y)),
    zoom: (magnification) => viewer.move((from, around) => zoom(free(from), around, magnification)),
    reset: () => viewer.move(() => ({})),
  };
}

export function createCameraHost(viewer: Viewer): CameraHost {
  return {
    get camera() {
      return viewer.camera;
    },
    get exhibit() {
      return viewer.exhibit;
    },
    get size() {
      return viewer.size;
    },
    get cameras() {
      return viewer.content?.file?.cameras ?? [];
    },
    get rasterizer() {
      return viewer.rasterizer;
    },
    get automaticPlanes() {
      const around = viewer.surroundings;
      return !around || complete(viewer.settings, around).lens.automaticPlanes;
    },
    setCamera: (camera) => viewer.move((from, around) => adopt(camera, from, around)),
    useAutomaticPlanes: () =>
      viewer.move((from, around) => {
        const { pose, lens } = complete(from, around);
        return { pose, lens: { ...lens, automaticPlanes: true } };
      }),
    subscribe: (listener) => viewer.changed.subscribe(listener),
  };
}
