import { randomLcg } from 'd3-random';
import type { FrameSize, Workload } from '../types.ts';
import { sway } from './common.ts';

const [COLUMNS, ROWS] = [4000, 2500];
const SEED = 1;

/** A survey of rolling ground: 10 M coloured points in jittered scan lines, seen from above. */
export function pointsWorkload(size: FrameSize): Workload {
  const random = randomLcg(SEED);
  const positions = new Float32Array(3 * COLUMNS * ROWS);
  const colors = new Float32Array(4 * COLUMNS * ROWS).fill(1);
  for (let i = 0; i < COLUMNS * ROWS; i++) {
    const x = (((i % COLUMNS) + random()) / COLUMNS - 0.5) * 1.6;
    const y = (Math.floor(i / COLUMNS) + random()) / ROWS - 0.5;
    const height = Math.sin(14 * x) * Math.sin(11 * y);
    positions[3 * i] = x;
    positions[3 * i + 1] = y;
    positions[3 * i + 2] = 0.04 * height;
    colors[4 * i] = 0.5 + 0.4 * height;
    colors[4 * i + 1] = 0.5 + 0.5 * x;
    colors[4 * i + 2] = 0.5 + 0.8 * y;
  }
  return {
    name: 'points',
    primitive: 'point',
    ...size,
    scene: {
      meshes: [{ positions, colors, topology: 'points', material: 0 }],
      materials: [{ unlit: true }],
    },
    cameraAt: (frame) => ({
      eye: [0.01 * sway(frame).x, 0.01 * sway(frame).y - 0.5, 1.3],
      gaze: [0, 0.45, -1.3],
      up: [0, 1, 0],
      projection: { kind: 'perspective', fovY: Math.PI / 4, near: 0.5, far: 4 },
    }),
  };
}
