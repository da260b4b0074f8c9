import type { Page } from 'playwright';
import { describe, expect, onTestFinished, test } from 'vitest';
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

describe('in a page that scrolls', () => {
  /** The canvas covers the window, and stays there. */
  async function embed(options: object): Promise<Page> {
    const page = await visit({ query: 'package.json' });
    onTestFinished(() => page.close());
    await page.evaluate(`(async () => {
      const { createOrbitControls } = await import('/src/controls/index.ts');
      document.body.innerHTML = '<canvas style="position: fixed; inset: 0; width: 100%; height: 100%"></canvas><div style="height: 5000px">';
      const projection = { kind: 'perspective', fovY: 1, near: 1, far: 9 };
      const camera = { eye: [0, 0, 4], gaze: [0, 0, -4], up: [0, 1, 0], projection };
      globalThis.create = (more) => createOrbitControls(document.querySelector('canvas'), { camera, onChange() {}, ...more });
      globalThis.controls = create(${JSON.stringify(options)});
      // The browser knows where the listeners are only once it has drawn the page.
      for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
    })()`);
    return page;
  }

  const wheel = (key?: string) => async (page: Page) => {
    await page.mouse.move(160, 160);
    if (key) await page.keyboard.down(key);
    await page.mouse.wheel(0, 100);
  };

  /** Each finger starts at x, y, and takes 20 steps of dx, dy. */
  const touch =
    (...fingers: number[][]) =>
    async (page: Page) => {
      const session = await page.context().newCDPSession(page);
      for (let i = 0; i <= 20; i++) {
        const touchPoints = fingers.map(([x, y, dx, dy], id) => ({
          x: x + i * dx,
          y: y + i * dy,
          id,
        }));
        await session.send('Input.dispatchTouchEvent', {
          type: i ? 'touchMove' : 'touchStart',
          touchPoints,
        });
      }
      await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
  const swipeUp = touch([160, 250, 0, -5]);

  test.each([
    [{}, 'the wheel', 'camera', wheel()],
    [{}, 'a finger going up', 'camera', swipeUp],
    [{ wheelZoom: 'ctrl' }, 'the wheel', 'page', wheel()],
    [{ wheelZoom: 'ctrl' }, 'the wheel with Ctrl', 'camera', wheel('Control')],
    [{ wheelZoom: 'ctrl' }, 'the wheel with ⌘', 'camera', wheel('Meta')],
    [{ wheelZoom: 'never' }, 'the wheel', 'page', wheel()],
    [{ touchAction: 'pan-y' }, 'a finger going up', 'page', swipeUp],
    [{ touchAction: 'pan-y' }, 'a finger going sideways', 'camera', touch([100, 160, 5, -1])],
    [{ touchAction: 'pan-y' }, 'a pinch', 'camera', touch([160, 140, 0, -5], [160, 180, 0, 3])],
  ])('with %j, %s moves only the %s', async (options, _, moved, act) => {
    const page = await embed(options);
    await act(page);
    const movements = () =>
      page.evaluate(`({ page: scrollY > 0, camera: String(controls.camera.eye) !== '0,0,4' })`);
    await expect.poll(movements, { timeout: 30_000 }).toMatchObject({ [moved]: true });
    // Scrolling starts some frames after the input.
    await page.waitForTimeout(300);
    expect(await movements()).toEqual({ page: false, camera: false, [moved]: true });
  });

  test('a bad value is refused, and an unknown option is warned of', async () => {
    const page = await embed({});
    await expect(page.evaluate('create({ wheelZoom: false })')).rejects.toThrow(
      'wheelZoom is false; it must be one of always, ctrl, never',
    );
    await expect(page.evaluate(`create({ touchAction: 'auto' })`)).rejects.toThrow('none, pan-y');
    const warn = `new Promise((resolve) => ((console.warn = resolve), create({ zoomWheel: 'ctrl' })))`;
    expect(await page.evaluate(warn)).toMatch(/"zoomWheel".*Did you mean wheelZoom\?/);
  });
});
