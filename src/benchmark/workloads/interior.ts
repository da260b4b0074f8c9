// A furnished room of boxes, in metres, with the floor at y = 0.
import { range } from 'd3-array';
import type { Mesh } from 'rastrum';
import type { FrameSize, Workload } from '../types.ts';
import { joinMeshes, lookAt, sway } from './common.ts';
import { patternImage } from './patterns.ts';

/** The lowest corner, then the size. */
type Box = [number, number, number, number, number, number];

const FOV_Y_RADIANS = Math.PI / 3;

/** A texture repeats once a metre. */
function boxFaces(box: Box): Mesh[] {
  return range(6).map((face) => {
    const [axis, side] = [face >> 1, face & 1];
    const [u, v] = [(axis + 2 - side) % 3, (axis + 1 + side) % 3];
    const corners = [0, 1, 2, 3].map((corner) =>
      range(3).map(
        (k) => box[k] + box[3 + k] * (k === u ? corner & 1 : k === v ? corner >> 1 : side),
      ),
    );
    const normal = range(3).map((k) => (k === axis ? 2 * side - 1 : 0));
    return {
      positions: Float32Array.from(corners.flat()),
      uvs: Float32Array.from(corners.flatMap((corner) => [corner[u], corner[v]])),
      normals: Float32Array.from(corners.flatMap(() => normal)),
      indices: Uint32Array.of(0, 1, 3, 0, 3, 2),
    };
  });
}

function table(x: number, z: number, width: number, height: number, depth: number): Box[] {
  const legs = range(4).map((i): Box => [
    x + 0.02 + (i & 1) * (width - 0.09),
    0,
    z + 0.02 + (i >> 1) * (depth - 0.09),
    0.05,
    height,
    0.05,
  ]);
  return [[x, height, z, width, 0.05, depth], ...legs];
}

function chair(x: number, z: number, backOffset: number): Box[] {
  return [...table(x, z, 0.45, 0.42, 0.45), [x, 0.47, z + backOffset, 0.45, 0.5, 0.05]];
}

function books(shelf: number): Box[] {
  return range(20).map((i) => [
    -2.75 + 0.085 * i,
    0.14 + 0.4 * shelf,
    -3.95,
    0.07,
    0.2 + 0.025 * ((3 * i + shelf) % 5),
    0.22,
  ]);
}

/** Forty things, each with a texture of its own. */
function furnish(): Box[][] {
  const single: Box[] = [
    [-3, -0.1, -4, 6, 0.1, 8], // floor
    [-3, 2.8, -4, 6, 0.1, 8], // ceiling
    [-3.1, 0, -4, 0.1, 2.8, 8], // walls
    [3, 0, -4, 0.1, 2.8, 8],
    [-3, 0, -4.1, 6, 2.8, 0.1],
    [-3, 0, 4, 6, 2.8, 0.1],
    [-2, 0, -1.8, 2, 0.02, 3], // rug
    [1.7, 0, -4, 0.9, 2.1, 0.05], // door
    [-0.6, 0, -4, 1.8, 0.8, 0.5], // sideboard
    [0.9, 2, -1.2, 0.5, 0.25, 0.5], // lampshade
    [1.14, 2.25, -0.96, 0.02, 0.55, 0.02], // its cord
  ];
  return [
    ...single.map((box) => [box]),
    table(0.7, -1.9, 1, 0.72, 2),
    table(-1.5, -0.9, 0.7, 0.38, 1.2),
    ...range(4).map((i) => chair(0.7 + 0.55 * (i & 1), i < 2 ? -2.4 : 0.2, i < 2 ? 0 : 0.4)),
    // A sofa, and its cushions.
    [
      [-2.9, 0, -1.5, 0.9, 0.35, 2.4],
      [-2.9, 0.35, -1.5, 0.2, 0.55, 2.4],
      [-2.7, 0.35, -1.5, 0.7, 0.3, 0.15],
      [-2.7, 0.35, 0.75, 0.7, 0.3, 0.15],
    ],
    ...range(3).map((i): Box[] => [[-2.7, 0.35, -1.33 + 0.7 * i, 0.72, 0.14, 0.66]]),
    // Shelves, and their books.
    range(6).map((i): Box => [-2.8, 0.1 + 0.4 * i, -4, 1.8, 0.04, 0.32]),
    ...range(5).map(books),
    // Pictures on three walls, and dishes on the table.
    ...range(3).flatMap((i): Box[][] => [
      [[-3, 1.3, -3 + 1.2 * i, 0.04, 0.8, 0.9]],
      [[2.96, 1.2, -3.2 + 1.3 * i, 0.04, 1, 0.9]],
      [[-0.6 + 0.65 * i, 1.3, -4, 0.5, 0.7, 0.04]],
    ]),
    ...range(4).map((i): Box[] => [[0.8 + 0.5 * (i & 1), 0.77, -1.7 + 0.45 * i, 0.28, 0.06, 0.28]]),
  ];
}

/** Lit, and seen from inside, so that the floor, walls and ceiling cross the near plane. */
export function interiorWorkload(size: FrameSize): Workload {
  const meshes = furnish().map((boxes, material) => ({
    ...joinMeshes(boxes.flatMap(boxFaces)),
    material,
  }));
  const materials = meshes.map((_, i) => ({ texture: { image: patternImage(i) } }));
  return {
    name: 'interior',
    ...size,
    scene: { meshes, materials },
    cameraAt(frame) {
      const { x, y } = sway(frame);
      return lookAt([0.3 + 0.2 * x, 1.6 + 0.05 * y, 2.6], [-0.2, 1, -3], 0.1, 12, FOV_Y_RADIANS);
    },
  };
}
