import type { Lens } from 'rastrum';
import type { Workload } from '../types.ts';

/** The workload through a lens. The first two have the focal length of its perspective camera. */
export function throughLens(
  workload: Workload,
  name: 'opencv' | 'fisheye' | 'wide fisheye' | 'equirectangular',
): Workload {
  const { width, height } = workload;
  const { projection: pinhole } = workload.cameraAt(0);
  if (pinhole.kind !== 'perspective') throw new Error(`${workload.name} has no focal length`);
  const planes = { near: pinhole.near, far: pinhole.far };
  const focal = height / 2 / Math.tan(pinhole.fovY / 2);
  const sensor = { ...planes, width, height, cx: width / 2, cy: height / 2, fx: focal, fy: focal };
  const lenses: Record<typeof name, Lens> = {
    opencv: { ...sensor, kind: 'opencv', distortion: [-0.12, 0.03, 0.001, -0.001] },
    fisheye: { ...sensor, kind: 'fisheye', distortion: [0.03, -0.01] },
    // 180° from side to side.
    'wide fisheye': { ...sensor, kind: 'fisheye', fx: width / Math.PI, fy: width / Math.PI },
    equirectangular: { ...planes, kind: 'equirectangular' },
  };
  return {
    ...workload,
    bendsLines: true,
    cameraAt: (frame) => ({ ...workload.cameraAt(frame), projection: lenses[name] }),
  };
}
