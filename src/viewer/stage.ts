// The canvas and its layers. It takes the shape that the state asks for, and tells the state its size.
import { computed } from '@preact/signals-core';
import { Layers, measureCanvas, shapeFrame, type Size, watchCanvasSize } from './canvas.ts';
import { watch } from './reactive.ts';
import { ownAspect, type Pixel, pixelAt } from './settings.ts';
import * as state from './state.ts';
import { createCanvas, element } from './ui/dom.ts';

/** A depth and an id. */
const BYTES_PER_PIXEL = 8;

export const canvas = element<HTMLCanvasElement>('canvas');
export const layers = new Layers(canvas);

function measure(): void {
  const { limits } = state.rasterizer.value!.device;
  const bytes = Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize, 2 ** 31);
  const side = Math.min(limits.maxTextureDimension2D, state.MAX_SIDE_PIXELS);
  const { width, height } = canvas.getBoundingClientRect();
  const screen = {
    size: measureCanvas(canvas, side, bytes / BYTES_PER_PIXEL),
    cssSize: { width, height },
    pixelRatio: devicePixelRatio,
  };
  if (JSON.stringify(screen) !== JSON.stringify(state.screen.value)) state.screen.value = screen;
}

export function bindStage(): void {
  const aspect = computed(() => ownAspect(state.settings.value));
  // Measured at once, because an observer reports the new size only after the next frame.
  watch([aspect, state.rasterizer], () => {
    shapeFrame(aspect.value);
    measure();
  });
  watchCanvasSize(canvas, measure);
}

/** The pixel of the frame that lies under a place in the window. */
export function pixelUnder(clientX: number, clientY: number): Pixel {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const size = state.size.value;
  const x = ((clientX - left) * size.width) / width;
  return pixelAt(x, ((clientY - top) * size.height) / height, size);
}

/**
 * A canvas for marks over the picture, so that nothing read from the picture holds them. The
 * function that it gives clears it and calls `draw`, in CSS pixels. Without `draw` it removes it.
 */
export function createSketch(
  className: string,
): (draw?: (context: CanvasRenderingContext2D, size: Size) => void) => void {
  const sketch = createCanvas({ className: `layer ${className}`, ariaHidden: 'true' });
  return (draw) => {
    if (!draw) return sketch.remove();
    if (!sketch.isConnected) canvas.after(sketch);
    const { cssSize, pixelRatio } = state.screen.value;
    sketch.width = Math.round(cssSize.width * pixelRatio);
    sketch.height = Math.round(cssSize.height * pixelRatio);
    const context = sketch.getContext('2d')!;
    context.scale(pixelRatio, pixelRatio);
    draw(context, cssSize);
  };
}
