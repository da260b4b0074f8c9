import type { Rasterizer } from 'rastrum';
import type { ScaleOutcome } from '../../protocol.ts';
import { checkFrame, millisecondsOf } from './check-frame.ts';
import { expectedHit, pixelExactOptions, tileMesh, type Tiling } from './tiling.ts';

/** The longest time for which `work` keeps a timer from running. */
async function longestStallMs(work: () => Promise<unknown>): Promise<number> {
  let [lastMs, longestMs] = [performance.now(), 0];
  const beat = (): void => {
    const nowMs = performance.now();
    longestMs = Math.max(longestMs, nowMs - lastMs);
    lastMs = nowMs;
  };
  const timer = setInterval(beat, 0);
  await work().finally(() => clearInterval(timer));
  beat();
  return longestMs;
}

/** Times `setScene` on one mesh for each tiling, and checks a frame of each. */
export async function timeSetScene(
  rasterizer: Rasterizer,
  tilings: Record<string, Tiling>,
): Promise<ScaleOutcome> {
  const figures: Record<string, number> = {};
  const checks = [];
  for (const [name, tiling] of Object.entries(tilings)) {
    const mesh = tileMesh(tiling);
    let [ms, progressReports] = [0, 0];
    const upload = (): Promise<void> =>
      rasterizer.setScene({ meshes: [mesh] }, { onProgress: () => progressReports++ });
    figures[`${name}.longestStallMs`] = await longestStallMs(async () => {
      ms = await millisecondsOf(rasterizer, upload);
    });
    figures[`${name}.setSceneMs`] = ms;
    figures[`${name}.millionTrianglesPerSecond`] = mesh.indices!.length / 3 / ms / 1000;
    figures[`${name}.progressReports`] = progressReports;
    rasterizer.render(pixelExactOptions(tiling));
    checks.push(await checkFrame(rasterizer, tiling, (x, y) => expectedHit(tiling, x, y)));
  }
  const check = checks.map((each) => each.check).join(' ');
  return { passed: checks.every(({ passed }) => passed), check, figures };
}
