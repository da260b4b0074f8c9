import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { device } from '../support/device.ts';
import { CHANNELS, draw, rasterizer } from '../support/draw.ts';
import { NOTHING, rasterize } from '../../src/check/reference-rasterizer.ts';
import { toSrgb } from '../support/reference-sampler.ts';
import {
  BUSY_FRAME,
  busyScene,
  noiseImage,
  perspectiveFrame,
  pixelFrame,
  placed,
  sample,
  screenScene,
  wall,
} from '../support/scenes.ts';
import { screenTriangle } from '../support/screen-triangles.ts';
import { unlitScene } from '../support/sheets.ts';

const near = (values: number[], digits = 4) => values.map((value) => expect.closeTo(value, digits));

function pixelsOf({ width, height }, count: number) {
  return sample(fc.tuple(fc.nat(width - 1), fc.nat(height - 1)), count);
}

test('a probe agrees with the channels, and its history has the same winner to the bit', async () => {
  const scene = busyScene();
  scene.meshes.push(
    { positions: scene.meshes[1].positions.subarray(0, 450), topology: 'lines' },
    { positions: scene.meshes[1].positions, topology: 'points' },
  );
  scene.instances.push(
    placed(4, [-0.6, 1.5, 0], [0.4, 0.4, 0.4]),
    placed(5, [0.8, 1.6, 0], [0.5, 0.5, 0.5]),
  );
  const seen = await draw(scene, { ...BUSY_FRAME, lineWidth: 2, pointSize: 3 }, CHANNELS);
  const kinds = new Set();
  const { width } = BUSY_FRAME;
  const ofEachInstance = [...new Set(seen.instance)].map((each) => seen.instance.indexOf(each));
  const pixels = [
    ...ofEachInstance.map((i) => [i % width, Math.floor(i / width)]),
    ...pixelsOf(BUSY_FRAME, 30),
  ];
  for (const [x, y] of pixels) {
    const i = y * BUSY_FRAME.width + x;
    const { color, surface, history } = await rasterizer.probe(x, y);
    expect(color).toEqual([...seen.color.subarray(4 * i, 4 * i + 4)]);
    const winners = history.filter(({ outcome }) => outcome === 'nearest');
    kinds.add(surface?.topology).add(surface?.path).add(surface?.clipped);
    if (seen.instance[i] === NOTHING) {
      expect([surface, winners]).toEqual([undefined, []]);
      continue;
    }
    const winner = { instance: seen.instance[i], triangle: seen.triangle[i], depth: seen.depth[i] };
    expect(winners).toMatchObject([winner]);
    expect(surface).toMatchObject({
      ...winner,
      z: expect.closeTo(-seen.distance[i], 4),
      uv: near([...seen.uv.subarray(2 * i, 2 * i + 2)]),
      barycentric: near([...seen.barycentric.subarray(3 * i, 3 * i + 3)]),
    });
    surface.color
      .slice(0, 3)
      .forEach((value, k) => expect(Math.abs(toSrgb(value) - color[k])).toBeLessThan(1));
  }
  expect(kinds).toEqual(
    new Set([undefined, 'triangles', 'lines', 'points', 'small', 'large', true, false]),
  );
});

test('a probe follows each vertex through every space', async () => {
  const [n, f] = [-1, -9];
  const mesh = {
    positions: Float32Array.of(-1, -1, 0, 2, -1, -1, -1, 2, -3),
    uvs: Float32Array.of(0, 0, 1, 0, 0, 1),
    material: 0,
  };
  const materials = [{ texture: { image: noiseImage(2, 2) } }];
  const frame = perspectiveFrame(
    40,
    40,
    { eye: [5, 0, 1] },
    { fovY: Math.PI / 2, near: -n, far: -f },
  );
  await draw({ meshes: [mesh], materials, instances: [placed(0, [5, 0, -1])] }, frame, []);
  rasterizer.setInstanceMatrices(placed(0, [9, 9, 9]).matrix);
  const { surface } = await rasterizer.probe(17, 23);
  const cameras = [
    [-1, -1, -2],
    [2, -1, -3],
    [-1, 2, -5],
  ];
  const screens = cameras.map(([x, y, z]) => [19.5 - (20 * x) / z, 19.5 - (20 * y) / z]);
  const screenZ = (z: number) => n + f - (f * n) / z;
  cameras.forEach(([x, y, z], i) => {
    const canonical = [-x / z, -y / z, (2 * screenZ(z) - n - f) / (n - f)];
    expect(surface.vertices[i]).toEqual({
      object: [...mesh.positions.subarray(3 * i, 3 * i + 3)],
      world: near([x + 5, y, z + 1]),
      camera: near([x, y, z]),
      clip: near([...canonical, 1].map((value) => -z * value)),
      canonical: near(canonical),
      screen: near(screens[i]),
      snapped: screens[i].map((value) => Math.round(value * 256) / 256),
    });
  });
  const edgeValues = (points: number[][]) =>
    points.map((_, i) => {
      const [[ax, ay], [bx, by]] = [points[(i + 1) % 3], points[(i + 2) % 3]];
      return (bx - ax) * (16 - ay) - (by - ay) * (17 - ax);
    });
  const normalized = (values: number[]) => values.map((v) => v / values.reduce((a, b) => a + b));
  const onScreen = normalized(edgeValues(screens));
  const onSurface = normalized(onScreen.map((b, i) => b / cameras[i][2]));
  const z = onSurface.reduce((sum, b, i) => sum + b * cameras[i][2], 0);
  expect(surface).toMatchObject({
    edgeValues: near(edgeValues(surface.vertices.map(({ snapped }) => snapped))),
    fillRuleDecided: false,
    screenBarycentric: near(onScreen),
    barycentric: near(onSurface),
    affineUv: near(onScreen.slice(1)),
    uv: near(onSurface.slice(1)),
    z: expect.closeTo(z, 3),
    screenZ: expect.closeTo(screenZ(z), 3),
    mipLevel: 0,
  });
});

