import type { Scene } from 'rastrum';
import { expect, onTestFinished, test, vi } from 'vitest';
import { mat4d } from 'wgpu-matrix';
import page from '../../docs/recipes.md?raw';
import { addMesh, show } from '../../examples/edit-scene.ts';
import editScene from '../../examples/edit-scene.ts?raw';
import { frameSize, pick } from '../../examples/pick.ts';
import picking from '../../examples/pick.ts?raw';
import { toonShading } from '../../examples/toon.ts';
import toon from '../../examples/toon.ts?raw';
import { channelOf, expectPixels } from '../support/compare.ts';
import { device } from '../support/device.ts';
import { ownRasterizer, rasterizer, redraw } from '../support/draw.ts';
import { download } from '../support/render-pipeline.ts';
import { ball, pixelFrame, screenRectangle } from '../support/scenes.ts';

const NOTHING = 0xffffffff;

test('the page of recipes shows the code that these tests run', () => {
  const blocks = Array.from(page.matchAll(/^```ts\n(.*?)^```/gms), ([, code]) => code);
  expect(blocks).toEqual([picking, editScene, toon]);
});

test.each([1, 1.5, 2])('picking finds the pixel at a pixel ratio of %d', async (ratio) => {
  const canvas = document.body.appendChild(document.createElement('canvas'));
  canvas.style.cssText = 'position: fixed; left: 30px; top: 20px; width: 16px; height: 8px';
  vi.stubGlobal('devicePixelRatio', ratio);
  onTestFinished(() => {
    canvas.remove();
    vi.unstubAllGlobals();
  });
  const { width, height } = frameSize(canvas);
  expect([width, height]).toEqual([16 * ratio, 8 * ratio]);

  // Each pixel has an instance of its own, except the last.
  const instances = Array.from({ length: width * height - 1 }, (_, i) => ({
    mesh: 0,
    matrix: mat4d.translation([i % width, -Math.floor(i / width), 0]),
  }));
  const own = await ownRasterizer({ canvas });
  await own.setScene({ meshes: [screenRectangle([0, 0, 1, 1])], instances });
  own.render(pixelFrame(width, height));
  const instanceAt = async (x: number, y: number) => {
    const [clientX, clientY] = [30 + x / ratio, 20 + y / ratio];
    return (await pick(own, canvas, new PointerEvent('pointerdown', { clientX, clientY })))
      ?.instance;
  };
  expect(await instanceAt(0.1, 0.1)).toBe(0);
  expect(await instanceAt(11.9, 5.9)).toBe(5 * width + 11);
  expect(await instanceAt(width - 0.5, height - 0.5)).toBeUndefined();
  expect(await instanceAt(-0.5, 1)).toBeUndefined();
  expect(await instanceAt(1, height + 0.5)).toBeUndefined();
});

test('a mesh is added and hidden, and stays hidden when another is added', async () => {
  const frame = pixelFrame(8, 2);
  const expectColumns = async (columns: number[]) => {
    const { instance } = await redraw(frame, ['instance']);
    expect([...instance]).toEqual([...columns, ...columns]);
  };
  const scene: Scene = { meshes: [screenRectangle([0, 0, 4, 2], 2)] };
  await rasterizer.setScene(scene);

  const moved = mat4d.translation([3, 0, 0]);
  const added = await addMesh(rasterizer, scene, screenRectangle([0, 0, 2, 2]), moved);
  await expectColumns([0, 0, 0, 1, 1, NOTHING, NOTHING, NOTHING]);
  show(rasterizer, scene, added, false);
  await expectColumns([0, 0, 0, 0, NOTHING, NOTHING, NOTHING, NOTHING]);
  await addMesh(rasterizer, scene, screenRectangle([6, 0, 8, 2]));
  await expectColumns([0, 0, 0, 0, NOTHING, NOTHING, 2, 2]);
  show(rasterizer, scene, added, true);
  await expectColumns([0, 0, 0, 1, 1, NOTHING, 2, 2]);
});

test('adding a mesh does not upload the others again', async () => {
  const scene: Scene = { meshes: [ball(5)] };
  const uploadedBytes = async () => {
    rasterizer.render(pixelFrame(8, 2));
    return (await rasterizer.statistics()).memory.geometry;
  };
  await rasterizer.setScene(scene);
  const ofBall = await uploadedBytes();
  await addMesh(rasterizer, scene, screenRectangle([0, 0, 2, 2]));
  expect(await uploadedBytes()).toBeLessThan(ofBall / 10);
});

test('toon shading gives each tilt its tone, and follows the camera', async () => {
  const frame = pixelFrame(64, 8);
  // Three rectangles in the upper half, whose normals have a z of 0.28, 0.6 and 0.96.
  const meshes = [
    [0.96, 0, 0.28],
    [0, 0.8, 0.6],
    [0.28, 0, 0.96],
  ].map((normal, i) => ({
    ...screenRectangle([16 * i, 0, 16 * i + 16, 4]),
    normals: Float32Array.from(Array(4).fill(normal).flat()),
  }));
  const tones = [
    [85, 51, 17, 255],
    [170, 102, 34, 255],
    [255, 153, 51, 255],
  ];
  await rasterizer.setScene({ meshes });
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const target = device.createTexture({ size: [64, 8], format: 'rgba8unorm', usage });
  const draw = toonShading(rasterizer, target);

  for (const eyeX of [0, 8]) {
    draw({ ...frame.camera, eye: [eyeX, 0, 0] }, target);
    const expected = channelOf(
      frame,
      (x, y) => (y < 4 && tones[Math.floor((x + eyeX) / 16)]) || [255, 255, 255, 255],
    );
    expectPixels(await download(target, { bytesPerPixel: 4, type: Uint8Array }), expected, frame);
  }
});
