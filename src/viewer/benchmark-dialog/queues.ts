// What each button of the dialog runs.
import { frameScene, lookAt } from 'rastrum';
import { vec3d } from 'wgpu-matrix';
import type { FrameSize, Report, Workload } from '../../benchmark/types.ts';
import { sway } from '../../benchmark/workloads/common.ts';
import { domeCrowdWorkload } from '../../benchmark/workloads/domes.ts';
import { headlineWorkload } from '../../benchmark/workloads/headline.ts';
import { SWEEP_PIXELS, sweepWorkload } from '../../benchmark/workloads/sheets.ts';
import type { Exhibit } from '../scenes/types.ts';

/** The camera's reach around the open model. */
const SWAY_RADIANS = 0.1;
const MAX_PITCH_RADIANS = 1.4;
/** A denser sheet would not fit in a tab's memory. */
const MAX_SHEET_TRIANGLES = 1e7;

/**
 * `part` is the field of the report that a workload's result goes to. Each workload is built when its
 * turn comes, since the densest are large.
 */
export type Queue = { part: Exclude<keyof Report, 'environment'>; create(): Workload }[];

export function sweepQueue(size: FrameSize, short: boolean): Queue {
  return SWEEP_PIXELS.filter((_, i) => !short || i % 2 === 0)
    .filter((pixels) => (size.width * size.height) / pixels <= MAX_SHEET_TRIANGLES)
    .map((pixels) => ({ part: 'sweep', create: () => sweepWorkload(size, pixels) }));
}

export function fullQueue(size: FrameSize, short: boolean): Queue {
  return [
    { part: 'headline', create: () => headlineWorkload(size) },
    ...sweepQueue(size, short),
    { part: 'crowd', create: () => domeCrowdWorkload(size) },
    // Last, since a shape that does not suit the adapter is the likeliest to lose the device.
    { part: 'workShapes', create: () => headlineWorkload(size) },
  ];
}

export function modelQueue(size: FrameSize, exhibit: Exhibit): Queue {
  const { name, scene, subject, direction } = exhibit;
  const pitch = Math.min(Math.max(direction.pitchRadians, -MAX_PITCH_RADIANS), MAX_PITCH_RADIANS);
  const cameraAt: Workload['cameraAt'] = (index) => {
    const { x, y } = sway(index);
    const { eye, gaze, up } = frameScene(subject, {
      ...direction,
      aspect: size.width / size.height,
      yawRadians: direction.yawRadians + SWAY_RADIANS * x,
      pitchRadians: pitch + SWAY_RADIANS * y,
    });
    // Its planes, unlike the framed camera's, leave room for a backdrop.
    return lookAt({ eye, target: [...vec3d.add(eye, gaze)], up });
  };
  return [{ part: 'workloads', create: () => ({ name, scene, ...size, cameraAt }) }];
}
