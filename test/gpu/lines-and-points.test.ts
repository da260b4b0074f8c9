import fc from 'fast-check';
import { expect, test } from 'vitest';
import { channelOf, countOf, expectPixels, expectSameChannels } from '../support/compare.ts';
import { CHANNELS, draw, ownRasterizer, rasterizer, redraw } from '../support/draw.ts';
import { NOTHING, rasterize } from '../../src/check/reference-rasterizer.ts';
import { toSrgb } from '../support/reference-sampler.ts';
import { perspectiveFrame, pixelFrame, sample, uniform, wall } from '../support/scenes.ts';
import { screenTriangle } from '../support/screen-triangles.ts';
import { placeOnSegment, sheet, unlitScene } from '../support/sheets.ts';

const FRAME = pixelFrame(48, 40);

function screenPrimitives(topology, primitives: { corners; distance }[]) {
  const positions = primitives.flatMap(({ corners, distance }) =>
    corners.flatMap(([x, y]) => [x, -y, -distance]),
  );
  return { meshes: [{ positions: Float32Array.from(positions), topology }] };
}

/** The reference's winners, for rectangles given by four corners in order. */
function rasterizeRectangles(rectangles: { corners; distance }[]) {
  const halves = rectangles.flatMap(({ corners: [a, b, c, d], distance }) => [
    { corners: [a, b, c], distance },
    { corners: [a, c, d], distance },
  ]);
  return rasterize(halves, FRAME).map((half) => (half === NOTHING ? half : half >> 1));
}

test.each([
  [3, 1, 1 / 256],
  [5, 2, 1 / 2],
  [30, 1, 1 / 2],
  [30, 4.5, 1 / 256],
  [3000, 1, 1 / 256],
])(
  'lines of reach %d px and width %d cover their rectangles exactly',
  async (reach, lineWidth, step) => {
    const lines = sample(screenTriangle(FRAME, reach, step), reach > 100 ? 400 : 60).map(
      ({ corners: [p, q], distance }) => ({ corners: [p, q], distance }),
    );
    const rectangles = lines.map(({ corners: [[ax, ay], [bx, by]], distance }) => {
      const length = Math.hypot(bx - ax, by - ay) || 1;
      const [nx, ny] = [ay - by, bx - ax].map(
        (v) => Math.round((128 * lineWidth * v) / length) / 256,
      );
      const corners = [
        [ax - nx, ay - ny],
        [ax + nx, ay + ny],
        [bx + nx, by + ny],
        [bx - nx, by - ny],
      ];
      return { corners, distance };
    });
    const { triangle } = await draw(screenPrimitives('lines', lines), { ...FRAME, lineWidth }, [
      'triangle',
    ]);
    expect(countOf(triangle, NOTHING)).toBeLessThan(triangle.length);
    expectPixels(triangle, rasterizeRectangles(rectangles), FRAME);
    const { rasterized } = await rasterizer.statistics();
    expect(rasterized[reach < 10 ? 'small' : 'large']).toBeGreaterThan(0);
  },
);

test.each([0.5, 1, 2, 3.25, 15, 21])(
  'points of size %d cover their squares exactly',
  async (pointSize) => {
    const points = [1 / 2, 1 / 256]
      .flatMap((step) =>
        sample(screenTriangle(FRAME, 12, step), Math.ceil(300 / pointSize ** 2) + 3),
      )
      .map(({ corners: [p], distance }) => ({ corners: [p], distance }));
    const h = pointSize / 2;
    const squares = points.map(({ corners: [[x, y]], distance }) => ({
      corners: [
        [x - h, y - h],
        [x - h, y + h],
        [x + h, y + h],
        [x + h, y - h],
      ],
      distance,
    }));
    const { triangle } = await draw(screenPrimitives('points', points), { ...FRAME, pointSize }, [
      'triangle',
    ]);
    expectPixels(triangle, rasterizeRectangles(squares), FRAME);
  },
);

test.each(['lines', 'points'])(
  'wide %s that lie just outside the frame reach into it',
  async (topology) => {
    const outside = [
      {
        corners: [
          [-4, 10],
          [-4, 30],
        ],
        distance: 1,
      },
    ];
    const frame = { ...FRAME, lineWidth: 12, pointSize: 12 };
    const { instance } = await draw(screenPrimitives(topology, outside), frame, ['instance']);
    expect(countOf(instance, 0)).toBe(2 * (topology === 'lines' ? 20 : 24));
  },
);

test('a point has its own colour and UV, and is clipped by its centre', async () => {
  const mesh = {
    topology: 'points',
    positions: Float32Array.of(0, 0, -2, 0, 0, -0.05, 0, 0, 3, 0, 0, -2000, NaN, 0, -1),
    colors: Float32Array.from({ length: 20 }, (_, i) => [0.2, 0.5, 1, 1][i] ?? 1),
    uvs: Float32Array.from({ length: 10 }, (_, i) => 0.25 * (i + 1)),
  } as const;
  const frame = { ...perspectiveFrame(2, 2), pointSize: 2 };
  const seen = await draw({ meshes: [mesh] }, frame, CHANNELS);
  const colors = channelOf(frame, () => [0.2, 0.5, 1, 1].map(toSrgb));
  expectPixels(seen.color, colors, frame, { tolerance: 0.6 });
  expectPixels(
    seen.uv,
    channelOf(frame, () => [0.25, 0.5]),
    frame,
  );
  expectPixels(
    seen.barycentric,
    channelOf(frame, () => [1, 0, 0]),
    frame,
  );
  expectPixels(
    seen.distance,
    channelOf(frame, () => 2),
    frame,
    { tolerance: 1e-5 },
  );
  expect((await rasterizer.statistics()).culled.nonFinite).toBe(1);
});

