// A rasterizer that comes back, with its scene and its environment, after the device is lost.
import { batch } from '@preact/signals-core';
import {
  createRasterizer,
  type Rasterizer,
  RastrumError,
  type Scene,
  type SceneOptions,
} from 'rastrum';
import { instancesOf, isVisible } from '../scene/fields.ts';
import type { OpenEnvironment } from './light/settings.ts';
import { needsEnvironment } from './painter.ts';
import { canvas } from './stage.ts';
import * as state from './state.ts';
import { showingCompilation, showUnavailable } from './ui/status.ts';

/** A scene that brings the device down every time must not do so for ever. */
const MAX_RESTARTS_A_MINUTE = 4;
/** A browser may have no adapter for a moment after a loss. */
const RETRY_MILLISECONDS = 1000;

/** Pending while the rasterizer is being replaced. Rejects if it cannot be. */
let ready: Promise<Rasterizer>;
let recentRestarts = 0;
/** Whether the rasterizer has been given one, which is slow and so waits until it is needed. */
let hasEnvironment = false;
let environmentChanges: Promise<unknown> = Promise.resolve();
/** The scene whose instances the rasterizer shows and hides at present. */
let shownScene: Scene | undefined;

/** Whether an error only says that its rasterizer is gone. */
export function isLoss(error: unknown): boolean {
  return error instanceof RastrumError && ['device-lost', 'destroyed'].includes(error.code);
}

export function startGpu(rasterizer: Rasterizer): void {
  ready = Promise.resolve(rasterizer);
  batch(() => {
    state.rasterizer.value = rasterizer;
    state.restarting.value = false;
  });
  void rasterizer.lost.then((cause) => {
    state.restarting.value = true;
    ready = restart(rasterizer, cause);
    ready.then(startGpu, (error: unknown) => {
      state.restarting.value = false;
      showUnavailable('The GPU was lost', error, 'Reload the page to go on.');
    });
  });
}

async function restart(lost: Rasterizer | undefined, cause: unknown): Promise<Rasterizer> {
  lost?.destroy();
  if (recentRestarts >= MAX_RESTARTS_A_MINUTE) throw cause;
  recentRestarts++;
  setTimeout(() => recentRestarts--, 60_000);
  let rasterizer: Rasterizer | undefined;
  try {
    rasterizer = await createRasterizer({ canvas });
    if (hasEnvironment) await rasterizer.setEnvironment(state.environment.value?.image);
    shownScene = state.uploaded.value?.scene;
    if (shownScene) await rasterizer.setScene(shownScene, { prepare: false });
    return rasterizer;
  } catch (error) {
    await new Promise((wake) => setTimeout(wake, RETRY_MILLISECONDS));
    return restart(rasterizer, error);
  }
}

/** If the device is lost meanwhile, `work` starts again on the next. */
async function untilDone(work: (rasterizer: Rasterizer) => unknown): Promise<Rasterizer> {
  const rasterizer = await ready;
  try {
    await work(rasterizer);
    return rasterizer;
  } catch (error) {
    if (!isLoss(error)) throw error;
    await rasterizer.lost;
    return untilDone(work);
  }
}

/** Compiles nothing, since each frame is prepared. */
export async function setScene(scene: Scene, options: SceneOptions): Promise<void> {
  await untilDone((rasterizer) => rasterizer.setScene(scene, { ...options, prepare: false }));
  shownScene = scene;
}

function inTurn(change: () => Promise<void>): Promise<void> {
  const done = environmentChanges.then(change);
  environmentChanges = Promise.allSettled([done]);
  return done;
}

async function upload(environment?: OpenEnvironment): Promise<void> {
  await untilDone((rasterizer) => rasterizer.setEnvironment(environment?.image));
  hasEnvironment = true;
}

/** On failure the previous one stays. Unless it is `needed` now, it may only be noted. */
export function setEnvironment(
  environment: OpenEnvironment | undefined,
  needed: boolean,
): Promise<void> {
  return inTurn(async () => {
    if (needed || hasEnvironment) await upload(environment);
    state.environment.value = environment;
  });
}

/** The rasterizer, once it has the environment and the visible instances that the state asks for. */
export async function readyToDraw(): Promise<Rasterizer> {
  const isPhysical = state.lighting.value === 'physical';
  if (!hasEnvironment && needsEnvironment(state.settings.value, isPhysical)) {
    await showingCompilation(
      inTurn(async () => {
        if (!hasEnvironment) await upload(state.environment.value);
      }),
    );
  }
  return untilDone((rasterizer) => {
    const scene = state.exhibit.value?.scene;
    if (!scene || scene === shownScene) return;
    rasterizer.setInstanceVisibility(instancesOf(scene).map(isVisible));
    shownScene = scene;
  });
}