test('the history holds exactly the triangles that the reference puts over the pixel', async () => {
  const frame = pixelFrame(16, 16);
  const triangles = [4, 25].flatMap((reach) => sample(screenTriangle(frame, reach, 1 / 2), 150));
  const covers = triangles.map((triangle) => rasterize([triangle], frame));
  await draw(screenScene(triangles), frame, []);
  const outcomes = new Set();
  for (const [x, y] of pixelsOf(frame, 25)) {
    const { history } = await rasterizer.probe(x, y);
    const expected = [...triangles.keys()]
      .filter((i) => covers[i][16 * y + x] === 0)
      .sort((a, b) => triangles[a].distance - triangles[b].distance);
    const drawn = history.filter(({ outcome }) => outcome !== 'fill-rule');
    expect(drawn.map(({ triangle }) => triangle)).toEqual(expected);
    for (const { outcome } of history) outcomes.add(outcome);
  }
  expect(outcomes).toEqual(new Set(['nearest', 'tie', 'behind', 'fill-rule']));
});

test('on a shared edge the fill rule decides, and the history names the loser', async () => {
  const left = {
    corners: [
      [4.5, 0],
      [4.5, 8],
      [0, 4],
    ],
    distance: 1,
  };
  const right = {
    corners: [
      [4.5, 0],
      [4.5, 8],
      [8, 4],
    ],
    distance: 1,
  };
  await draw(screenScene([left, right] as never), pixelFrame(8, 8), []);
  const { surface, history } = await rasterizer.probe(4, 3);
  expect(surface).toMatchObject({ triangle: 1, fillRuleDecided: true });
  expect(history.map(({ outcome }) => outcome)).toEqual(['fill-rule', 'nearest']);
});

test('the history says why each surface lost', async () => {
  const at = (distance: number) =>
    wall(
      [-1, -2, 3, 1].map((v) => v * Math.abs(distance)),
      -distance,
    );
  const scene = unlitScene([
    { mesh: at(7) },
    { mesh: at(2000) },
    { mesh: at(0.05) },
    { mesh: at(-3) },
    { mesh: { ...at(1), indices: at(1).indices.toReversed() } },
    { mesh: at(2), material: { alphaMode: 'mask', color: [1, 1, 1, 0.2] } },
    { mesh: at(3), material: { alphaMode: 'blend', color: [1, 1, 1, 0.5] } },
    { mesh: at(5) },
    { mesh: at(5) },
  ]);
  await draw(scene, perspectiveFrame(9, 9), []);
  const { history, omitted } = await rasterizer.probe(4, 4);
  expect(history.map(({ instance, outcome }) => [instance, outcome])).toEqual([
    [2, 'clipped'],
    [4, 'back-facing'],
    [5, 'cut-out'],
    [6, 'nearest'],
    [7, 'seen-through'],
    [8, 'tie'],
    [0, 'behind'],
    [1, 'clipped'],
  ]);
  expect(history.map(({ distance }) => distance)).toEqual(near([0.05, 1, 2, 3, 5, 5, 7, 2000], 2));
  expect(omitted).toBe(0);
});

test('a probe reads back a few words, and gives the value of the view', async () => {
  await draw(
    { meshes: [wall([-9, -9, 9, 9], -3)] },
    { ...perspectiveFrame(300, 300), view: 'depth', depthAs: 'distance' },
    [],
  );
  const created = vi.spyOn(device, 'createBuffer');
  onTestFinished(() => created.mockRestore());
  expect((await rasterizer.probe(7, 290, { history: false })).value).toBeCloseTo(3, 5);
  expect(Math.max(...created.mock.calls.map(([{ size }]) => size))).toBeLessThan(1024);
});

test.each([
  [-1, 0],
  [0, 8],
  [0.5, 0],
  [NaN, 0],
])('the pixel (%d, %d) of an 8×8 frame is refused', async (x, y) => {
  await draw({ meshes: [] }, pixelFrame(8, 8), []);
  await expect(rasterizer.probe(x, y)).rejects.toMatchObject({ code: 'invalid-option' });
});