test.each([
  ['in front of the eye', [-1, -0.6, -2], [6, 3, -20]],
  ['from behind the eye', [-0.7, -0.6, 3], [3, 1, -20]],
  ['to behind the eye', [3, 1, -20], [-0.7, -0.6, 3]],
  ['a few pixels long', [-0.1, 0, -2], [0.5, 0.3, -9]],
])('along a line %s, UV, colour and distance follow λ⁻¹', async (_, a, b) => {
  const frame = { ...perspectiveFrame(96, 96, {}, { fovY: Math.PI / 2 }), lineWidth: 3 };
  const mesh = {
    topology: 'lines',
    positions: Float32Array.of(...a, ...b),
    uvs: Float32Array.of(0, 2, 1, 0),
    colors: Float32Array.of(1, 0, 0, 1, 0, 0, 1, 1),
  } as const;
  const seen = await draw({ meshes: [mesh] }, frame, CHANNELS);
  // The part that is at least one unit in front holds all that the frame shows.
  const [s0, s1] = [a, b].map((end, i) => (end[2] < -1 ? i : (-0.2 - a[2]) / (b[2] - a[2])));
  const at = (s: number) => a.map((value, k) => value + s * (b[k] - value));
  const [z0, z1] = [at(s0)[2], at(s1)[2]];
  const [p, q] = [at(s0), at(s1)].map(([x, y, z]) => [48 - (48 * x) / z, 48 + (48 * y) / z]);
  const place = (x: number, y: number) => placeOnSegment([x, y], p, q);
  const sAt = (x: number, y: number) => {
    const t = place(x, y).along;
    return s0 + ((s1 - s0) * z0 * t) / (z1 - (z1 - z0) * t);
  };
  const margin = (x: number, y: number) => {
    const { across, along, length } = place(x, y);
    return Math.min(1.5 - across, along * length, (1 - along) * length);
  };
  const decided = channelOf(frame, (x, y) => Number(Math.abs(margin(x, y)) > 0.02));
  const ids = channelOf(frame, (x, y) => (margin(x, y) > 0 ? 0 : NOTHING));
  expectPixels(seen.triangle, ids, frame, { where: decided });
  const where = channelOf(frame, (x, y) => Number(margin(x, y) > 0.02));
  const uv = channelOf(frame, (x, y) => [sAt(x, y), 2 - 2 * sAt(x, y)]);
  expectPixels(seen.uv, uv, frame, { where, tolerance: 1e-4 });
  const color = channelOf(frame, (x, y) => [1 - sAt(x, y), 0, sAt(x, y), 1].map(toSrgb));
  expectPixels(seen.color, color, frame, { where, tolerance: 0.6 });
  const distance = channelOf(frame, (x, y) => -at(sAt(x, y))[2]);
  expectPixels(seen.distance, distance, frame, { where, tolerance: (i) => 5e-3 * distance[i] });
});

test('a line that pierces a surface is hidden behind it', async () => {
  const line = { topology: 'lines', positions: Float32Array.of(0, -20.5, -1, 48, -20.5, -49) };
  const scene = unlitScene([sheet([0, 0, 48, 40], [25]), { mesh: line }]);
  const { instance } = await draw(scene, FRAME, ['instance']);
  expectPixels(
    instance,
    channelOf(FRAME, (x, y) => Number(y === 20.5 && x < 24)),
    FRAME,
  );
});

test('culling and full bins change no pixel of lines and points', async () => {
  const corner = fc.tuple(uniform(-6, 6), uniform(-6, 6), uniform(-12, 2));
  const positions = Float32Array.from(sample(corner, 12_000).flat());
  const meshes = [
    { topology: 'points', positions },
    { topology: 'lines', positions: positions.subarray(0, 600) },
    wall([-9, -9, 0, 9], -3),
  ] as const;
  const frame = { ...perspectiveFrame(80, 60), lineWidth: 2, pointSize: 3 };
  const expected = await draw({ meshes: [...meshes] }, { ...frame, culling: false }, CHANNELS);
  expectSameChannels(await redraw(frame, CHANNELS), expected, frame);
  const limited = await ownRasterizer({
    limits: { binnedTriangles: 5, batchClusters: 9 },
  });
  expectSameChannels(
    await draw({ meshes: [...meshes] }, frame, CHANNELS, limited),
    expected,
    frame,
  );
  expect((await limited.statistics()).spilled).toBeGreaterThan(0);
});

test.each([
  { lineWidth: 0 },
  { pointSize: NaN },
  { pointSize: 257 },
  { samples: 2 },
  { wireframe: 'x' },
])('the option %o is refused by name', (option) => {
  expect(() => rasterizer.render({ ...FRAME, ...option } as never)).toThrow(Object.keys(option)[0]);
});
