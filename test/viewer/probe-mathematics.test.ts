import fc from 'fast-check';
import type { Camera, Projection, Scene } from 'rastrum';
import { expect, test } from 'vitest';
import { placeCard } from '../../src/viewer/probe/card-place.ts';
import { footprintOf, wrapped, wrappedTexel } from '../../src/viewer/probe/footprint.ts';
import { outlineOf, type Piece } from '../../src/viewer/probe/outline.ts';
import { primitiveOf, weightsAt, worldNormal } from '../../src/viewer/probe/primitive.ts';
import { formatPosition } from '../../src/viewer/probe/report.ts';
import { meanColor } from '../../src/viewer/probe/texels.ts';

const SIZE = { width: 100, height: 100 };
const SQUARE: Projection = { kind: 'perspective', fovY: Math.PI / 2, near: 1, far: 10 };
const INTRINSICS = { ...SIZE, fx: 50, fy: 50, cx: 49.5, cy: 49.5, near: 1, far: 10 };
const near = (values: number[], digits = 5) => values.map((each) => expect.closeTo(each, digits));
const atOrigin = (projection: Projection): Camera => ({
  eye: [0, 0, 0],
  gaze: [0, 0, -1],
  up: [0, 1, 0],
  projection,
});
const lengthOf = (pieces: Piece[]) =>
  pieces.reduce((sum, [a, b]) => sum + Math.hypot(a[0] - b[0], a[1] - b[1]), 0);
const triples = (...values: number[]) =>
  Array.from({ length: values.length / 3 }, (_, i) => values.slice(3 * i, 3 * i + 3));

test('an outline stops at the near and the far plane, even from behind the eye', () => {
  const floor = triples(0, -0.5, 5, 0.1, -0.5, -20, -0.1, -0.5, -20);
  const { drawn, whole } = outlineOf(floor, SQUARE, SIZE);
  // The floor's row at a distance d is 50 + 25/d.
  const rows = (pieces: Piece[]) => pieces.map(([[, y]]) => y).sort((a, b) => a - b);
  expect(rows(drawn)).toEqual(near([52.5, 52.5, 75, 75]));
  expect(rows(whole)).toEqual(near([51.25, 51.25, 100, 100]));
  expect(outlineOf(triples(0, 0, 1, 1, 0, 1, 0, 1, 1), SQUARE, SIZE).whole).toEqual([]);
});

test('a panorama’s outline bends, crosses the seam without a stroke, and hides the cube’s joints', () => {
  const behind = triples(-3, 0, 2, 3, 0, 2, 0, 2, 2);
  const lens = { kind: 'equirectangular', near: 0.1, far: Infinity } as const;
  const { drawn } = outlineOf(behind, lens, { width: 360, height: 180 });
  expect(lengthOf(drawn.filter(([a, b]) => a[1] === 90 && b[1] === 90))).toBeCloseTo(
    (2 * Math.atan(1.5) * 180) / Math.PI,
    0,
  );
  for (const [column, row] of drawn.flat()) {
    const [longitude, latitude] = [column - 180, 90 - row].map((each) => (each * Math.PI) / 180);
    const [x, y] = [2 * Math.tan(longitude), (-2 * Math.tan(latitude)) / Math.cos(longitude)];
    expect(Math.min(Math.abs(y), Math.abs(y - 2 + Math.abs(x) / 1.5))).toBeLessThan(1e-9);
  }
});

test('a fisheye’s outline is cut by the near plane of each half-axis', () => {
  const floor = triples(-900, -0.5, 900, 900, -0.5, 900, 0, -0.5, -900);
  const lens = { kind: 'fisheye', ...INTRINSICS, fx: 10, fy: 10, far: Infinity } as const;
  const places = outlineOf(floor, lens, SIZE).drawn.flat();
  // Straight ahead, the hole's edge is at (0, -0.5, -1).
  const gaps = places.map(([x, y]) => Math.hypot(x - 50, y - 50 - 10 * Math.atan(0.5)));
  expect(Math.min(...gaps)).toBeLessThan(1e-6);
});

test.each<Projection>([
  SQUARE,
  { ...SQUARE, far: Infinity },
  { kind: 'pinhole', ...INTRINSICS },
  { kind: 'opencv', ...INTRINSICS, distortion: [0.1] },
  { kind: 'fisheye', ...INTRINSICS },
])('the weights and their slopes on the axis of a $kind camera', (projection) => {
  // The plane z = -2 - x, with x = -1 + 2·b1 and y = -1 + 4·b2.
  const positions = Float32Array.of(-1, -1, -1, 1, -1, -3, -1, 3, -1);
  const primitive = primitiveOf({ meshes: [{ positions }] }, 0, 0);
  const { correct, affine } = weightsAt(
    primitive,
    { x: 49.5, y: 49.5 },
    atOrigin(projection),
    SIZE,
  );
  expect(correct.at).toEqual(near([0.25, 0.5, 0.25]));
  expect(correct.perX).toEqual(near([-0.02, 0.02, 0]));
  expect(correct.perY).toEqual(near([0.01, 0, -0.01]));
  // On the screen, v1 is 4/3 × 50 pixels right of the other two.
  expect(affine.at).toEqual(near([0.125, 0.75, 0.125]));
  expect(affine.perX[1]).toBeCloseTo(0.015, 6);
});

