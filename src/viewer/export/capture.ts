// The present picture and its channels: as they are shown, or drawn again at a chosen size.
import { type Camera, type Channels, createRasterizer, type Rasterizer } from 'rastrum';
import { Layers, type Size } from '../canvas.ts';
import { cameraOf, freeze } from '../navigation/viewpoint.ts';
import {
  type FrameRequest,
  gainsFromSamples,
  lastRenderOptions,
  needsEnvironment,
  Painter,
  prepareFrame,
} from '../painter.ts';
import { polled } from '../polling.ts';
import { copyToLayers, inspect } from '../scheduler.ts';
import { DEFAULT_SETTINGS } from '../settings.ts';
import { layers as pageLayers } from '../stage.ts';
import * as state from '../state.ts';
import { createCanvas } from '../ui/dom.ts';
import type { SavedChannel } from './channels.ts';

/** At another size the eye stays, and so does what is seen from top to bottom. */
export function cameraAt(size?: Size): Camera {
  const { camera, settings, size: shown } = state.frame.value!;
  if (!size) return camera;
  const around = { ...state.surroundings.value!, size: shown };
  return cameraOf({ ...settings, ...freeze(settings, around) }, { ...around, size });
}

/** A second rasterizer shares the scene's memory, and leaves the picture on the page alone. */
async function drawAside<T>(
  size: Size,
  canvas: HTMLCanvasElement | undefined,
  draw: (rasterizer: Rasterizer, frame: FrameRequest) => Promise<T>,
): Promise<T> {
  const shown = state.frame.value!;
  const frame: FrameRequest = {
    ...shown,
    size,
    camera: cameraAt(size),
    pixelRatio: (shown.pixelRatio * size.height) / shown.size.height,
    samples: canvas && gainsFromSamples(shown.settings) ? shown.settings.samples : 1,
    lastSide: 0,
    copy: true,
    // It annotates the pixels on the page.
    overlay: undefined,
  };
  const reuse = state.rasterizer.value!;
  const rasterizer = await createRasterizer({ device: reuse.device, canvas });
  try {
    if (needsEnvironment(frame.settings, frame.physical !== undefined)) {
      await rasterizer.setEnvironment(frame.environment);
    }
    await rasterizer.setScene(frame.scene, { reuse });
    return await draw(rasterizer, frame);
  } finally {
    rasterizer.destroy();
  }
}

function flatten(layers: Layers, size: Size, divider: number): HTMLCanvasElement {
  const overlay = layers.get('overlay');
  const { width, height } = overlay ?? size;
  const canvas = createCanvas({ width, height });
  const context = canvas.getContext('2d')!;
  context.scale(width / size.width, height / size.height);
  layers.drawSides(context, divider);
  context.resetTransform();
  if (overlay) context.drawImage(overlay, 0, 0);
  return canvas;
}

export async function paintPicture(size?: Size): Promise<HTMLCanvasElement> {
  const { divider } = state.settings.value;
  if (!size) {
    await copyToLayers();
    return flatten(pageLayers, state.frame.value!.size, divider);
  }
  const canvas = createCanvas();
  const layers = new Layers(canvas);
  const painter = new Painter(canvas, layers);
  return drawAside(size, canvas, async (rasterizer, frame) => {
    await prepareFrame(rasterizer, frame);
    const { sides } = await painter.paint(rasterizer, frame);
    const picture = flatten(layers, size, divider);
    if (sides.some(({ comparison }) => comparison)) {
      // A painter frees the render pipeline's copy of the scene when it paints without it.
      const plain = {
        settings: DEFAULT_SETTINGS,
        physical: undefined,
        size: { width: 1, height: 1 },
      };
      await painter.paint(rasterizer, { ...frame, ...plain });
    }
    return picture;
  });
}

interface Reading {
  values: Channels[SavedChannel];
  size: Size;
}

export function readChannel(channel: SavedChannel, size?: Size): Promise<Reading> {
  const read = async (rasterizer: Rasterizer, frame: FrameRequest): Promise<Reading> => ({
    values: (await rasterizer.read([channel]))[channel],
    size: frame.size,
  });
  if (!size) return inspect({ channels: true }, read);
  return drawAside(size, undefined, async (rasterizer, frame) => {
    const options = lastRenderOptions(frame);
    await rasterizer.prepare(options, { channels: true });
    rasterizer.render(options);
    return polled(rasterizer.device, read(rasterizer, frame));
  });
}
