import { describe, expect, test } from 'vitest';
import { channelOf, expectPixels, expectSameChannels } from '../support/compare.ts';
import { CHANNELS, draw, redraw } from '../support/draw.ts';
import { BUSY_FRAME, busyScene, pixelFrame } from '../support/scenes.ts';
import { placeOnSegment, sheet, unlitScene } from '../support/sheets.ts';

const FRAME = {
  ...pixelFrame(64, 48),
  view: 'wireframe',
  wireColor: [0, 1, 0, 1],
  lineWidth: 1.5,
} as const;
const [WIRE, RED, BLACK] = [
  [0, 255, 0, 255],
  [255, 0, 0, 255],
  [0, 0, 0, 255],
];

/** How far a pixel's centre lies inside the rectangle of the nearest edge; negative outside. */
function insideWires({ positions, indices }, x: number, y: number) {
  const corner = (i: number) => [positions[3 * indices[i]], -positions[3 * indices[i] + 1]];
  return Math.max(
    ...Array.from(indices, (_, i) => {
      const { across, along, length } = placeOnSegment(
        [x, y],
        corner(i),
        corner(i - (i % 3) + ((i + 1) % 3)),
      );
      return Math.min(FRAME.lineWidth / 2 - across, along * length, (1 - along) * length);
    }),
  );
}

describe.each([
  ['large', 1],
  ['small', 4],
])('on the %s path', (_, cells) => {
  // The front sheet is steep, so its own wires need the allowance for slope.
  const front = {
    ...sheet([5.3, 4.1, 41.3, 36.1], [20, 3, 2], cells),
    material: { color: [1, 0, 0, 1] },
  };
  const back = { ...sheet([20.2, 12.6, 60.2, 44.6], [500], cells), material: front.material };

  test.each([
    ['overlay', RED, false],
    ['hidden-line', BLACK, false],
    ['see-through', BLACK, true],
  ] as const)('%s draws the edges that it should', async (wireframe, fill, showsHidden) => {
    const { color } = await draw(unlitScene([front, back]), { ...FRAME, wireframe }, ['color']);
    const expected = channelOf(FRAME, (x, y) => {
      const backShows = showsHidden || front.distanceAt(x, y) === Infinity;
      if (insideWires(front.mesh, x, y) > 0 || (backShows && insideWires(back.mesh, x, y) > 0))
        return WIRE;
      return Math.min(front.distanceAt(x, y), back.distanceAt(x, y)) < Infinity ? fill : BLACK;
    });
    const where = channelOf(FRAME, (x, y) =>
      Number([front, back].every(({ mesh }) => Math.abs(insideWires(mesh, x, y)) > 0.02)),
    );
    expectPixels(color, expected, FRAME, { where });
  });

  test('the edges of a culled back face show only when seeing through', async () => {
    const scene = unlitScene([{ mesh: { ...back.mesh, indices: back.mesh.indices.toReversed() } }]);
    const hasWire = async (wireframe) =>
      (await draw(scene, { ...FRAME, wireframe }, ['color'])).color.some(
        (value, i) => i % 4 === 1 && value > 0,
      );
    expect([await hasWire('hidden-line'), await hasWire('see-through')]).toEqual([false, true]);
  });
});

test.each(['overlay', 'see-through'] as const)(
  'in the %s style culling changes no pixel, and the channels are those of the surfaces',
  async (wireframe) => {
    const channels = await draw(busyScene(), BUSY_FRAME, ['depth', 'triangle', 'instance']);
    const frame = { ...BUSY_FRAME, view: 'wireframe', wireframe } as const;
    const culled = await redraw(frame, CHANNELS);
    expectSameChannels(culled, channels, frame);
    expectSameChannels(await redraw({ ...frame, culling: false }, CHANNELS), culled, frame);
  },
);
