// Two large triangles, wholly in front of the eye: affine texturing kinks along their diagonal.
import type { Scene } from 'rastrum';
import { mat4d } from 'wgpu-matrix';
import { sceneBounds } from '../../scene/bounds.ts';
import { rectangle } from './meshes.ts';
import { chequerTexture } from './textures.ts';
import type { Exhibit } from './types.ts';

const SIDE = 8;

export function createChequeredFloor(): Exhibit {
  const scene: Scene = {
    // The texture holds two squares each way, and a square is one unit.
    meshes: [{ ...rectangle(SIDE, SIDE, SIDE / 2, SIDE / 2), material: 0 }],
    materials: [
      { texture: { image: chequerTexture(), anisotropy: 4 }, unlit: true, doubleSided: true },
    ],
    instances: [{ mesh: 0, matrix: mat4d.rotationX(-Math.PI / 2) }],
  };
  return {
    name: 'Chequered floor',
    scene,
    subject: sceneBounds(scene),
    backdrop: [],
    direction: { yawRadians: 0, pitchRadians: 0.6 },
  };
}
