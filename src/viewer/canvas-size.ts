/** In device pixels. */
export interface Size {
  width: number;
  height: number;
}

/** The size that the canvas has on screen, scaled down in proportion to fit the limits. */
export function measureCanvas(
  canvas: HTMLCanvasElement,
  maxSidePixels: number,
  maxPixels = Infinity,
): Size {
  const { width, height } = canvas.getBoundingClientRect();
  const scale = Math.min(
    devicePixelRatio,
    maxSidePixels / Math.max(width, height),
    // Rounding adds less than a row and a column.
    Math.sqrt((maxPixels - 2 * maxSidePixels) / (width * height)),
  );
  return {
    width: Math.max(Math.round(width * scale), 1),
    height: Math.max(Math.round(height * scale), 1),
  };
}

export function watchCanvasSize(canvas: HTMLCanvasElement, onChange: () => void): void {
  new ResizeObserver(onChange).observe(canvas);
  // Moving to another screen changes the ratio and no CSS size. A query tells of one change.
  const watchRatio = (): void => {
    const changed = (): void => {
      watchRatio();
      onChange();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', changed, {
      once: true,
    });
  };
  watchRatio();
}
