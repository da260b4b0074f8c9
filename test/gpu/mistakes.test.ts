import { createRasterizer } from 'rastrum';
import { OrthographicCamera, PerspectiveCamera } from 'three';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import { device } from '../support/device.ts';
import { draw, ownRasterizer, rasterizer, redraw } from '../support/draw.ts';
import { perspectiveFrame, placed, wall } from '../support/scenes.ts';

const FRAME = perspectiveFrame(1, 1, { eye: [0, 0, 5] });
const NEAR = wall([-1, -1, 1, 1], 1);
const WALLS = { meshes: [wall([-1, -1, 1, 1], -1), NEAR] };
const HERE = placed(0, [0, 0, 0]);
const through = (matrix, depth) => ({
  ...FRAME,
  camera: { ...FRAME.camera, projection: { kind: 'matrix', matrix, depth } },
});

let warn;
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => warn.mockRestore());
const warnings = () => warn.mock.calls.map(([text]) => text);

// At a distance of 4, between planes at 1 and 9.
const [IN_PERSPECTIVE, IN_PARALLEL] = [(1 / 4 - 1 / 9) / (1 - 1 / 9), 5 / 8];
test.each([
  ['opengl', new PerspectiveCamera(50, 1, 1, 9).projectionMatrix.elements, IN_PERSPECTIVE],
  ['opengl', new OrthographicCamera(-1, 1, 1, -1, 1, 9).projectionMatrix.elements, IN_PARALLEL],
  ['webgpu', mat4d.perspective(1, 1, 1, 9), IN_PERSPECTIVE],
  ['webgpu', mat4d.perspective(1, 1, 1, Infinity), 1 / 4],
  ['webgpu', mat4d.ortho(-1, 1, -1, 1, 1, 9), IN_PARALLEL],
  ['reversed', mat4d.perspectiveReverseZ(1, 1, 1, 9), IN_PERSPECTIVE],
  ['reversed', mat4d.perspectiveReverseZ(1, 1, 1), 1 / 4],
])(
  'a matrix of the convention %s (%#) shows the nearest surface',
  async (name, matrix, expected) => {
    const { instance, distance, depth } = await draw(WALLS, through(matrix, name), [
      'instance',
      'distance',
      'depth',
    ]);
    expect(instance[0]).toBe(1);
    expect(distance[0]).toBeCloseTo(4, 5);
    expect(depth[0]).toBeCloseTo(expected, 6);
    expect(warnings()).toEqual([]);
  },
);

test('a matrix that orders depths backwards draws as it says, with one warning', async () => {
  const frame = through(mat4d.perspective(1, 1, 1, 9));
  await draw(WALLS, frame, []);
  expect((await redraw(frame, ['instance'])).instance[0]).toBe(0);
  expect(warnings()).toEqual([expect.stringMatching(/backwards.*'opengl'.*'webgpu'/)]);
});

test.each([
  ['veiw', 'view', () => rasterizer.render({ ...FRAME, veiw: 'depth' })],
  ['clearcolor', 'clearColor', () => rasterizer.render({ ...FRAME, clearcolor: [1, 1, 1, 1] })],
  ['sample', 'samples', () => rasterizer.render({ ...FRAME, sample: 4 })],
  [
    'index',
    'indices',
    () => rasterizer.setScene({ meshes: [{ positions: new Float32Array(9), index: [0, 1, 2] }] }),
  ],
  [
    'normal',
    'normals',
    () => rasterizer.setScene({ meshes: [{ positions: new Float32Array(9), normal: [] }] }),
  ],
  [
    'baseColor',
    'color',
    () => rasterizer.setScene({ meshes: [], materials: [{ baseColor: [1, 0, 0, 1] }] }),
  ],
  [
    'colour',
    'color',
    () => rasterizer.setScene({ meshes: [], materials: [{ colour: [1, 0, 0, 1] }] }),
  ],
  ['material', 'materials', () => rasterizer.setScene({ meshes: [], material: [] })],
  [
    'hidden',
    'visible',
    () => rasterizer.setScene({ meshes: [NEAR], instances: [HERE, { ...HERE, hidden: true }] }),
  ],
  ['canvs', 'canvas', () => ownRasterizer({ canvs: 1 })],
])('the key %s is told of once, with %s', async (key, meant, call) => {
  await call();
  await call();
  expect(warnings()).toEqual([expect.stringMatching(`"${key}".*mean ${meant}\\?`)]);
});

