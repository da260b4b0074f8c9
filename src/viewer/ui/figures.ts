// The line of counts and frame times, and the warning of too many translucent layers.
import { type ReadonlySignal, signal } from '@preact/signals-core';
import type { Scene } from 'rastrum';
import { instancesOf, isVisible } from '../../scene/fields.ts';
import { primitiveCount } from '../../scene/validate.ts';
import { isLoss } from '../gpu.ts';
import { polled } from '../polling.ts';
import { watch } from '../reactive.ts';
import * as state from '../state.ts';
import { counted } from './numbers.ts';
import { showError } from './status.ts';

const milliseconds = (ms: number): string => `${ms.toFixed(ms < 100 ? 1 : 0)} ms`;

/** Counts every visible instance. */
function describeCounts(scene: Scene): string {
  const counts = { triangles: 0, lines: 0, points: 0 };
  for (const { mesh } of instancesOf(scene).filter(isVisible)) {
    const drawn = scene.meshes[mesh];
    counts[drawn.topology ?? 'triangles'] += primitiveCount(drawn);
  }
  const words = Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([plural, count]) => counted(count, plural.slice(0, -1)));
  return words.join(', ') || 'Nothing to draw';
}

export function createFigures(): Record<'line' | 'layers', ReadonlySignal<string>> {
  const [line, layers] = [signal(''), signal('')];
  let described: { scene?: Scene; counts: string; blends: boolean } = { counts: '', blends: false };
  let quickTime = '';
  /** The views drawn of this scene. A driver may finish compiling during the first frame of each. */
  const warm = new Set<string>();

  const showLayers = (samples: number): void => {
    layers.value =
      samples > 0 && described.blends
        ? `Only the nearest 8 translucent layers are drawn, at ${counted(samples, 'sample')}.`
        : '';
  };

  watch([state.painting], () => {
    if (!state.painting.value) return;
    const { frame, sides, frameMs } = state.painting.value;
    const { scene, samples } = frame;
    if (scene !== described.scene) {
      const blends = scene.materials?.some(({ alphaMode }) => alphaMode === 'blend') ?? false;
      described = { scene, counts: describeCounts(scene), blends };
      warm.clear();
    }
    const time = milliseconds(frameMs);
    const views = String(sides.map(({ side }) => side.view));
    const usual = sides.length > 1 ? 'for both views' : 'a frame';
    if (samples === 1) quickTime = `${time} ${warm.has(views) ? usual : 'for the first frame'}`;
    warm.add(views);
    const parts = [described.counts, quickTime, samples > 1 && `${time} anti-aliased`];
    line.value = parts.filter(Boolean).join(' · ');

    // A readback, so only where there can be layers.
    if (!described.blends) return showLayers(0);
    const rasterizer = state.rasterizer.value!;
    polled(rasterizer.device, rasterizer.statistics()).then(
      ({ tooManyLayers }) => showLayers(tooManyLayers),
      (error: unknown) => isLoss(error) || showError('The frame could not be drawn', error),
    );
  });
  return { line, layers };
}
