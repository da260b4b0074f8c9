// The same frame from the browser's render pipeline, and where it differs from ours.
import type { Scene } from 'rastrum';
import { COLOR_TOLERANCE, findDifference } from '../../reference/difference.ts';
import { createReferenceRenderer, type ReferenceRenderer } from '../../reference/renderer.ts';
import type { FrameRequest } from '../painter.ts';
import { polled } from '../polling.ts';
import { grouped } from '../ui/numbers.ts';

export interface Comparison {
  pipeline: ImageData;
  difference: ImageData;
  thumbnail: ImageData;
  /** A sentence with the count of differing pixels. */
  verdict: string;
  /** What the pipeline does differently in this scene. */
  notes: string[];
}

const THUMBNAIL_SIDE_PIXELS = 240;
const LIT_FROM_THE_EYE = 'Both pictures are lit from the eye, the pipeline’s only lighting.';

function caveats({ meshes, materials = [] }: Scene): string[] {
  const cases: [boolean, string][] = [
    [
      meshes.some(({ topology = 'triangles' }) => topology !== 'triangles'),
      'Lines and points are one pixel wide here, the pipeline’s only width.',
    ],
    [
      materials.some(({ alphaMode }) => alphaMode === 'blend'),
      'The pipeline blends in the order of drawing, not of depth.',
    ],
    [
      meshes.some(({ emissiveUvs }) => emissiveUvs),
      'The pipeline samples emissive textures with the base colour’s UVs.',
    ],
  ];
  return cases.filter(([applies]) => applies).map(([, sentence]) => sentence);
}

export class Comparer {
  readonly #clearColor: readonly number[];
  #held?: { renderer: ReferenceRenderer; madeFor: unknown[]; caveats: string[] };

  constructor(clearColor: readonly number[]) {
    this.#clearColor = clearColor;
  }

  async compare(
    device: GPUDevice,
    frame: FrameRequest,
    ours: Uint8ClampedArray,
  ): Promise<Comparison> {
    const { scene, size, camera } = frame;
    const madeFor = [device, scene, size.width, size.height];
    if (!this.#held?.madeFor.every((value, i) => value === madeFor[i])) {
      this.release();
      const options = { scene, ...size, clearColor: this.#clearColor };
      const renderer = await createReferenceRenderer(device, options);
      this.#held = { renderer, madeFor, caveats: caveats(scene) };
    }
    const { renderer, caveats: notes } = this.#held!;
    renderer.draw(camera);
    const theirs = await polled(device, renderer.readPicture());
    const full = findDifference(ours, theirs, size, 1);
    const step = Math.ceil(Math.max(size.width, size.height) / THUMBNAIL_SIDE_PIXELS);
    const small = findDifference(ours, theirs, size, step);
    const total = size.width * size.height;
    const percent = ((100 * full.differingPixels) / total).toFixed(2);
    const count = `${grouped(full.differingPixels)} of ${grouped(total)}`;
    return {
      pipeline: new ImageData(theirs, size.width),
      difference: new ImageData(full.rgba, full.width),
      thumbnail: new ImageData(small.rgba, small.width),
      verdict: `${count} pixels (${percent}%) differ by more than ${COLOR_TOLERANCE} of 255.`,
      notes: frame.physical ? [LIT_FROM_THE_EYE, ...notes] : notes,
    };
  }

  /** Frees the pipeline's copy of the scene. */
  release(): void {
    this.#held?.renderer.destroy();
    this.#held = undefined;
  }
}
