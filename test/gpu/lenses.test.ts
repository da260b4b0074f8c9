import { lensMapping } from 'rastrum';
import { describe, expect, test } from 'vitest';
import { channelOf, countOf, expectPixels, expectSameChannels } from '../support/compare.ts';
import { CHANNELS, draw, ownRasterizer, rasterizer, redraw } from '../support/draw.ts';
import { castFrame, lensCaster, LENSES } from '../support/lenses.ts';
import { NOTHING } from '../../src/check/reference-rasterizer.ts';
import { ball, BUSY_FRAME, busyScene, noiseImage, placed } from '../support/scenes.ts';
import { over, toBytes } from '../support/sheets.ts';
import { spyOn } from '../support/spies.ts';

const SURVEY = [512_345.678, 4_123_456.789, 321.5];

/** From inside a closed room of large triangles, with balls of small ones all round. */
function room(origin = [0, 0, 0], materials = [{}, {}]) {
  const at = (offset: number[]) => offset.map((value, i) => value + origin[i]);
  const spots = [
    [0.3, 0.2, -2],
    [2, 0.5, 0.4],
    [-1, -0.4, 2],
    [0.1, 2, -0.2],
    [-1.5, -1, -1.5],
  ];
  return {
    meshes: [
      { ...ball(0), material: 0 },
      { ...ball(1), material: 1 },
    ],
    materials: materials.map((each, i) => ({ doubleSided: i === 0, unlit: true, ...each })),
    instances: [
      placed(0, at([0, 0, 0]), [9, 7, 8], 1),
      ...spots.map((spot, i) => placed(1, at(spot), [0.6, 0.5, 0.7], i)),
    ],
  };
}

function through(projection, origin = [0, 0, 0], size = { width: 96, height: 64 }) {
  return { ...size, camera: { eye: origin, gaze: [0.1, -0.05, -1], up: [0.1, 1, 0], projection } };
}

describe.each(Object.entries(LENSES))('through the %s lens', (_, lens) => {
  test('each pixel shows what its own ray meets, at survey coordinates', async () => {
    const [scene, frame] = [room(SURVEY), through(lens, SURVEY)];
    const seen = await draw(scene, frame, [
      'instance',
      'triangle',
      'rayLength',
      'distance',
      'uv',
      'position',
    ]);
    const hits = castFrame(scene, frame);
    const where = hits.map(({ decided }) => Number(decided));
    expect(countOf(where, 1)).toBeGreaterThan(0.9 * hits.length);
    for (const label of ['instance', 'triangle']) {
      expectPixels(
        seen[label],
        hits.map((hit) => hit[label]),
        frame,
        { where, label },
      );
    }
    // The room has no hole and no seam, also where an edge passes a centre.
    expect([...seen.instance].map((each) => each === NOTHING)).toEqual(hits.map(({ ray }) => !ray));
    const shown = [...hits.entries()].filter(([, { ray }]) => ray);
    const close = shown.filter(
      ([i, { rayLength }]) => Math.abs(seen.rayLength[i] / rayLength - 1) < 2e-4,
    );
    expect(close.length / shown.length).toBeGreaterThan(0.99);
    for (const [i, { ray, rayLength }] of close) {
      expect(Math.abs(seen.distance[i] + ray[2] * rayLength)).toBeLessThan(3e-4 * rayLength);
    }
    expectPixels(
      seen.uv,
      hits.flatMap(({ uv }) => uv),
      frame,
      { where, tolerance: 1e-3, label: 'uv' },
    );
  });

  test('culling, full bins and the work shape change no pixel', async () => {
    const frame = { ...BUSY_FRAME, camera: { ...BUSY_FRAME.camera, projection: lens } };
    const scene = busyScene();
    // One ball inside another.
    scene.instances.push(
      placed(1, [0.8, 1.2, 0], [0.6, 0.6, 0.6]),
      placed(0, [0.8, 1.2, 0], [0.1, 0.1, 0.1]),
    );
    const expected = await draw(scene, { ...frame, culling: false }, CHANNELS);
    for (let again = 0; again < 3; again++)
      expectSameChannels(await redraw(frame, CHANNELS), expected, frame);
    const { submitted, culled, rasterized } = await rasterizer.statistics();
    expect(Object.values({ ...culled, ...rasterized }).reduce((a, b) => a + b)).toBe(submitted);
    expect(culled.occlusion).toBeGreaterThan(0);
    const workShape = rasterizer.workShape === 'hardware' ? 'software' : 'hardware';
    const other = await ownRasterizer({ workShape, limits: { binnedTriangles: 20 } });
    expectSameChannels(await draw(scene, frame, CHANNELS, other), expected, frame);
  });
});

