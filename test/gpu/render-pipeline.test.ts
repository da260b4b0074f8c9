import { expect, test } from 'vitest';
import { countOf, expectPixels } from '../support/compare.ts';
import { draw } from '../support/draw.ts';
import { castRays } from '../support/ray-caster.ts';
import { drawWithRenderPipeline } from '../support/render-pipeline.ts';
import { ball, floor, noiseImage, perspectiveFrame } from '../support/scenes.ts';

/** The coarsest grid that a render pipeline may snap to. */
const SNAP_PIXELS = 1 / 16;

/** How much a value changes over one pixel across plus one pixel down. */
function slopeOf(channel: ArrayLike<number>, { width, height }, index: number) {
  const valuesPerPixel = channel.length / (width * height);
  const change = (step: number) => Math.abs(channel[index + step] - channel[index]) || 0;
  const along = (step: number) => Math.max(change(step), change(-step));
  return along(valuesPerPixel) + along(valuesPerPixel * width);
}

test.each([
  [
    'a floor that passes under the eye',
    floor(30, 10, -30, [0, 0, 12, 8]),
    [0, 2, 0],
    [0.3, -0.6, -1],
  ],
  ['a ball', ball(1), [0.5, 0.8, 1.8], [-0.5, -0.8, -1.8]],
])("%s agrees with the browser's render pipeline away from edges", async (_, mesh, eye, gaze) => {
  const frame = perspectiveFrame(128, 96, { eye, gaze });
  const image = noiseImage(64, 64);
  const scene = {
    meshes: [{ ...mesh, material: 0 }],
    materials: [{ texture: { image }, unlit: true }],
  };
  const actual = await draw(scene, frame, ['depth', 'uv', 'color']);
  const expected = await drawWithRenderPipeline(mesh, image, frame);
  const where = castRays(scene, frame, 1).interior;
  expect(countOf(where, 1)).toBeGreaterThan(2000);

  // Beyond rounding, the two may differ by what snapping moves. The render pipeline also takes
  // its mip level from differences within 2×2 pixels, where ours is exact.
  for (const [label, rounding] of Object.entries({ depth: 1e-6, uv: 1e-5, color: 4 })) {
    const tolerance = (i: number) => rounding + SNAP_PIXELS * slopeOf(expected[label], frame, i);
    expectPixels(actual[label], expected[label], frame, { where, label, tolerance });
  }
});
