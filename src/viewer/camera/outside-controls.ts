// The outside picture with its controls: a drag turns it, and a slider morphs it.
import { computed, signal } from '@preact/signals-core';
import { DragGesture } from '@use-gesture/vanilla';
import { html } from 'lit-html';
import type { Camera, Rasterizer } from 'rastrum';
import { messageOf } from '../../errors.ts';
import { measureCanvas } from '../canvas.ts';
import { createFrameLoop } from '../frame-loop.ts';
import { atEnd, Latest } from '../latest.ts';
import { type Orbit, rotate } from '../navigation/orbit.ts';
import { watch } from '../reactive.ts';
import * as state from '../state.ts';
import { createCanvas, type Markup, whenMade } from '../ui/dom.ts';
import { formatValue } from '../ui/numbers.ts';
import { button, inputOf } from '../ui/widgets.ts';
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

/** A section of the panel. While it is folded away, it draws nothing. */
export function createOutsideControls(life: AbortSignal): (camera: Camera) => Markup {
  const [canvas, labels] = [createCanvas(), createCanvas()];
  const [orbit, place] = [signal(HOME), signal<number>(WORLD)];
  const [isBusy, failure] = [signal(true), signal<string>()];
  const shown = computed(() => {
    const [camera, { width, height }] = [state.camera.value, state.size.value];
    if (!camera || bendsRays(camera.projection)) return undefined;
    return morph(camera, width / height, state.content.value!.exhibit.subject, place.value);
  });

  let picture: Promise<OutsidePicture> | undefined;
  let main: Rasterizer | undefined;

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
    const exhibit = state.exhibit.value;
    // The browser may report a fold only after the next frame, so the section itself is asked.
    const isWanted = (): boolean =>
      !life.aborted && !canvas.closest('details:not([open])') && canvas.clientWidth > 0;
    if (!exhibit || !isWanted()) return;
    if (main !== state.rasterizer.value) picture = replacePicture((main = state.rasterizer.value!));
    const ready = await picture!;
    await ready.setExhibit(exhibit);
    // Another scene has asked for a frame of its own by now.
    if (state.exhibit.value !== exhibit || !isWanted() || !shown.value) return;
    const size = measureCanvas(canvas, MAX_SIDE_PIXELS);
    const displayToCube = outsideMatrix(orbit.value, size.width / size.height);
    const lineWidth = (LINE_CSS_PIXELS * size.width) / canvas.clientWidth;
    const frame = {
      camera: state.camera.value!,
      morph: shown.value,
      displayToCube,
      size,
      lineWidth,
    };
    drawLabels(labels, frame);
    await ready.draw(frame);
  });

  const draws = new Latest();
  async function draw(): Promise<void> {
    const drawing = draws.begin();
    isBusy.value = true;
    failure.value = await drawFrame().then(
      () => undefined,
      (error: unknown) => `The outside view could not be drawn: ${messageOf(error)}`,
    );
    if (!drawing.aborted) isBusy.value = false;
  }

  watch([shown, orbit, state.exhibit, state.rasterizer], draw, life);
  atEnd(life, destroyPicture);
  const turnable = whenMade((screen) => {
    const turn = (xPixels: number, yPixels: number): Orbit =>
      rotate(orbit.value, xPixels / screen.clientHeight, yPixels / screen.clientHeight);
    // The gesture also turns arrow keys into drags.
    const drag = new DragGesture(
      screen,
      ({ delta: [x, y], active }) => active && (orbit.value = turn(x, y)),
      { keyboardDisplacement: KEY_STEP_PIXELS },
    );
    const resizes = new ResizeObserver(() => void draw());
    resizes.observe(screen);
    atEnd(life, () => drag.destroy());
    atEnd(life, () => resizes.disconnect());
  });
  const keepArrows = (event: KeyboardEvent): void => {
    if (event.key.startsWith('Arrow')) event.preventDefault();
  };

  return ({ projection }) => {
    const nearest = Math.round(place.value);
    const stops = STOPS.map(({ name }, i) =>
      button(name, () => (place.value = i), { class: '', pressed: i === nearest }),
    );
    return html`<details open @toggle=${draw}>
      <summary>From outside</summary>
      <div class="camera-morph" ?hidden=${bendsRays(projection)}>
        <div class="camera-outside ${shown.value ? '' : 'blank'}" tabindex="0" role="application"
          aria-label="The camera from outside. Drag, or press the arrow keys, to turn it."
          title="Drag to turn" aria-busy=${isBusy.value} @keydown=${keepArrows}
          @dblclick=${() => (orbit.value = HOME)} ${turnable}>${canvas}${labels}</div>
        <input type="range" aria-label="Space" min=${WORLD} max=${CUBE} step=${SLIDER_STEP}
          aria-valuetext="${place.value === nearest ? '' : 'Near '}${STOPS[nearest].name}"
          .valueAsNumber=${place.value}
          @input=${(event: Event) => (place.value = inputOf(event).valueAsNumber)} />
        <div class="camera-stops">${stops}</div>
        <p class="note">${failure.value ?? captionOf(shown.value, place.value)}</p>
      </div>
      <p class="note" ?hidden=${!bendsRays(projection)}>${BENT}</p>
    </details>`;
  };
}
