// Firefox's render pipeline on lavapipe snaps to 1/256 pixel as we do. SwiftShader's uses 1/16.
import { expect, test } from 'vitest';
import { countOf, expectPixels } from '../support/compare.ts';
import { draw, rasterizer } from '../support/draw.ts';
import { NOTHING } from '../../src/check/reference-rasterizer.ts';
import { drawWithRenderPipeline } from '../support/render-pipeline.ts';
import { noiseImage, pixelFrame, sample, screenMesh } from '../support/scenes.ts';
import { HALF_PIXEL_STEP, screenTriangle } from '../support/screen-triangles.ts';

// A power of two, so that the pipeline's viewport transform is exact.
const FRAME = pixelFrame(256, 256);

test.each([
  [1, 1 / 256, 20_000],
  [6, 1 / 256, 3000],
  [6, HALF_PIXEL_STEP, 3000],
  [40, 1 / 256, 200],
  [40, HALF_PIXEL_STEP, 200],
  [120, 1 / 256, 150],
])(
  "triangles of reach %d px on a grid of %d cover the render pipeline's pixels",
  async (reach, step, count) => {
    // Inside the frame, since the pipeline may clip at its sides.
    const triangles = sample(screenTriangle(FRAME, reach, step), count).filter(({ corners }) =>
      corners.flat().every((value) => value >= 0 && value <= FRAME.width),
    );
    // The pipeline reports the triangle through a UV that is constant over it.
    const uvs = Float32Array.from(
      { length: 6 * triangles.length },
      (_, i) => Math.floor(i / 6) + 1,
    );
    const indices = Uint32Array.from({ length: 3 * triangles.length }, (_, i) => i);
    const mesh = { positions: screenMesh(triangles).positions, uvs, indices };
    const { triangle } = await draw({ meshes: [mesh] }, FRAME, ['triangle']);
    const { uv } = await drawWithRenderPipeline(mesh, noiseImage(1, 1), FRAME);
    expectPixels(
      triangle,
      triangle.map((_, i) => Math.round(uv[2 * i]) - 1),
      FRAME,
    );
    expect(triangle.length - countOf(triangle, NOTHING)).toBeGreaterThan(1000);
    expect(
      (await rasterizer.statistics()).rasterized[reach < 8 ? 'small' : 'large'],
    ).toBeGreaterThan(0);
  },
);
