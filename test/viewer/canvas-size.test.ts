import fc from 'fast-check';
import { afterAll, expect, test, vi } from 'vitest';
import { measureCanvas } from '../../src/viewer/canvas.ts';

vi.stubGlobal('devicePixelRatio', 2);
afterAll(() => vi.unstubAllGlobals());

const measure = (width: number, height: number) =>
  measureCanvas(
    { getBoundingClientRect: () => ({ width, height }) } as HTMLCanvasElement,
    8192,
    2 ** 24,
  );

test('a frame has the screen’s pixels, as far as the limits allow', () => {
  expect(measure(800, 600)).toEqual({ width: 1600, height: 1200 });
  const side = fc.nat(20_000);
  const property = fc.property(side, side, (cssWidth, cssHeight) => {
    const { width, height } = measure(cssWidth, cssHeight);
    return (
      Math.min(width, height) >= 1 && Math.max(width, height) <= 8192 && width * height <= 2 ** 24
    );
  });
  fc.assert(property, {
    examples: [
      [0, 0],
      [7680, 4320],
    ],
  });
});
