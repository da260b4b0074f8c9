// A round field of twisted domes, of any number of triangles. It needs no file.
import type { Camera, Instance, Mesh, Scene } from 'rastrum';
import { mat4d, vec3d } from 'wgpu-matrix';
import type { FrameSize, Workload } from '../types.ts';
import { gridIndices, lookAt, sway } from './common.ts';

/** Raise it with any change to the crowd's triangles, colours or camera. */
const CROWD_VERSION = 1;
const CROWD_TRIANGLES = 5e6;

/** A dome's grid, and the least scene that uses it. */
const DETAILS = [
  { sectors: 25, rings: 20, fromTriangles: 0 },
  { sectors: 100, rings: 50, fromTriangles: 1e5 },
  { sectors: 250, rings: 200, fromTriangles: 1e8 },
];
const DOME_HEIGHT = 1.2;
const FLUTES = 5;
/** The nth dome stands this times √n from the middle, as a sunflower's seeds do. */
const SPREAD = 0.68;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** Linear rgb. */
const [FOOT_COLOR, TIP_COLOR] = [
  [0.02, 0.16, 0.24],
  [1, 0.5, 0.1],
];

/** `around` and `up` run from 0 to 1. */
function domePoint(around: number, up: number): number[] {
  const radians = 2 * Math.PI * around;
  const swell = 0.02 + 0.46 * Math.sin(Math.PI * (0.2 + 0.8 * up) ** 0.8) ** 1.3;
  const radius = swell * (1 + 0.1 * Math.cos(FLUTES * radians + 9 * up)) * (1 - up ** 16);
  return [radius * Math.sin(radians), DOME_HEIGHT * up, radius * Math.cos(radians)];
}

function createDome(sectors: number, rings: number): Mesh {
  const count = (sectors + 1) * (rings + 1);
  const [positions, normals, colors] = [3, 3, 4].map((size) => new Float32Array(size * count));
  const step = 1e-4;
  for (let i = 0; i < count; i++) {
    const [around, up] = [(i % (sectors + 1)) / sectors, Math.floor(i / (sectors + 1)) / rings];
    // The tip has no tangent of its own.
    const below = Math.min(up, 1 - 2 * step);
    const from = domePoint(around, below);
    const [along, upward] = [domePoint(around + step, below), domePoint(around, below + step)];
    const normal = vec3d.cross(vec3d.subtract(along, from), vec3d.subtract(upward, from));
    positions.set(domePoint(around % 1, up), 3 * i);
    normals.set(vec3d.divScalar(normal, vec3d.length(normal)), 3 * i);
    colors.set([...vec3d.lerp(FOOT_COLOR, TIP_COLOR, up ** 2), 1], 4 * i);
  }
  return { positions, normals, colors, indices: gridIndices(sectors, rings) };
}

export interface Field {
  scene: Scene;
  /** About the y axis. */
  radius: number;
}

/** Exact for 1, 3 or 5 times a power of ten, from a thousand on. */
export function createField(triangles: number): Field {
  const { sectors, rings } = DETAILS.filter((each) => each.fromTriangles <= triangles).at(-1)!;
  const length = Math.round(triangles / (2 * sectors * rings));
  const instances = Array.from({ length }, (_, i): Instance => {
    const matrix = mat4d.rotationY(GOLDEN_ANGLE * i);
    const distance = length === 1 ? 0 : SPREAD * Math.sqrt(i + 0.5);
    return { mesh: 0, matrix: mat4d.translate(matrix, [0, 0, distance], matrix) };
  });
  const scene = { meshes: [createDome(sectors, rings)], instances };
  return { scene, radius: SPREAD * Math.sqrt(length) + 0.5 };
}

/** Looks down on the field from outside it. */
export function fieldCamera({ radius }: Field, yawRadians: number, aspect: number): Camera {
  const distance = (2.1 * radius + 0.5) / Math.min(aspect, 1) ** 0.7;
  const eye = [Math.sin(yawRadians), 0.42, Math.cos(yawRadians)].map((x) => x * distance);
  return lookAt(eye, [0, 0.65 - 0.15 * radius, 0], distance / 10, 3 * distance);
}

/** From the field's edge, just above the tips, so that most domes are hidden or out of view. */
export function domeCrowdWorkload(size: FrameSize): Workload {
  const { scene, radius } = createField(CROWD_TRIANGLES);
  const cameraAt = (frame: number): Camera => {
    const { x, y } = sway(frame);
    const eye = [0.1 * x, 2 * DOME_HEIGHT + 0.03 * y, radius + 2];
    return lookAt(eye, [0, 0, radius / 3], 0.5, 3 * radius);
  };
  return { name: 'domes', sceneVersion: CROWD_VERSION, ...size, scene, cameraAt };
}
