// Scenarios of the Khronos Group's render-fidelity comparison, against its viewer's pictures.
import { loadEnvironment, loadModel } from 'rastrum/loaders';
import { beforeAll, expect, test } from 'vitest';
import { draw } from '../support/draw.ts';
import { lit } from '../support/light.ts';

const FOLDER = new URL('/fidelity/', location.href);
const scenarios = await (await fetch(new URL('scenarios.json', FOLDER))).json();

async function readGolden(path: string) {
  const image = await createImageBitmap(await (await fetch(new URL(path, FOLDER))).blob());
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d', {
    willReadFrequently: true,
  })!;
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height).data;
}

/** The mean of some pixels over white, and then of their alpha. */
function overWhite(rgba: Uint8ClampedArray, pixels: number[]) {
  const mean = [255, 255, 255, 0];
  for (const i of pixels) {
    const share = rgba[4 * i + 3] / 255 / pixels.length;
    for (let k = 0; k < 3; k++) mean[k] += (rgba[4 * i + k] - 255) * share;
    mean[3] += share;
  }
  return mean;
}

/** `ours` is twice as wide and as high. */
function compare(ours: Uint8ClampedArray, golden: Uint8ClampedArray, width: number) {
  let [squares, drawn, both, either] = [0, 0, 0, 0];
  for (let i = 0; i < golden.length / 4; i++) {
    const first = 4 * i - 2 * (i % width);
    const a = overWhite(ours, [first, first + 1, first + 2 * width, first + 2 * width + 1]);
    const b = overWhite(golden, [i]);
    both += Number(a[3] > 0.5 && b[3] > 0.5);
    either += Number(a[3] > 0.5 || b[3] > 0.5);
    if (a[3] === 0) continue;
    const [red, green, blue] = a.map((value, k) => value - b[k]);
    const y = 0.2989 * red + 0.5866 * green + 0.1145 * blue;
    const inPhase = 0.596 * red - 0.2742 * green - 0.3218 * blue;
    const quadrature = 0.2115 * red - 0.5226 * green + 0.3111 * blue;
    squares += (0.5053 * y ** 2 + 0.299 * inPhase ** 2 + 0.1957 * quadrature ** 2) ** 2;
    drawn++;
  }
  return { decibels: 10 * Math.log10(Math.sqrt(squares / drawn) / 35215), overlap: both / either };
}

beforeAll(async () =>
  lit.setEnvironment(await loadEnvironment(new URL('lightroom_14b.hdr', FOLDER))),
);

test.for(scenarios)(
  '$name reaches its mark',
  async ({ model, golden, camera, width, height, backdrop, mark }, { annotate }) => {
    const { scene } = await loadModel(new URL(model, FOLDER));
    const look = { lighting: 'physical', toneMapping: 'aces', backdrop, clearColor: [0, 0, 0, 0] };
    const frame = { ...look, camera, width: 2 * width, height: 2 * height, samples: 4 };
    const { color } = await draw(scene, frame, ['color'], lit);
    const { decibels, overlap } = compare(color, await readGolden(golden), width);
    await annotate(`${decibels.toFixed(1)} dB`);
    expect(decibels).toBeLessThanOrEqual(mark);
    expect(overlap).toBeGreaterThanOrEqual(0.97);
  },
);
