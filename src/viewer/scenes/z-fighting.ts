// An avenue of boards, each with a poster just in front. A step of a fixed-point depth buffer
// grows with the square of distance, so the far posters sink into their boards.
import type { Instance } from 'rastrum';
import { mat4d } from 'wgpu-matrix';
import { sceneBounds } from '../../scene/bounds.ts';
import { createFloor } from './floor.ts';
import { rectangle } from './meshes.ts';
import { chequerTexture, tileTexture } from './textures.ts';
import type { Exhibit } from './types.ts';

const GAP = 0.01;
const BOARD_SIDE = 2;
const POSTER_SIDE = 1.7;
const TURN_RADIANS = 0.55;
/** x and z of the boards on the right. The left ones mirror them. */
const PLACES = [
  [3.6, 2],
  [2.6, -1],
  [1.4, -4.5],
];

export function createZFighting(): Exhibit {
  const meshes = [
    { ...rectangle(BOARD_SIDE, BOARD_SIDE), material: 0 },
    { ...rectangle(POSTER_SIDE, POSTER_SIDE), material: 1 },
  ];
  const boards = PLACES.flatMap(([x, z]) =>
    [-1, 1].map((side) =>
      mat4d.rotateY(mat4d.translation([side * x, BOARD_SIDE / 2, z]), -side * TURN_RADIANS),
    ),
  );
  // Of equal depths the first drawn wins, so the boards come first.
  const instances: Instance[] = [
    ...boards.map((matrix) => ({ mesh: 0, matrix })),
    ...boards.map((matrix) => ({ mesh: 1, matrix: mat4d.translate(matrix, [0, 0, GAP]) })),
  ];
  const floor = createFloor([]);
  return {
    name: 'Z-fighting',
    scene: {
      meshes: [...meshes, { ...floor, material: 2 }],
      materials: [
        { color: [0.01, 0.02, 0.05, 1], unlit: true, doubleSided: true },
        { texture: { image: tileTexture() }, unlit: true },
        { texture: { image: chequerTexture() }, color: [0.4, 0.4, 0.4, 1], unlit: true },
      ],
      instances: [...instances, { mesh: 2, matrix: mat4d.identity() }],
    },
    subject: sceneBounds({ meshes, instances }),
    backdrop: [sceneBounds({ meshes: [floor] })],
    direction: { yawRadians: 0, pitchRadians: 0.15 },
  };
}
