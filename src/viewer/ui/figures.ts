// The line of counts and frame times.
import type { Scene } from 'rastrum';
import { isLoss } from '../gpu.ts';
import { polled } from '../polling.ts';
import type { Viewer } from '../viewer.ts';
import { element } from './dom.ts';

const PRIMITIVES = [
  { topology: 'triangles', noun: 'triangle', vertices: 3 },
  { topology: 'lines', noun: 'line', vertices: 2 },
  { topology: 'points', noun: 'point', vertices: 1 },
];

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
const milliseconds = (ms: number): string => `${ms.toFixed(ms < 100 ? 1 : 0)} ms`;

/** Counts every instance. */
function describeCounts({ meshes, instances }: Scene): string {
  const drawn = instances?.map(({ mesh }) => meshes[mesh]) ?? meshes;
  const parts = PRIMITIVES.flatMap(({ topology, noun, vertices }) => {
    const count = drawn
      .filter((mesh) => (mesh.topology ?? 'triangles') === topology)
      .reduce((sum, { indices, positions }) => sum + (indices?.length ?? positions.length / 3), 0);
    return count > 0 ? [counted(count / vertices, noun)] : [];
  });
  return parts.join(', ') || 'Nothing to draw';
}

export function bindFigures(viewer: Viewer, onError: (error: unknown) => void): void {
  let described: { scene?: Scene; counts: string; blends: boolean } = { counts: '', blends: false };
  let quickTime = '';
  /** The views drawn of this scene. A driver may finish compiling during the first frame of each. */
  const warm = new Set<string>();

  const showLayers = (samples: number): void => {
    element('too-many-layers').textContent =
      samples > 0
        ? `Only the nearest 8 translucent layers are drawn, at ${counted(samples, 'sample')}.`
        : '';
  };

  viewer.painted.subscribe(() => {
    const { scene } = viewer.frame!;
    if (scene !== described.scene) {
      const blends = scene.materials?.some(({ alphaMode }) => alphaMode === 'blend') ?? false;
      described = { scene, counts: describeCounts(scene), blends };
      warm.clear();
    }
    const { sides, samples, frameMs } = viewer.painting!;
    const time = milliseconds(frameMs);
    const views = String(sides.map(({ side }) => side.view));
    const usual = sides.length > 1 ? 'for both views' : 'a frame';
    if (samples === 1) quickTime = `${time} ${warm.has(views) ? usual : 'for the first frame'}`;
    warm.add(views);
    const parts = [described.counts, quickTime, samples > 1 && `${time} anti-aliased`];
    element('statistics').textContent = parts.filter(Boolean).join(' · ');

    // A readback, so only where there can be layers.
    if (!described.blends) return showLayers(0);
    const { rasterizer } = viewer;
    polled(rasterizer.device, rasterizer.statistics()).then(
      ({ tooManyLayers }) => showLayers(described.blends ? tooManyLayers : 0),
      (error: unknown) => isLoss(error) || onError(error),
    );
  });
}
