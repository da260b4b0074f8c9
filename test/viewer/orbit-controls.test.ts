import { expect, onTestFinished, test } from 'vitest';
import { useSite } from './site.ts';

const visit = useSite();

// As text, because the test runner would rewrite an import in a function.
const PROGRAM = `(async () => {
  const { createRasterizer, lookAt } = await import('/src/index.ts');
  const { createOrbitControls } = await import('/src/controls/index.ts');
  document.body.innerHTML = '<canvas style="position: fixed; inset: 0; width: 320px; height: 320px">';
  const canvas = document.querySelector('canvas');
  const rasterizer = await createRasterizer({ canvas });
  await rasterizer.setScene({ meshes: [{ positions: Float32Array.of(-1, -1, 0, 1, -1, 0, 0, 1, 0) }] });
  const frame = { camera: lookAt({ eye: [0, 0, 4], target: [0, 0, -36] }), width: 64, height: 64 };
  const onChange = (camera) => rasterizer.render({ ...frame, camera: (globalThis.heard = camera) });
  globalThis.controls = createOrbitControls(canvas, { camera: frame.camera, rasterizer, onChange });
  onChange(frame.camera);
  await rasterizer.prepare(frame, { probe: true });
})()`;

test('a program that draws in onChange pans by the surface, until it destroys the controls', async () => {
  // A page of the site that runs nothing.
  const page = await visit({ query: 'package.json' });
  onTestFinished(() => page.close());
  await page.evaluate(PROGRAM);
  const pan = async () => {
    await page.mouse.move(160, 160);
    await page.mouse.down({ button: 'right' });
    await page.mouse.move(200, 160);
    await page.mouse.up({ button: 'right' });
  };
  // A quarter of half the frame, 4 from the eye.
  const x = -Math.tan(Math.PI / 9);
  await pan();
  await expect.poll(() => page.evaluate('heard.eye[0]'), { timeout: 30_000 }).toBeCloseTo(x, 4);
  await page.evaluate('controls.destroy()');
  await pan();
  expect(await page.evaluate('controls.camera.eye[0]')).toBeCloseTo(x, 4);
});
