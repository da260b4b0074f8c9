import { icosphere } from 'primitive-geometry';
import type { Material, Mesh, Projection, Scene } from 'rastrum';
import { expect, it } from 'vitest';
import { mat4 } from 'wgpu-matrix';
import { createRastrumContender } from '../../../src/benchmark/rastrum-contender.ts';
import { benchmarkMaterial } from '../../../src/benchmark/workloads/common.ts';
import { comparePictures } from '../../../src/reference/difference.ts';
import { createReferenceRenderer } from '../../../src/reference/renderer.ts';
import { device } from '../../support/device.ts';

const { positions, normals, cells } = icosphere({ radius: 0.9, subdivisions: 1 });
const ball: Mesh = { positions, indices: Uint16Array.from(cells) };
const facingAway = Float32Array.of(-1, -1, 0, 0, 1, 0, 1, -1, 0);
const at = (x: number, y: number, xScale = 1): Float32Array =>
  mat4.scale(mat4.translation([x, y, 0]), [xScale, 1, 1]);

const scene: Scene = {
  materials: [
    { color: [1, 0.3, 0.1, 1] },
    { ...benchmarkMaterial(), unlit: false, doubleSided: true },
    { unlit: true, doubleSided: true },
  ],
  meshes: [
    ball,
    { ...ball, normals, material: 0 },
    { positions: facingAway, uvs: Float32Array.of(0, 0, 0.1, 0.2, 0.2, 0), material: 1 },
    {
      positions: facingAway,
      colors: Float32Array.of(1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1),
      material: 2,
    },
    { positions: facingAway },
    { positions: Float32Array.of(-1, -1, 0, 1, -1, 0, 0, 1, 0) },
  ],
  instances: [
    { mesh: 0, matrix: at(-3, 1) },
    { mesh: 1, matrix: at(-1, 1, 0.5) },
    { mesh: 1, matrix: at(1, 1, -1) },
    { mesh: 2, matrix: at(3, 1) },
    { mesh: 3, matrix: at(-3, -1) },
    { mesh: 4, matrix: at(-1, -1) },
    { mesh: 5, matrix: at(1, -1) },
    { mesh: 5, matrix: at(3, -1, -1) },
  ],
};

const depths = { near: 1, far: 9 };
const projections: Projection[] = [
  { kind: 'perspective', fovY: 1, ...depths },
  { kind: 'orthographic', left: -4.4, right: 4.4, bottom: -2.2, top: 2.2, ...depths },
];

async function drawBoth(scene: Scene, projection: Projection) {
  const camera = { eye: [0.1, 0.2, 4], gaze: [0, 0, -1], up: [0, 1, 0], projection };
  const workload = { name: 'materials', scene, width: 300, height: 150, cameraAt: () => camera };
  const pictures = [];
  for (const create of [createRastrumContender, createReferenceRenderer]) {
    const contender = await create(device, workload);
    contender.draw(camera);
    pictures.push(await contender.readPicture());
    contender.destroy();
  }
  return pictures;
}

it.each(projections)('draws our materials and mirrored instances: $kind', async (projection) => {
  const [ours, theirs] = await drawBoth(scene, projection);
  expect(comparePictures(ours, theirs)).toMatchObject({ same: true });
});

it('leaves out hidden instances, and keeps the others in their places', async () => {
  const instances = scene.instances!.map((each, i) => ({ ...each, visible: i > 1 }));
  const [ours, theirs] = await drawBoth({ ...scene, instances }, projections[1]);
  expect(comparePictures(ours, theirs)).toMatchObject({ same: true });
  const [, whole] = await drawBoth(scene, projections[1]);
  expect(comparePictures(whole, theirs)).toMatchObject({ same: false });
});

const square = (half: number, z: number): Mesh => ({
  positions: Float32Array.of(-half, -half, z, half, -half, z, half, half, z, -half, half, z),
  indices: Uint16Array.of(0, 1, 2, 0, 2, 3),
  uvs: Float32Array.of(0, 1, 1, 1, 1, 0, 0, 0),
});
const halves = {
  image: { width: 2, height: 1, data: Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 40) },
  magFilter: 'nearest',
} as const;

it.each<[string, Material]>([
  ['a cut-out', { texture: halves, alphaMode: 'mask' }],
  ['a translucent layer', { color: [1, 0, 0, 0.5], alphaMode: 'blend', unlit: true }],
  ['tinted glass', { color: [1, 0.6, 0.2, 1], transmission: 0.9 }],
  ['an emissive colour', { color: [0.1, 0, 0, 1], emissive: [0, 0.6, 0], unlit: true }],
  ['an emissive texture', { color: [0, 0, 0, 1], emissiveTexture: halves }],
])('draws %s that comes before its background', async (_, material) => {
  const meshes = [
    { ...square(1.5, 1), material: 0 },
    { ...square(2, 0), material: 1 },
  ];
  const materials: Material[] = [material, { color: [0, 0, 1, 1] }];
  const [ours, theirs] = await drawBoth({ meshes, materials }, projections[1]);
  expect(comparePictures(ours, theirs)).toMatchObject({ same: true });
});

it.each(['lines', 'points'] as const)('leaves %s without normals unlit', async (topology) => {
  const meshes = [{ positions: square(1, 0).positions, topology, material: 0 }];
  const [, theirs] = await drawBoth(
    { meshes, materials: [{ color: [1, 0, 0, 1] }] },
    projections[1],
  );
  expect(new Set(new Uint32Array(theirs.buffer))).toEqual(new Set([0, 0xff0000ff]));
});
