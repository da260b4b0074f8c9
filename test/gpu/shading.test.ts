import { describe, expect, test } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import { channelOf, expectPixels } from '../support/compare.ts';
import { draw } from '../support/draw.ts';
import { castRays } from '../support/ray-caster.ts';
import { paint, toLinear, toSrgb } from '../support/reference-sampler.ts';
import { floor, perspectiveFrame, wall } from '../support/scenes.ts';

// The one pixel looks straight at the origin.
const FRAME = perspectiveFrame(1, 1, { eye: [0, 0, 5] });
const SQUARE = { ...wall([-1, -1, 1, 1], 0), material: 0 };

async function colorOf(mesh, material = {}, matrix = mat4d.identity(), frame = FRAME) {
  const scene = { meshes: [mesh], materials: [material], instances: [{ mesh: 0, matrix }] };
  return (await draw(scene, frame, ['color'])).color;
}

const expectColor = (actual, expected) => expectPixels(actual, expected, FRAME, { tolerance: 1 });
const opaque = (linear: number[]) => [...linear.map(toSrgb), 255];
const perVertex = (value: number[]) => Float32Array.from([value, value, value, value].flat());
const turnedNormal = (radians: number) => [Math.sin(radians), 0, Math.cos(radians)];

test('a mesh with no material is white', async () => {
  expectColor(await colorOf({ ...SQUARE, material: undefined }), [255, 255, 255, 255]);
});

test('material colour, vertex colour and texture multiply in linear light', async () => {
  const texture = { image: paint(1, 1, () => [200, 255, 128]) };
  const mesh = { ...SQUARE, colors: perVertex([0.5, 0.25, 1, 1]) };
  const color = await colorOf(mesh, { color: [0.8, 0.5, 0.3, 1], texture, unlit: true });
  expectColor(color, opaque([0.4 * toLinear(200), 0.125, 0.3 * toLinear(128)]));
});

test('vertex colours are interpolated with perspective, in linear light', async () => {
  const frame = perspectiveFrame(48, 48, { eye: [0, 1, 0], gaze: [0, -0.5, -1] });
  // Red and green repeat the UV.
  const colors = Float32Array.of(0, 0, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 1);
  const mesh = { ...floor(3, 1, -9), colors, material: 0 };
  const { uv, interior } = castRays({ meshes: [mesh] }, frame);
  const expected = [...interior].flatMap((_, i) => opaque([uv[2 * i], uv[2 * i + 1], 1]));
  const color = await colorOf(mesh, { unlit: true }, undefined, frame);
  expectPixels(color, expected, frame, { where: interior, tolerance: 1 });
});

test('an unlit surface has its full colour at any angle', async () => {
  const color = await colorOf(
    SQUARE,
    { color: [0.5, 0.2, 1, 1], unlit: true },
    mat4d.rotationY(1.3),
  );
  expectColor(color, opaque([0.5, 0.2, 1]));
});

describe('a lit surface', () => {
  const flatAt = (radians: number) => colorOf(SQUARE, {}, mat4d.rotationY(radians));

  test('has its full colour when it faces the eye, wherever the eye is', async () => {
    const frame = perspectiveFrame(1, 1, { eye: [5, 0, 0], gaze: [-1, 0, 0] });
    const normals = perVertex([0, 0, 1]);
    for (const mesh of [SQUARE, { ...SQUARE, normals }]) {
      const color = await colorOf(
        mesh,
        { color: [0.5, 0.2, 1, 1] },
        mat4d.rotationY(Math.PI / 2),
        frame,
      );
      expectColor(color, opaque([0.5, 0.2, 1]));
    }
  });

  test('darkens as it turns away, but keeps some ambient light', async () => {
    let brighter = 255;
    for (const radians of [0.5, 1, 1.5]) {
      const [red] = await flatAt(radians);
      expect(red).toBeLessThan(brighter);
      brighter = red;
    }
    const [grazing] = await colorOf({ ...SQUARE, normals: perVertex([1, 0, 0]) });
    expect(grazing).toBeGreaterThan(0);
  });

  test('is shaded by its normals, of any length, as a flat surface at that angle is', async () => {
    for (const length of [1, 0.01, 30]) {
      const normals = perVertex(turnedNormal(1).map((value) => length * value));
      expectColor(await colorOf({ ...SQUARE, normals }), await flatAt(1));
    }
  });

  test('has unit normals between its vertices', async () => {
    const normals = Float32Array.from([-1, -1, 1, 1].flatMap(turnedNormal));
    expectColor(await colorOf({ ...SQUARE, normals }), [255, 255, 255, 255]);
  });

  test('keeps its normals perpendicular under a stretching matrix', async () => {
    // Stretching z by 3 turns the normal (1, 0, 1) to (1, 0, ⅓).
    const mesh = { ...SQUARE, normals: perVertex(turnedNormal(Math.PI / 4)) };
    expectColor(await colorOf(mesh, {}, mat4d.scaling([1, 1, 3])), await flatAt(Math.atan(3)));
  });

  test.each([
    ['flat', undefined],
    ['with normals', perVertex([0, 0, 1])],
  ])('%s is lit alike when mirrored, and from behind if double-sided', async (_, normals) => {
    const [mesh, expected] = [{ ...SQUARE, normals }, await flatAt(1)];
    const mirrored = mat4d.scale(mat4d.rotationY(1), [-1, 1, 1]);
    expectColor(await colorOf(mesh, {}, mirrored), expected);
    expectColor(await colorOf(mesh, { doubleSided: true }, mat4d.rotationY(1 + Math.PI)), expected);
  });

  test('falls back to flat shading where its normals are zero', async () => {
    const mesh = { ...SQUARE, normals: perVertex([0, 0, 0]) };
    expectColor(await colorOf(mesh, {}, mat4d.rotationY(1)), await flatAt(1));
  });
});

test('a textured mesh without UVs takes the texture at (0, 0)', async () => {
  const frame = perspectiveFrame(2, 2, { eye: [0, 0, 1] });
  const texture = {
    image: paint(2, 2, (x, y) => [255 * x, 255 * y, 255]),
    wrapU: 'clamp-to-edge',
    wrapV: 'clamp-to-edge',
  };
  const color = await colorOf(
    { ...SQUARE, uvs: undefined },
    { texture, unlit: true },
    undefined,
    frame,
  );
  expectPixels(
    color,
    channelOf(frame, () => [0, 0, 255, 255]),
    frame,
  );
});
