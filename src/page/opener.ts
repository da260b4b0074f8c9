// Opens one thing at a time. The latest request wins, and a failure keeps what is shown.
import type { LoadProgress } from 'rastrum/loaders';
import { writeAddress } from './address.ts';
import { createShowcase } from './scenes/showcase.ts';
import { type Stage, stageModel } from './stage.ts';
import { showError, showLoading, showReady } from './ui/status.ts';
import type { Viewer } from './viewer.ts';

/** A URL, files, or nothing for the built-in scene. */
type Source = string | File[] | undefined;

interface Loaded {
  stage: Stage;
  warnings: string[];
}

/** The function that this gives never rejects. `notes` are shown with the model's warnings. */
export function createOpener(viewer: Viewer): (source: Source, notes?: string[]) => Promise<void> {
  let latest: AbortController | undefined;

  return async (source, notes = []) => {
    latest?.abort();
    const { signal } = (latest = new AbortController());
    const report = (label: string, fraction?: number): void => {
      if (!signal.aborted) showLoading(label, fraction);
    };
    try {
      report('Opening…');
      const { stage, warnings } = await load(source, signal, ({ file, loadedBytes, totalBytes }) =>
        report(`Reading ${file}…`, totalBytes && loadedBytes / totalBytes),
      );
      const onProgress = (fraction: number): void => report(`Preparing ${stage.name}…`, fraction);
      await viewer.show(stage, { signal, onProgress });
      // No address leads to files.
      if (Array.isArray(source)) writeAddress('model');
      if (!signal.aborted) showReady([...notes, ...warnings]);
    } catch (error) {
      // A bad link still gets a picture. If that fails too, the first error says more.
      if (!viewer.stage && !signal.aborted) {
        await Promise.allSettled([viewer.show(createShowcase(), { signal })]);
      }
      if (signal.aborted) return;
      // Stops the side files that are still arriving, and their reports.
      latest.abort();
      showError('The model could not be opened', error);
    }
  };
}

async function load(
  source: Source,
  signal: AbortSignal,
  onProgress: (progress: LoadProgress) => void,
): Promise<Loaded> {
  if (source === undefined) return { stage: createShowcase(), warnings: [] };
  // The first picture does not wait for the loaders.
  const { loadModel } = await import('rastrum/loaders');
  const { name, scene, warnings } = await loadModel(source, { signal, onProgress });
  return { stage: stageModel(name, scene), warnings };
}
