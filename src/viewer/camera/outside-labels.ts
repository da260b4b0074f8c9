// What is written over the outside picture: hidden edges, axes and names.
import { vec3d } from 'wgpu-matrix';
import { cssColor } from '../ui/dom.ts';
import { mean } from './morph.ts';
import { edgesOf, type OutsideFrame, raysOf, type Segment } from './outside-picture.ts';

const AXES = [
  { name: 'x', color: '#f2857a', direction: [1, 0, 0] },
  { name: 'y', color: '#8fd694', direction: [0, 1, 0] },
  { name: 'z', color: '#7db7f5', direction: [0, 0, 1] },
];
/** In display space. */
const AXIS_LENGTH = 0.3;
const FONT_PIXELS = 12;
const EYE_RADIUS_PIXELS = 3;
const HIDDEN_OPACITY = 0.45;

export function drawLabels(canvas: HTMLCanvasElement, frame: OutsideFrame): void {
  const { morph, displayToCube, size } = frame;
  const { clientWidth: width, clientHeight: height } = canvas;
  Object.assign(canvas, size);
  const context = canvas.getContext('2d')!;
  context.scale(size.width / width, size.height / height);
  const [accent, text] = ['--accent', '--text'].map(cssColor);

  const toPixels = (point: Float64Array): [number, number] => {
    const [x, y] = vec3d.transformMat4(point, displayToCube);
    return [((1 + x) * width) / 2, ((1 - y) * height) / 2];
  };
  const stroke = (segments: Segment[], color: string): void => {
    context.beginPath();
    for (const [from, to] of segments) {
      context.moveTo(...toPixels(from));
      context.lineTo(...toPixels(to));
    }
    context.strokeStyle = color;
    context.stroke();
  };
  const written: number[][] = [];
  const write = (name: string, point: Float64Array, color: string, dy: number): void => {
    const [x, y] = toPixels(point);
    const crowds = ([u, v]: number[]): boolean =>
      Math.abs(u - x) < 2 * FONT_PIXELS && Math.abs(v - y - dy) < FONT_PIXELS;
    // A close near plane would put its name on the eye's.
    while (written.some(crowds)) dy += dy < 0 ? -2 : 2;
    written.push([x, y + dy]);
    context.fillStyle = color;
    context.strokeText(name, x, y + dy);
    context.fillText(name, x, y + dy);
  };

  context.globalAlpha = HIDDEN_OPACITY;
  stroke(edgesOf(morph), accent);
  stroke(raysOf(morph), text);
  context.globalAlpha = 1;
  context.lineWidth = 1.5;
  const along = (direction: number[], length: number): Float64Array =>
    vec3d.addScaled(morph.origin, direction, length);
  for (const { color, direction } of AXES) {
    stroke([[morph.origin, along(direction, AXIS_LENGTH)]], color);
  }

  Object.assign(context, {
    font: `600 ${FONT_PIXELS}px ${getComputedStyle(canvas).fontFamily}`,
    textAlign: 'center',
    textBaseline: 'middle',
    strokeStyle: '#000c',
    lineJoin: 'round',
    lineWidth: 3,
  });
  for (const { name, color, direction } of AXES) {
    write(name, along(direction, 1.2 * AXIS_LENGTH), color, 0);
  }
  if (morph.eye) {
    context.beginPath();
    context.arc(...toPixels(morph.eye.point), EYE_RADIUS_PIXELS, 0, 2 * Math.PI);
    context.fillStyle = text;
    context.fill();
    write('eye', morph.eye.point, text, FONT_PIXELS);
  }
  // Over the middle of each face's top edge.
  write('near', mean(morph.corners.slice(6, 8)), accent, -FONT_PIXELS);
  write('far', mean(morph.corners.slice(2, 4)), accent, -FONT_PIXELS);
}
