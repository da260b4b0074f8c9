import type { Pixels } from 'rastrum';

const [CREAM, SLATE, AMBER, CORAL, TEAL, NAVY] = [
  '#f4ecdc',
  '#59667c',
  '#f0ab4e',
  '#e2654f',
  '#35a79c',
  '#27456e',
];

type Context = OffscreenCanvasRenderingContext2D;

/** `draw` works in UV space: the image is the unit square. */
function paint(sidePixels: number, draw: (context: Context) => void): Pixels {
  const canvas = new OffscreenCanvas(sidePixels, sidePixels);
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.scale(sidePixels, sidePixels);
  draw(context);
  const { width, height, data } = context.getImageData(0, 0, sidePixels, sidePixels);
  return { width, height, data };
}

function fillGrid(
  context: Context,
  columns: number,
  rows: number,
  color: (column: number, row: number) => string,
): void {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      context.fillStyle = color(column, row);
      context.fillRect(column / columns, row / rows, 1 / columns, 1 / rows);
    }
  }
}

/** Two squares by two. */
export function chequerTexture(): Pixels {
  return paint(512, (context) =>
    fillGrid(context, 2, 2, (x, y) => ((x + y) % 2 ? SLATE : '#d9d7d2')),
  );
}

/** Numbered tiles, on which a flipped or bent mapping is plain to see. */
export function tileTexture(): Pixels {
  const tiles = 3;
  const colors = [CORAL, CREAM, AMBER, CREAM, NAVY, CREAM, TEAL, CREAM, CORAL];
  return paint(768, (context) => {
    fillGrid(context, tiles, tiles, (x, y) => colors[y * tiles + x]);
    // Browsers mishandle a font smaller than one unit.
    const tileUnits = 100;
    context.scale(1 / (tiles * tileUnits), 1 / (tiles * tileUnits));
    context.font = 'bold 52px system-ui, sans-serif';
    context.textAlign = 'center';
    context.textBaseline = 'middle';
    colors.forEach((color, i) => {
      context.fillStyle = color === CREAM ? NAVY : CREAM;
      const [x, y] = [(i % tiles) + 0.5, Math.floor(i / tiles) + 0.53];
      context.fillText(String(i + 1), x * tileUnits, y * tileUnits);
    });
  });
}

/** Bands of latitude under a net of meridians and parallels. */
export function globeTexture(): Pixels {
  return paint(1024, (context) => {
    const bands = context.createLinearGradient(0, 0, 0, 1);
    [CREAM, AMBER, CORAL, '#8f4a78', NAVY].forEach((color, i) => bands.addColorStop(i / 4, color));
    context.fillStyle = bands;
    context.fillRect(0, 0, 1, 1);
    context.fillStyle = CREAM;
    for (let i = 0; i < 24; i++) context.fillRect(i / 24, 0, 0.002, 1);
    for (let i = 1; i < 12; i++) context.fillRect(0, i / 12 - 0.002, 1, 0.004);
  });
}

/** Diagonal stripes that join at every edge, so on a torus they wind round without a seam. */
export function stripeTexture(): Pixels {
  const colors = [TEAL, CREAM, NAVY, CREAM];
  return paint(512, (context) => {
    context.transform(1, 0, -1, 1, 0, 0);
    for (let i = 0; i < 2 * colors.length; i++) {
      context.fillStyle = colors[i % colors.length];
      // Each stripe is drawn over the last, which leaves no hairline between them.
      context.fillRect(i / colors.length, 0, 2, 1);
    }
  });
}
