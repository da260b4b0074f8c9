import { writeAddress } from '../link/address.ts';
import { showError } from '../ui/status.ts';
import type { Viewer } from '../viewer.ts';

/** Gives the function that shows the benchmark. It never rejects. */
export function createBenchmarkOpener(viewer: Viewer): () => Promise<void> {
  let dialog: HTMLDialogElement | undefined;
  return async () => {
    try {
      const { createBenchmarkDialog } = await import('./dialog.ts');
      dialog ??= createBenchmarkDialog(viewer.rasterizer.device.adapterInfo, () => viewer.exhibit);
      dialog.onclose = () => writeAddress('mode');
      dialog.showModal();
      writeAddress('mode', 'benchmark');
    } catch (error) {
      showError('The benchmark could not be opened', error);
    }
  };
}