describe.each(['barrel', 'equirectangular'])('through the %s lens', (name) => {
  const frame = through(LENSES[name]);

  test('four samples see translucent and solid surfaces along their own rays', async () => {
    const [RED, GLASS] = [
      [1, 0, 0, 1],
      [0, 1, 0.5, 0.4],
    ];
    const scene = room(undefined, [
      { color: RED },
      { color: GLASS, alphaMode: 'blend', doubleSided: true },
    ]);
    const casters = scene.instances
      .slice(1)
      .map((instance) => lensCaster({ ...scene, instances: [instance] }, frame));
    const layersAt = (x: number, y: number) =>
      2 * casters.filter((cast) => cast(x, y).instance === 0).length;
    const pattern = [
      [-2, -6],
      [6, -2],
      [-6, 2],
      [2, 6],
    ];
    const counts = (x, y, shift = [0, 0]) =>
      pattern.map(([dx, dy]) =>
        layersAt(x - 0.5 + dx / 16 + shift[0], y - 0.5 + dy / 16 + shift[1]),
      );
    const expected = channelOf(frame, (x, y) => {
      const samples = counts(x, y).map((layers) => over([...Array(layers).fill(GLASS), RED]));
      return toBytes([0, 1, 2, 3].map((k) => samples.reduce((sum, each) => sum + each[k] / 4, 0)));
    });
    const where = channelOf(frame, (x, y) =>
      Number(
        [
          [-1, -1],
          [1, -1],
          [-1, 1],
          [1, 1],
        ].every(
          (shift) =>
            `${counts(
              x,
              y,
              shift.map((each) => each / 64),
            )}` === `${counts(x, y)}`,
        ),
      ),
    );
    const banded = await ownRasterizer({ limits: { layerBytes: 1, sampleBytes: 96 * 32 * 32 } });
    for (const using of [rasterizer, banded]) {
      const { color } = await draw(scene, { ...frame, samples: 4 }, ['color'], using);
      expectPixels(color, expected, frame, { where, tolerance: 0.8 });
    }
  });

  test('the mip level, the normal and the probe follow the ray', async () => {
    const texture = { image: noiseImage(512, 1) };
    const scene = room(undefined, [{ texture }, { texture }]);
    scene.meshes = scene.meshes.map((mesh) => ({ ...mesh, normals: undefined }));
    const seen = await draw(scene, { ...frame, view: 'mip' }, [
      'value',
      'normal',
      'triangle',
      'depth',
    ]);
    const cast = lensCaster(scene, frame);
    const hits = castFrame(scene, frame);
    const where = hits.map(({ decided }) => Number(decided));
    const levels = channelOf(frame, (x, y) => {
      const change = ([dx, dy]) => {
        const [from, to] = [-1, 1].map(
          (side) => cast(x - 0.5 + (side * dx) / 128, y - 0.5 + (side * dy) / 128).uv,
        );
        return 64 * Math.hypot(512 * (to[0] - from[0]), to[1] - from[1]);
      };
      return Math.min(Math.max(Math.log2(Math.max(change([1, 0]), change([0, 1]))), 0), 9);
    });
    expectPixels(seen.value, levels, frame, { where, tolerance: 0.02 });
    expectPixels(
      seen.normal,
      hits.flatMap(({ normal }) => [...normal]),
      frame,
      { where, tolerance: 1e-4 },
    );
    for (const [x, y] of [
      [48, 30],
      [3, 2],
      [90, 60],
      [20, 33],
    ]) {
      const { surface, history } = await rasterizer.probe(x, y);
      const winner = { triangle: seen.triangle[y * 96 + x], depth: seen.depth[y * 96 + x] };
      expect([surface, history[0]]).toMatchObject([winner, { ...winner, outcome: 'nearest' }]);
      expect(surface.uv).toEqual(cast(x, y).uv.map((value) => expect.closeTo(value, 3)));
    }
  });

  test('a line bends without a gap, and a point lands on its pixel', async () => {
    const level = {
      ...frame,
      camera: { ...frame.camera, gaze: [0, 0, -1], up: [0, 1, 0] },
      pointSize: 3,
    };
    const { pixelOf } = lensMapping(LENSES[name], level);
    const meshes = [
      { positions: Float32Array.of(-0.6, 0.4, -1, 0.6, 0.4, -1), topology: 'lines' },
      { positions: Float32Array.of(0.4, -0.3, -1), topology: 'points' },
    ];
    const { instance } = await draw({ meshes }, { ...level, lineWidth: 1.5 }, ['instance']);
    const at = (point: number[]) =>
      pixelOf(point)
        .map(Math.round)
        .reduce((x, y) => y * 96 + x);
    const curve = Array.from({ length: 111 }, (_, i) => at([-0.55 + i / 100, 0.4, -1]));
    expect(new Set(curve.map((pixel) => instance[pixel]))).toEqual(new Set([0]));
    expect(countOf(instance, 0)).toBeLessThan(2.2 * new Set(curve).size);
    expect([instance[at([0.4, -0.3, -1])], countOf(instance, 1)]).toEqual([
      1,
      expect.toSatisfy((n) => n >= 6 && n <= 16),
    ]);
  });

  test('a cut-out, the wireframe and the sizes of triangles are drawn', async () => {
    const scene = room(undefined, [{}, { color: [1, 1, 1, 0.2], alphaMode: 'mask' }]);
    const walls = { ...scene, instances: scene.instances.slice(0, 1) };
    const hits = castFrame(walls, frame);
    const { triangle, value } = await draw(scene, { ...frame, view: 'triangle-size' }, [
      'triangle',
      'value',
    ]);
    const where = hits.map(({ decided }) => Number(decided));
    expectPixels(
      triangle,
      hits.map((hit) => hit.triangle),
      frame,
      { where },
    );
    expect(value.every((area) => area > 0)).toBe(true);
    const { color } = await draw(walls, { ...frame, view: 'wireframe', lineWidth: 2 }, ['color']);
    const near = castFrame(walls, frame, 0.3).map(({ decided }) => Number(!decided));
    expectPixels(
      color,
      channelOf(frame, () => [255, 255, 255, 255]),
      frame,
      { where: near },
    );
    expect(countOf(color, 0) / 3).toBeGreaterThan(0.5 * hits.length);
  });
});

test('a lens without distortion costs nothing, and one with it is tabulated once', async () => {
  const textures = spyOn(rasterizer.device, 'createTexture');
  const expected = await draw(room(), through(LENSES.pinhole), CHANNELS);
  const uploads = () =>
    textures.mock.calls.splice(0).filter(([{ label }]) => /lens/.test(label)).length;
  const plain = through({ ...LENSES.pinhole, kind: 'opencv', distortion: [0, 0, 0, 0] });
  expectSameChannels(await redraw(plain, CHANNELS), expected, plain);
  expect(uploads()).toBe(0);
  rasterizer.render(through({ ...LENSES.barrel, fx: 71 }));
  expect(uploads()).toBe(3);
  rasterizer.render(through({ ...LENSES.barrel, fx: 71, near: 0.5 }, [1, 0, 0]));
  expect(uploads()).toBe(0);
});
