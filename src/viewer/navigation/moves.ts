// The ways in which the buttons and the camera panel move the viewer's camera.
import { isParallel } from '../../controls/projections.ts';
import { sceneBounds } from '../../scene/bounds.ts';
import type { Bounds } from '../../scene/types.ts';
import type { CameraHost } from '../camera/host.ts';
import type { Viewer } from '../viewer.ts';
import { type Axis, directionFrom } from './axes.ts';
import { adopt, complete, framed } from './viewpoint.ts';

/** Nothing unless a part is hidden. */
function shownBounds({ settings: { hidden }, exhibit }: Viewer): Bounds | undefined {
  const hides = hidden && hidden.meshes.length + hidden.materials.length > 0;
  return hides && exhibit ? sceneBounds(exhibit.scene, { outliers: false }) : undefined;
}

export function frameModel(viewer: Viewer): void {
  const box = shownBounds(viewer);
  viewer.move((_, around) => ({ pose: box && framed(box, around.exhibit.direction, around) }));
}

export function setUp(viewer: Viewer, up: Axis): void {
  viewer.update({ up });
  frameModel(viewer);
}

/** Keeps a parallel projection, which is what a view along an axis is often wanted for. */
export function viewFrom(viewer: Viewer, side: Axis): void {
  viewer.move(({ lens }, around) => {
    const box = shownBounds(viewer) ?? around.exhibit.subject;
    return {
      pose: framed(box, directionFrom(side, viewer.up), around),
      lens: lens && isParallel(lens.projection) ? { ...lens, automaticPlanes: true } : undefined,
    };
  });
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
