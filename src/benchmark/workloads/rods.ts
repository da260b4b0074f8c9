import { range } from 'd3-array';
import { randomLcg } from 'd3-random';
import type { Mesh } from 'rastrum';
import { vec3d } from 'wgpu-matrix';
import type { FrameSize, Workload } from '../types.ts';
import { gridIndices, joinMeshes, lookAt, sway } from './common.ts';

const SEED = 1;
const RODS = 400;
const SIDES = 64;
const LENGTH = 2;
const RADIUS = 0.008;
/** Of the box that holds the rods' middles. */
const EXTENT = [2.4, 1.2, 1];

/** As CAD exports a cylinder: each side is two slivers of its whole length, and each cap a fan. */
function createRod(random: () => number): Mesh {
  const middle = EXTENT.map((extent) => extent * (random() - 0.5));
  const [z, turn] = [2 * random() - 1, 2 * Math.PI * random()];
  const axis = [Math.cos(turn) * Math.sqrt(1 - z * z), Math.sin(turn) * Math.sqrt(1 - z * z), z];
  const across = [-Math.sin(turn), Math.cos(turn), 0];
  const third = vec3d.cross(axis, across);
  const outwards = range(SIDES + 1).map((side) => {
    const radians = (2 * Math.PI * (side % SIDES)) / SIDES;
    return across.map((value, k) => value * Math.cos(radians) + third[k] * Math.sin(radians));
  });
  const centre = (end: number): number[] =>
    middle.map((value, k) => value + (end * LENGTH * axis[k]) / 2);
  const ring = (end: number): number[] =>
    outwards.flatMap((out) => centre(end).map((value, k) => value + RADIUS * out[k]));
  const cap = (end: number): Mesh => ({
    positions: Float32Array.from([...ring(end), ...centre(end)]),
    normals: Float32Array.from(range(SIDES + 2).flatMap(() => axis.map((value) => end * value))),
    indices: Uint32Array.from(
      range(SIDES).flatMap((i) => (end > 0 ? [SIDES + 1, i, i + 1] : [SIDES + 1, i + 1, i])),
    ),
  });
  const wall: Mesh = {
    positions: Float32Array.from([...ring(-1), ...ring(1)]),
    normals: Float32Array.from([...outwards, ...outwards].flat()),
    indices: gridIndices(SIDES, 1),
    material: 0,
  };
  return joinMeshes([wall, cap(-1), cap(1)]);
}

/** 102,400 lit triangles in one mesh, half of them far longer than they are wide. */
export function rodsWorkload(size: FrameSize): Workload {
  const random = randomLcg(SEED);
  const mesh = joinMeshes(range(RODS).map(() => createRod(random)));
  return {
    name: 'rods',
    ...size,
    scene: { meshes: [mesh], materials: [{ color: [0.55, 0.6, 0.7, 1] }] },
    cameraAt: (frame) => lookAt([0.1 * sway(frame).x, 0.1 * sway(frame).y, 3], [0, 0, 0], 1, 5),
  };
}
