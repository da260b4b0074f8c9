import { expect, test } from 'vitest';
import { vec2d, vec3d } from 'wgpu-matrix';
import { channelOf, countOf, expectPixels } from '../support/compare.ts';
import { draw } from '../support/draw.ts';
import { castRays } from '../support/ray-caster.ts';
import { createSampler, FILTER_TOLERANCE } from '../support/reference-sampler.ts';
import { drawWithRenderPipeline } from '../support/render-pipeline.ts';
import { ball, floor, noiseImage, perspectiveFrame, placed } from '../support/scenes.ts';

const FRAME = perspectiveFrame(128, 128, {}, { fovY: Math.PI / 2 });
const FOCAL_PIXELS = 64;

/**
 * Places a mesh, then slides each vertex to the nearest pixel corner. A render pipeline may snap
 * as coarsely as 1/16 pixel, which would otherwise be most of the difference.
 */
function onPixelGrid(mesh, { matrix }) {
  const positions = mesh.positions.slice();
  for (let i = 0; i < positions.length; i += 3) {
    const [x, y, z] = vec3d.transformMat4(positions.subarray(i), matrix);
    const slide = (value: number) => (Math.round((value * FOCAL_PIXELS) / z) * z) / FOCAL_PIXELS;
    positions.set([slide(x), slide(y), z], i);
  }
  return { ...mesh, positions, material: 0 };
}

/**
 * A render pipeline takes its mip level from UV differences within 2×2 pixels, where ours is
 * analytic. This is how far each colour value moves over the differences around its pixel.
 */
function mipUncertainty(uv: Float32Array, image) {
  const sampleAt = createSampler({ image });
  const uvAt = (pixel: number) => [uv[2 * pixel], uv[2 * pixel + 1]];
  const texels = (from: number, to: number) => image.width * vec2d.distance(uvAt(from), uvAt(to));
  const { width } = FRAME;
  return (index: number) => {
    const pixel = index >> 2;
    const values = [pixel, pixel - 1, pixel - width, pixel - width - 1].map((corner) => {
      const footprint = Math.max(texels(corner, corner + 1), texels(corner, corner + width));
      return sampleAt(uvAt(pixel), footprint)[index & 3];
    });
    return Math.max(...values) - Math.min(...values);
  };
}

test.each([
  [
    'a floor that passes under the eye',
    floor(12, 6, -12, [0, 0, 6, 4]),
    placed(0, [0, -3, 0], [1, 1, 1], 0.4),
  ],
  ['a ball', ball(1), placed(0, [0.1, 0, -1.6], [1, 1, 1], 1)],
])("%s agrees with the browser's render pipeline away from edges", async (_, shape, instance) => {
  const [mesh, image] = [onPixelGrid(shape, instance), noiseImage(64, 64)];
  const scene = { meshes: [mesh], materials: [{ texture: { image }, unlit: true }] };
  const actual = await draw(scene, FRAME, ['depth', 'uv', 'color']);
  const expected = await drawWithRenderPipeline(mesh, image, FRAME);
  const { interior } = castRays(scene, FRAME, 1);
  const offBorder = channelOf(FRAME, (x, y) => Number(Math.min(x, y) > 1 && Math.max(x, y) < 127));
  const where = interior.map((flag, pixel) => flag & offBorder[pixel]);
  expect(countOf(where, 1)).toBeGreaterThan(2000);

  const uncertainty = mipUncertainty(expected.uv, image);
  const color = (index: number) => FILTER_TOLERANCE + uncertainty(index);
  for (const [label, tolerance] of Object.entries({ depth: 1e-6, uv: 1e-4, color })) {
    expectPixels(actual[label], expected[label], FRAME, { where, label, tolerance });
  }
});