test('right calls, and data with keys of the caller’s own, get no warning', async () => {
  const scene = {
    meshes: [{ ...NEAR, id: 7, userData: {} }],
    materials: [{ uuid: 'a' }],
    instances: [{ ...HERE, name: 'c', visible: false, id: 8 }],
    title: 'b',
  };
  await draw(scene, FRAME, []);
  const next = rasterizer.setScene(WALLS);
  rasterizer.render(FRAME);
  await next;
  await ownRasterizer({ maps: false });
  expect(warnings()).toEqual([]);
});

test('the meshes of a scene that no instance uses are told of together, once', async () => {
  const scene = { meshes: [NEAR, NEAR, NEAR], instances: [HERE] };
  await rasterizer.setScene(scene);
  await rasterizer.setScene(scene);
  expect(warnings()).toEqual([expect.stringMatching(/meshes\[1\] and 1 more.*scene\.instances/)]);
});

test('a bare canvas, a null canvas and a frame before the first scene are told of', async () => {
  (await createRasterizer(Object.assign(document.createElement('canvas'), { device }))).destroy();
  const own = await ownRasterizer({ canvas: null });
  const pending = own.setScene(WALLS);
  own.render(FRAME);
  await pending;
  expect(warnings()).toEqual(
    [/\(\{ canvas \}\)/, /canvas is null/, /await setScene/].map((each) =>
      expect.stringMatching(each),
    ),
  );
});

test.each([
  [
    () => rasterizer.render({ ...FRAME, camera: { eye: [0, 0, 5], target: [0, 0, 0] } }),
    /lookAt\(\{ eye, target \}\)/,
  ],
  [() => rasterizer.render({ width: 1, height: 1 }), /frameScene/],
  [() => rasterizer.render(through(mat4d.identity(), 'gl')), /depth is gl.*opengl/],
  [() => rasterizer.setScene({ scene: WALLS, warnings: [] }), /model\.scene/],
  [() => rasterizer.setScene(Promise.resolve()), /await/],
  [() => rasterizer.setScene([NEAR]), /\{ meshes: \[mesh\] \}/],
])('error %# says what to write', async (call, advice) => {
  await expect(async () => call()).rejects.toThrow(advice);
});

test.each(
  [new Uint8Array(1e5), 'x'.repeat(1e5), [Array(1e5).fill(1)], Object.create(null)].map((each) => [
    each,
  ]),
)('no message quotes the whole of odd value %#', async (odd) => {
  const { camera } = FRAME;
  const calls = [
    ...['width', 'view', 'clearColor', 'lineWidth', 'range'].map(
      (key) => () => rasterizer.render({ ...FRAME, [key]: odd }),
    ),
    ...[
      { eye: odd },
      { projection: { kind: odd } },
      { projection: { ...camera.projection, near: odd } },
    ].map((change) => () => rasterizer.render({ ...FRAME, camera: { ...camera, ...change } })),
    ...['topology', 'material'].map(
      (key) => () => rasterizer.setScene({ meshes: [{ ...NEAR, [key]: odd }] }),
    ),
    ...['color', 'alphaMode'].map(
      (key) => () => rasterizer.setScene({ meshes: [], materials: [{ [key]: odd }] }),
    ),
    () => rasterizer.read(odd),
  ];
  for (const call of calls) {
    const error = await (async () => call())().catch((thrown) => thrown);
    expect(error.name).toBe('RastrumError');
    expect(error.message.length).toBeLessThan(500);
  }
});
