// The page's state: first what the user and the GPU change, then what follows from that. The panels
// and the picture are functions of it. Nothing here touches the DOM or the GPU.
import { computed, signal } from '@preact/signals-core';
import type { Rasterizer } from 'rastrum';
import type { Size } from './canvas.ts';
import type { Content } from './content.ts';
import { withHidden } from './exhibit.ts';
import { DEFAULT_LIGHT, type OpenEnvironment, physicalOptions } from './light/settings.ts';
import { AXES, axisAlong } from './navigation/axes.ts';
import { cameraOf, standsAt, type Surroundings, type Viewpoint } from './navigation/viewpoint.ts';
import type { FrameRequest, Painting } from './painter.ts';
import type { CameraSet } from './photographs/types.ts';
import { stable } from './reactive.ts';
import type { Exhibit } from './scenes/types.ts';
import { DEFAULT_SETTINGS, drawsAlike, type Settings } from './settings.ts';
import type { Status } from './ui/status.ts';
import type { ToolName } from './ui/tools.ts';

/** Within the rasterizer's guard band. */
export const MAX_SIDE_PIXELS = 8192;

export const content = signal<Content>();
/** The content's exhibit as the rasterizer holds it: with the materials that the settings ask for. */
export const uploaded = signal<Exhibit>();
export const settings = signal(DEFAULT_SETTINGS);
/** Absent: the studio. */
export const environment = signal<OpenEnvironment>();
export const cameraSet = signal<CameraSet>();

export const status = signal<Status>({ phase: 'loading', title: 'Starting…', lines: [] });
export const slowCompilations = signal(0);
export const tool = signal<ToolName>();
export const walking = signal(false);
export const showsFrusta = signal(true);
/** While the user measures. `add` takes a place in the window. */
export const measurement = signal<{ add(clientX: number, clientY: number): void; end(): void }>();
/** Which of two views the probe looks at: 0 for the left. */
export const probedSide = signal(0);

/** The canvas in device pixels and in CSS pixels. */
export const screen = signal({
  size: { width: 1, height: 1 },
  cssSize: { width: 0, height: 0 },
  pixelRatio: 1,
});
/** The part of the frame's width that no panel covers. A framed model stays within it. */
export const clearFraction = signal(1);

/** Present from before the first frame. Another one takes its place if the device is lost. */
export const rasterizer = signal<Rasterizer>();
export const restarting = signal(false);
/** The frame that the rasterizer holds, which may still be on its way to the screen. */
export const frame = signal<FrameRequest>();
/** The last frame that has reached the screen. */
export const painting = signal<Painting>();

export const hidden = computed(() => settings.value.hidden);
export const pin = computed(() => settings.value.pin);
export const through = computed(() => settings.value.through);
export const light = computed(() => settings.value.light ?? DEFAULT_LIGHT);
export const probing = computed(() => tool.value === 'Probe');
export const droppedCameras = computed(() => cameraSet.value?.cameras ?? []);
/** What takes the scene's coordinates to the file's. */
export const origin = computed(() => content.value?.file?.origin ?? [0, 0, 0]);
/** What is drawn: the uploaded exhibit, whose instances say whether they are hidden. */
export const exhibit = computed(() => uploaded.value && withHidden(uploaded.value, hidden.value));

export const up = computed(
  () => settings.value.up ?? axisAlong(content.value?.exhibit.direction.up ?? AXES.y)!,
);
export const lighting = computed(
  () => settings.value.lighting ?? content.value?.look.lighting ?? 'eye',
);

/** The frame's size, which a scene of few pixels makes smaller than the canvas. */
export const size = stable((): Size => {
  const { size } = screen.value;
  const aspect = size.width / size.height;
  const height = content.value?.look.heightPixels?.(aspect);
  if (!height) return size;
  return { width: Math.min(Math.round(height * aspect) || 1, MAX_SIDE_PIXELS), height };
});

export const surroundings = computed((): Surroundings | undefined => {
  if (!content.value) return undefined;
  const { exhibit, look } = content.value;
  return {
    exhibit: { ...exhibit, direction: { ...exhibit.direction, up: AXES[up.value] } },
    look,
    size: size.value,
    clearFraction: clearFraction.value,
  };
});

export const camera = stable(
  () => surroundings.value && cameraOf(settings.value, surroundings.value),
);

const drawnSettings = stable(() => settings.value, drawsAlike);

/** The frame that the state asks for, with one sample. Whatever changes it is drawn. */
export const request = computed((): FrameRequest | undefined => {
  const [shown, seenBy] = [exhibit.value, camera.value];
  const { size: canvasSize, cssSize, pixelRatio } = screen.value;
  if (!shown || !seenBy || cssSize.width * cssSize.height === 0) return undefined;
  const { heightPixels, overlay } = content.value!.look;
  const frameSize = size.value;
  return {
    scene: shown.scene,
    settings: drawnSettings.value,
    physical:
      lighting.value === 'physical' ? physicalOptions(light.value, AXES[up.value]) : undefined,
    environment: environment.value?.image,
    camera: seenBy,
    size: frameSize,
    pixelRatio: heightPixels ? 1 : pixelRatio,
    samples: 1,
    lastSide: probing.value ? probedSide.value : 0,
    copy: probing.value,
    overlay: overlay && {
      size: canvasSize,
      draw: (context) => overlay(context, seenBy, frameSize),
    },
  };
});

export function update(change: Partial<Settings>): void {
  settings.value = { ...settings.value, ...change };
}

/** A move away from a dropped camera ends the look through it. */
export function move(change: (from: Viewpoint, around: Surroundings) => Viewpoint): void {
  if (!surroundings.value) return;
  const { pose, lens } = change(settings.value, surroundings.value);
  const stays = through.value && standsAt({ pose, lens }, through.value.camera);
  update({ pose, lens, through: stays ? through.value : undefined });
}
