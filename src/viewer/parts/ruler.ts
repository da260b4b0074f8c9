// Draws the measured points, the line between them and its length over the picture.
import type { Camera } from 'rastrum';
import { vec3d } from 'wgpu-matrix';
import { createProjector } from '../camera/lenses.ts';
import type { Size } from '../canvas.ts';
import { cssColor } from '../ui/dom.ts';

/** A piece with an end behind the eye is left out, so the line is drawn in many. */
const PIECES = 64;
/** In CSS pixels. */
const [DOT_RADIUS, LABEL_HEIGHT, LABEL_PADDING, LABEL_GAP] = [4, 22, 7, 10];

/** `points` are one or two, in world space. */
export function drawRuler(
  context: CanvasRenderingContext2D,
  { width, height }: Size,
  camera: Camera,
  points: number[][],
  label: string,
): void {
  const { place, trace } = createProjector(camera, { width, height });
  const along = (i: number): Float64Array => vec3d.lerp(points[0], points[1], i / PIECES);
  const pieces = Array.from({ length: points.length > 1 ? PIECES : 0 }, (_, i) =>
    trace(along(i), along(i + 1)),
  ).flat();
  const path = new Path2D();
  for (const [[ax, ay], [bx, by]] of pieces) {
    path.moveTo(ax, ay);
    path.lineTo(bx, by);
  }
  for (const [x, y] of points.map(place).filter((at) => at !== undefined)) {
    path.moveTo(x + DOT_RADIUS, y);
    path.arc(x, y, DOT_RADIUS, 0, 2 * Math.PI);
  }
  // The dark rim keeps it visible on a model of any colour.
  Object.assign(context, { lineCap: 'round', lineWidth: 4, strokeStyle: '#000b' }).stroke(path);
  Object.assign(context, { lineWidth: 2, strokeStyle: cssColor('--accent') }).stroke(path);

  const inSight = pieces.filter(([[x, y]]) => x >= 0 && x <= width && y >= 0 && y <= height);
  if (inSight.length > 0) drawLabel(context, label, inSight[inSight.length >> 1][0], width);
}

/** Above the place, and within the picture. */
function drawLabel(
  context: CanvasRenderingContext2D,
  label: string,
  [x, y]: number[],
  pictureWidth: number,
): void {
  Object.assign(context, { font: '13px system-ui, sans-serif', textBaseline: 'middle' });
  const width = context.measureText(label).width + 2 * LABEL_PADDING;
  const left = Math.max(Math.min(x - width / 2, pictureWidth - width), 0);
  const top = Math.max(y - LABEL_GAP - LABEL_HEIGHT, 0);
  context.roundRect(left, top, width, LABEL_HEIGHT, LABEL_PADDING);
  Object.assign(context, { fillStyle: cssColor('--panel') }).fill();
  context.fillStyle = cssColor('--text');
  context.fillText(label, left + LABEL_PADDING, top + LABEL_HEIGHT / 2);
}
