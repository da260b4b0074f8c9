// The outside picture with its controls: a drag turns it, and a slider morphs it.
import { DragGesture } from '@use-gesture/vanilla';
import type { Rasterizer } from 'rastrum';
import { measureCanvas } from '../canvas.ts';
import { createFrameLoop } from '../frame-loop.ts';
import { type Orbit, rotate } from '../navigation/orbit.ts';
import { button, create } from '../ui/dom.ts';
import { formatValue } from '../ui/numbers.ts';
import { type CameraHost, type Part, shotOf } from './host.ts';
import { bendsRays } from './lenses.ts';
import { BOX, CUBE, type Morph, morph, WORLD } from './morph.ts';
import { drawLabels } from './outside-labels.ts';
import { outsideMatrix, OutsidePicture } from './outside-picture.ts';

const STOPS = [
  { name: 'World', caption: 'World space: the camera and its view volume stand in the scene.' },
  { name: 'Camera', caption: 'Camera space: the eye is at the origin and looks along −z.' },
  { name: 'Box', caption: 'The orthographic volume: P has made all rays parallel to z.' },
  { name: 'Cube', caption: 'The canonical cube [−1, 1]³. Seen from +z, this is the picture.' },
];
/** From each stop to the next. */
const LEGS = [
  'M_cam moves and turns the world, and changes no shape.',
  'P warps the view volume to a box, and the scene with it.',
  'M_orth moves and stretches the box to the cube.',
];
const BENT = 'This lens bends straight lines, so it has no view volume to warp into a cube.';
const HOME: Orbit = { yawRadians: 1.25, pitchRadians: 0.4, target: [0, 0, 0], distance: 1 };
const MAX_SIDE_PIXELS = 1024;
const LINE_CSS_PIXELS = 1.5;
const SLIDER_STEP = 0.02;
const KEY_STEP_PIXELS = 12;

function captionOf(shown: Morph | undefined, place: number): string {
  if (!shown) return 'This matrix’s view volume passes through infinity, so it cannot be drawn.';
  if (!Number.isInteger(place)) return LEGS[Math.floor(place)];
  const notes = [STOPS[place].caption];
  if (place === BOX && shown.boxShortening > 1.05) {
    notes.push(`It is ${formatValue(shown.boxShortening, 2)} times as long as drawn.`);
  }
  if (place >= BOX && shown.endless) notes.push('A distant far plane stands in for ∞.');
  return notes.join(' ');
}

export function createOutsideControls(host: CameraHost): Part & { destroy(): void } {
  const [canvas, labels] = [create('canvas', {}), create('canvas', {})];
  const screen = create(
    'div',
    {
      className: 'camera-outside',
      tabIndex: 0,
      role: 'application',
      ariaLabel: 'The camera from outside. Drag, or press the arrow keys, to turn it.',
      title: 'Drag to turn',
    },
    canvas,
    labels,
  );
  const slider = create('input', { type: 'range', ariaLabel: 'Space' });
  Object.assign(slider, { min: WORLD, max: CUBE, step: SLIDER_STEP, value: WORLD });
  const stops = STOPS.map(({ name }, i) => button(name, () => slideTo(i), ''));
  const caption = create('p', { className: 'note' });

  let orbit = HOME;
  let picture: Promise<OutsidePicture> | undefined;
  let main: Rasterizer | undefined;
  let destroyed = false;

  function destroyPicture(): Promise<void> | undefined {
    // A failure to create it has been shown already.
    return picture?.then((each) => each.destroy()).catch(() => undefined);
  }

  async function replacePicture(beside: Rasterizer): Promise<OutsidePicture> {
    // The old one must let go of the canvas first.
    await destroyPicture();
    return OutsidePicture.create(beside, canvas);
  }

  const drawFrame = createFrameLoop(async () => {
    const exhibit = host.exhibit;
    if (destroyed || !exhibit || screen.clientWidth === 0) return;
    if (!picture || main !== host.rasterizer) picture = replacePicture((main = host.rasterizer));
    const ready = await picture;
    await ready.setExhibit(exhibit);
    const shot = shotOf(host);
    // Another scene has asked for a frame of its own by now.
    if (shot?.exhibit !== exhibit || screen.clientWidth === 0) return;
    const { camera, aspect } = shot;
    if (bendsRays(camera.projection)) return;
    const shown = morph(camera, aspect, exhibit.subject, slider.valueAsNumber);
    caption.textContent = captionOf(shown, slider.valueAsNumber);
    screen.classList.toggle('blank', !shown);
    if (!shown) return;
    const size = measureCanvas(canvas, MAX_SIDE_PIXELS);
    const displayToCube = outsideMatrix(orbit, size.width / size.height);
    const lineWidth = (LINE_CSS_PIXELS * size.width) / canvas.clientWidth;
    const frame = { camera, morph: shown, displayToCube, size, lineWidth };
    drawLabels(labels, frame);
    await ready.draw(frame);
  });

  let latest: Promise<void> | undefined;
  function draw(): void {
    screen.ariaBusy = 'true';
    const request = (latest = drawFrame());
    void request
      .catch((error: unknown) => {
        const reason = error instanceof Error ? error.message : String(error);
        caption.textContent = `The outside view could not be drawn: ${reason}`;
      })
      .then(() => (screen.ariaBusy = String(latest !== request)));
  }

  function turn(xPixels: number, yPixels: number): void {
    orbit = rotate(orbit, xPixels / screen.clientHeight, yPixels / screen.clientHeight);
    draw();
  }

  function slideTo(place: number): void {
    slider.valueAsNumber = place;
    const nearest = Math.round(place);
    stops.forEach((stop, i) => (stop.ariaPressed = String(i === nearest)));
    slider.ariaValueText = `${place === nearest ? '' : 'Near '}${STOPS[nearest].name}`;
    draw();
  }

  // The gesture also turns arrow keys into drags.
  const drag = new DragGesture(screen, ({ delta: [x, y], active }) => active && turn(x, y), {
    keyboardDisplacement: KEY_STEP_PIXELS,
  });
  screen.addEventListener('keydown', (event) => {
    if (event.key.startsWith('Arrow')) event.preventDefault();
  });
  screen.addEventListener('dblclick', () => {
    orbit = HOME;
    draw();
  });
  slider.addEventListener('input', () => slideTo(slider.valueAsNumber));
  const observer = new ResizeObserver(draw);
  observer.observe(screen);
  slideTo(WORLD);

  const stopRow = create('div', { className: 'camera-stops' }, ...stops);
  const controls = create('div', { className: 'camera-morph' }, screen, slider, stopRow, caption);
  const excuse = create('p', { className: 'note', hidden: true }, BENT);
  return {
    element: create('div', {}, controls, excuse),
    show({ camera }) {
      controls.hidden = bendsRays(camera.projection);
      excuse.hidden = !controls.hidden;
      draw();
    },
    destroy() {
      destroyed = true;
      observer.disconnect();
      drag.destroy();
      void destroyPicture();
    },
  };
}
