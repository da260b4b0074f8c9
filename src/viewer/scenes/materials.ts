// Three kinds of material in rows, each from polished on the left to rough on the right.
import { sphere } from 'primitive-geometry';
import type { Instance, Material, Pixels } from 'rastrum';
import { mat4d } from 'wgpu-matrix';
import { sceneBounds } from '../../scene/bounds.ts';
import { rectangle, toMesh } from './meshes.ts';
import { chequerTexture } from './textures.ts';
import type { Exhibit } from './types.ts';

/** Each sphere stands on a square of side 1. */
const RADIUS = 0.38;
const ROUGHNESSES = [0, 0.15, 0.25, 0.4, 0.6];
/** From the back to the front. */
const KINDS: Material[] = [
  { name: 'Gold', color: [1, 0.76, 0.34, 1], metallic: 1 },
  { name: 'Coated paint', color: [0.55, 0.02, 0.02, 1], clearcoat: 1, clearcoatRoughness: 0.03 },
  { name: 'Glass', color: [0.85, 0.96, 1, 1], transmission: 1, thickness: RADIUS },
];
const SHADOW_SIDE_TEXELS = 64;

/** A sphere that touches a plane hides the part (radius / distance to its centre)³ of the sky. */
function shadowTexture(): Pixels {
  const side = SHADOW_SIDE_TEXELS;
  const data = new Uint8Array(4 * side * side);
  for (let i = 0; i < side * side; i++) {
    const [x, z] = [i % side, Math.floor(i / side)].map((texel) => (texel + 0.5) / side - 0.5);
    data.fill(255 * (1 - (RADIUS / Math.hypot(x, RADIUS, z)) ** 3), 4 * i, 4 * i + 4);
  }
  return { width: side, height: side, data };
}

export function createMaterials(): Exhibit {
  const [columns, rows] = [ROUGHNESSES.length, KINDS.length];
  const ball = toMesh(sphere({ radius: RADIUS, nx: 64, ny: 32 }));
  const balls = KINDS.flatMap((kind, row) =>
    ROUGHNESSES.map((roughness, column) => ({
      mesh: ball,
      material: { ...kind, name: `${kind.name}, roughness ${roughness}`, roughness },
      matrix: mat4d.translation([column - (columns - 1) / 2, RADIUS, row - (rows - 1) / 2]),
    })),
  );
  const board = {
    mesh: rectangle(columns, rows, 2 * columns, 2 * rows),
    material: {
      name: 'Board',
      color: [0.6, 0.6, 0.6, 1],
      texture: { image: chequerTexture() },
      occlusionTexture: { image: shadowTexture(), uvTransform: [0.5, 0, 0, 0, 0.5, 0] },
      doubleSided: true,
    } satisfies Material,
    matrix: mat4d.rotationX(-Math.PI / 2),
  };
  const parts = [...balls, board];
  const scene = {
    meshes: parts.map(({ mesh }, material) => ({ ...mesh, material })),
    materials: parts.map(({ material }) => material),
    instances: parts.map(({ matrix }, mesh): Instance => ({ mesh, matrix })),
  };
  return {
    name: 'Materials',
    scene,
    subject: sceneBounds(scene),
    backdrop: [],
    direction: { yawRadians: 0.2, pitchRadians: 0.65 },
  };
}
