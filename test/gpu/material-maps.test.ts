import { beforeAll, describe, expect, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';
import { expectPixels } from '../support/compare.ts';
import { draw, ownRasterizer, redraw } from '../support/draw.ts';
import { compass, environmentOf, flatFrame, lit, SQUARE, texel } from '../support/light.ts';
import { paint, toLinear, toSrgb } from '../support/reference-sampler.ts';
import { quad, wall } from '../support/scenes.ts';

const FRAME = flatFrame(1);
const COMPASS = environmentOf(compass, 32);
const perVertex = (...values) => Float32Array.from([0, 0, 0, 0].flatMap(() => values));
const colorOf = async (scene, options = {}, using = lit) =>
  (await draw(scene, { ...FRAME, ...options }, ['color'], using)).color;

beforeAll(() => lit.setEnvironment(COMPASS));

describe('a normal map is lit like the geometry that it stands for', () => {
  // The surface falls to the image's right, and rises to its top.
  const normalTexture = texel(179, 89, 238, 255);
  const [x, y, z] = [179, 89, 238].map((byte) => byte / 127.5 - 1);
  const MIRROR = { metallic: 1, roughness: 0, doubleSided: true };
  const sloping = (right, up) =>
    quad(
      [
        [-1, 1],
        [-1, -1],
        [1, -1],
        [1, 1],
      ].map(([a, b]) => [a, b, -(right * a + up * b) / z]),
    );
  const smooth = { normals: perVertex(0, 0, 1) };
  const MESHES = [
    ['plain UVs', SQUARE, {}, [x, y]],
    ['UVs mirrored in u', wall([-1, -1, 1, 1], 0, [1, 0, 0, 1]), {}, [-x, y]],
    ['UVs mirrored in v', wall([-1, -1, 1, 1], 0, [0, 1, 1, 0]), {}, [x, -y]],
    ['a turned map', SQUARE, { uvTransform: [0, -1, 0, 1, 0, 0] }, [-y, x]],
    [
      'its own UVs',
      { ...SQUARE, uvs2: Float32Array.of(1, 0, 1, 1, 0, 1, 0, 0) },
      { uvSet: 2 },
      [-x, y],
    ],
    ['tangents', { ...SQUARE, ...smooth, tangents: perVertex(0, 1, 0, 1) }, {}, [-y, x]],
    ['mirrored tangents', { ...SQUARE, ...smooth, tangents: perVertex(1, 0, 0, -1) }, {}, [x, -y]],
  ];
  // A stretch leaves a map's slopes as they are, so the geometry gets the second matrix of a pair.
  const MATRICES = [
    [mat4d.identity()],
    [mat4d.scaling([-1, 1, 1])],
    [mat4d.scaling([3, -1, 0.5]), mat4d.scaling([1, -1, 1])],
    [mat4d.scaling([20, 20, 1]), mat4d.identity()],
    [mat4d.scaling([2, 5, 0]), mat4d.identity()],
    [mat4d.rotationY(3)],
  ];

  test.each(MESHES)(
    'with %s, also mirrored, stretched and from behind',
    async (_, mesh, use, slope) => {
      for (const [stretched, rigid = stretched] of MATRICES) {
        const sceneOf = (shape, material, matrix) => ({
          meshes: [{ ...shape, material: 0 }],
          materials: [material],
          instances: [{ mesh: 0, matrix }],
        });
        const expected = await colorOf(sceneOf(sloping(...slope), MIRROR, rigid));
        const mapped = sceneOf(
          mesh,
          { ...MIRROR, normalTexture: { ...normalTexture, ...use } },
          stretched,
        );
        expectPixels(await colorOf(mapped), expected, FRAME, { tolerance: 1 });
      }
    },
  );

  test('the views and the probe give the mapped values', async () => {
    const material = {
      color: [0.5, 0.2, 1, 1],
      roughness: 0.5,
      metallicRoughnessTexture: texel(0, 102, 51, 255),
      normalTexture,
      normalScale: 2,
    };
    await lit.setScene({ meshes: [SQUARE], materials: [material] });
    const normal = [...vec3d.normalize([2 * x, 2 * y, z])];
    const views = {
      'base-color': [0.5, 0.2, 1].map(toSrgb),
      metallic: [51, 51, 51],
      roughness: [51, 51, 51],
      'mapped-normal': normal.map((each) => 127.5 * (each + 1)),
    };
    for (const [view, rgb] of Object.entries(views)) {
      expectPixels((await redraw({ ...FRAME, view }, ['color'], lit)).color, [...rgb, 255], FRAME, {
        tolerance: 1,
      });
    }
    lit.render(FRAME);
    const { surface, color } = await lit.probe(0, 0, { history: false });
    const close = (values) => values.map((value) => expect.closeTo(value, 3));
    const [metallic, roughness] = close([0.2, 0.2]);
    expect(surface.material).toEqual({
      baseColor: close(material.color),
      metallic,
      roughness,
      mappedNormal: close(normal),
    });
    expectPixels(surface.color.slice(0, 3).map(toSrgb).concat(255), color, FRAME, { tolerance: 1 });
  });
});

describe('a map multiplies its factor, by its own channel and colour space', () => {
  const MAP = texel(51, 102, 153, 204);
  const BASE = {
    ...{
      color: [0.3, 0.2, 0.1, 1],
      metallic: 0.1,
      roughness: 0.8,
      ior: 2.4,
      clearcoat: 1,
      clearcoatRoughness: 1,
    },
    ...{ transmission: 0.9, thickness: 1, attenuationColor: [0.1, 0.5, 1], attenuationDistance: 1 },
    // So that every case needs the same shaders.
    occlusionTexture: texel(255, 0, 0, 0),
  };
  const slanted = { ...SQUARE, normals: perVertex(0.96, 0, 0.28) };
  const withMaterial = (change) =>
    colorOf(
      { meshes: [slanted], materials: [{ ...BASE, ...change }] },
      { clearColor: [0, 0, 0, 0], exposure: 2 },
    );

  test.each([
    ['metallicRoughnessTexture', { roughness: 0.32, metallic: 0.06 }],
    ['specularTexture', { specular: 0.8 }],
    ['specularColorTexture', { specularColor: [51, 102, 153].map(toLinear) }],
    ['clearcoatTexture', { clearcoat: 0.2 }],
    ['clearcoatRoughnessTexture', { clearcoatRoughness: 0.4 }],
    ['transmissionTexture', { transmission: 0.18 }],
    ['thicknessTexture', { thickness: 0.4 }],
    ['glossinessTexture', { roughness: 0.2 }, { roughness: 0 }],
  ])('%s', async (field, factors, others = {}) => {
    const expected = await withMaterial(factors);
    expect(expected).not.toEqual(await withMaterial(others));
    expectPixels(await withMaterial({ ...others, [field]: MAP }), expected, FRAME, {
      tolerance: 0.5,
    });
  });

  test('occlusion darkens by its strength, and mip levels of numbers are plain means', async () => {
    // One image as a colour and as numbers.
    const image = paint(2, 2, (x) => Array(3).fill(255 * x));
    const materials = [
      { specular: 0, texture: { image }, occlusionTexture: { image }, occlusionStrength: 0.5 },
    ];
    const expected = compass([0, 0, 2 / 3]).map((light) => toSrgb(0.5 * 0.75 * light));
    expectPixels(await colorOf({ meshes: [SQUARE], materials }), [...expected, 255], FRAME, {
      tolerance: 2,
    });
  });
});

test('100 materials with five maps each take no more dispatches than with one', async () => {
  const sceneOf = (fields) => {
    const materials = Array.from({ length: 100 }, (_, i) =>
      Object.fromEntries(
        fields.map((field, k) => [
          field,
          { image: paint(4 << (k % 2), 4, () => [255, 2 * i, 255]) },
        ]),
      ),
    );
    const meshes = materials.map((_, i) => ({ ...wall([i - 50, -1, i - 49, 1], 0), material: i }));
    return { meshes, materials };
  };
  const frame = { ...flatFrame(100, 50), height: 1, view: 'roughness' };
  await lit.setScene(sceneOf(['texture']));
  const { dispatches } = await lit.countWork({ ...frame, view: 'shaded' });
  await lit.setScene(
    sceneOf([
      'texture',
      'metallicRoughnessTexture',
      'normalTexture',
      'occlusionTexture',
      'emissiveTexture',
    ]),
  );
  expect((await lit.countWork({ ...frame, view: 'shaded' })).dispatches).toBe(dispatches);
  const { color } = await redraw(frame, ['color'], lit);
  expect([...color.filter((_, i) => i % 4 === 0)]).toEqual(
    Array.from({ length: 100 }, (_, i) => 2 * i),
  );
});

test('a frame keeps its environment, the last call wins, and a bad one changes nothing', async () => {
  const own = await ownRasterizer();
  const frame = { ...FRAME, backdrop: true };
  await Promise.all([own.setEnvironment(), own.setEnvironment(environmentOf(() => [1, 0, 0], 2))]);
  own.render({ ...frame, color: false });
  await own.setEnvironment(environmentOf(() => [0, 1, 0], 2));
  expect([...(await own.read(['color'])).color]).toEqual([255, 0, 0, 255]);
  for (const bad of [null, 'room.hdr', Promise.resolve(), { ...COMPASS, width: 3 }]) {
    await expect(own.setEnvironment(bad)).rejects.toMatchObject({ code: 'invalid-image' });
  }
  expect([...(await redraw(frame, ['color'], own)).color]).toEqual([0, 255, 0, 255]);
});

test.each([
  [{ materials: [{ roughness: 2 }] }, /roughness is 2/],
  [{ materials: [{ metallic: NaN }] }, /metallic is NaN/],
  [{ materials: [{ ior: 0.5 }] }, /ior is 0.5/],
  [{ materials: [{ attenuationColor: [1, -1, 1] }] }, /attenuationColor is -1/],
  [{ materials: [{ normalTexture: { ...texel(0, 0, 0, 0), uvSet: 4 } }] }, /uvSet is 4/],
  [{ lights: [{ kind: 'area' }] }, /lights\[0\].kind is area/],
  [{ lights: [{ kind: 'spot', direction: [0, 0, 0] }] }, /direction is zero/],
])('bad scene %# is refused by name', (scene, message) =>
  expect(lit.setScene({ meshes: [], ...scene })).rejects.toThrow(message),
);

test.each([
  { exposure: -1 },
  { toneMapping: 'filmic' },
  { environmentUp: [0, 0, 0] },
  { environmentYawRadians: NaN },
])('the option %j is refused by name', (option) =>
  expect(() => lit.render({ ...FRAME, ...option })).toThrow(Object.keys(option)[0]),
);