test('lines and points have weights too, and a normal only if the mesh has one', () => {
  const positions = Float32Array.of(9, 9, 9, -1, 0, -1, 3, 0, -5);
  const scene: Scene = {
    meshes: [
      { positions, topology: 'lines', indices: Uint16Array.of(0, 0, 1, 2) },
      { positions, topology: 'points' },
    ],
  };
  const [line, point] = [primitiveOf(scene, 0, 1), primitiveOf(scene, 1, 2)];
  const weights = (primitive: typeof line) =>
    weightsAt(primitive, { x: 49.5, y: 49.5 }, atOrigin(SQUARE), SIZE).correct.at;
  expect([weights(line), weights(point)]).toEqual([near([0.75, 0.25]), [1]]);
  expect(point.world).toEqual([[3, 0, -5]]);
  expect(worldNormal(line, [0.5, 0.5])).toBeUndefined();
});

test('a normal stays at right angles under a stretch, and is mirrored with its mesh', () => {
  const mesh = { positions: Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1) };
  const matrix = Float64Array.of(-2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 7, 7, 7, 1);
  const normalOf = (normals?: Float32Array) => {
    const scene = { meshes: [{ ...mesh, normals }], instances: [{ mesh: 0, matrix }] };
    return worldNormal(primitiveOf(scene, 0, 0), [0.5, 0.5, 0]);
  };
  expect(normalOf()).toEqual(near([-1 / 3, 2 / 3, 2 / 3]));
  // The vertices' normals stay of unit length, so the stretch gives neither more weight.
  expect(normalOf(mesh.positions)).toEqual(near([-Math.SQRT1_2, Math.SQRT1_2, 0]));
});

test('a position keeps its small digits beside a far origin', () => {
  expect(formatPosition([0.123456789, 1e-17, -2], [5e6, 0, 0])).toBe('5000000.12346, 0, -2');
});

test('the mip level follows the footprint’s longer side, the anisotropy and the filter', () => {
  const uvs = [
    [0, 0],
    [1, 0],
    [0, 1],
  ];
  const weights = { at: [0, 0.5, 0.5], perX: [0, 12 / 256, 0], perY: [0, 0, 2 / 64] };
  const of = (texture: object) => footprintOf(uvs, weights, texture, { width: 256, height: 64 });
  expect(of({})).toMatchObject({ sidesTexels: [12, 2], level: Math.log2(12), taps: 1 });
  expect(of({ anisotropy: 16 })).toMatchObject({ level: 1, taps: 6 });
  expect([of({ mipmapFilter: 'nearest' }).level, of({ mipmapFilter: 'none' }).level]).toEqual([
    4, 0,
  ]);
});

test.each([
  ['repeat', [0.75, 0.25], [0, 1, 2, 0, 1, 2, 0, 1]],
  ['mirror-repeat', [0.25, 0.75], [2, 1, 0, 0, 1, 2, 2, 1]],
  ['clamp-to-edge', [0, 1], [0, 0, 0, 0, 1, 2, 2, 2]],
] as const)('%s wraps coordinates and texels', (wrap, coordinates, texels) => {
  expect([-0.25, 1.25].map((u) => wrapped(u, wrap))).toEqual(coordinates);
  expect(texels.map((_, i) => wrappedTexel(i - 3, 3, wrap))).toEqual(texels);
});

test('black and white average in linear light', () => {
  const rgba = Uint8ClampedArray.of(0, 0, 0, 255, 255, 255, 255, 255);
  expect(meanColor(rgba)).toEqual([188, 188, 188, 255]);
});

test.each([
  [{ width: 1200, height: 800 }, { left: 830, top: 60, right: 1190, bottom: 740 }, 830, 800],
  [{ width: 390, height: 800 }, { left: 8, top: 380, right: 382, bottom: 748 }, 390, 380],
])('the hover card stays in the window and off the panel', (room, panel, width, height) => {
  const card = { width: 290, height: 140 };
  const pointers = fc.record({ x: fc.nat(width), y: fc.nat(height) });
  fc.assert(
    fc.property(pointers, (pointer) => {
      const { x, y } = placeCard(pointer, card, room, panel);
      const [right, bottom] = [x + card.width, y + card.height];
      expect(x >= 0 && y >= 0 && right <= room.width && bottom <= room.height).toBe(true);
      expect(right <= panel.left || bottom <= panel.top || y >= panel.bottom).toBe(true);
      expect(pointer.x > x && pointer.x < right && pointer.y > y && pointer.y < bottom).toBe(false);
    }),
  );
});
