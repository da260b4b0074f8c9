import { writeAddress } from '../link/address.ts';
import { showError } from '../ui/status.ts';
import type { Viewer } from '../viewer.ts';

/** Gives the function that shows the benchmark, live if the address says so. It never rejects. */
export function createBenchmarkOpener(viewer: Viewer): () => Promise<void> {
  let dialog: HTMLDialogElement | undefined;
  let live = false;
  const writeMode = (): void =>
    writeAddress('mode', live ? 'live' : dialog?.open ? 'benchmark' : undefined);

  async function showLive(): Promise<void> {
    if (live) return;
    live = true;
    try {
      const { runLiveMode } = await import('../live/mode.ts');
      dialog?.close();
      writeMode();
      await runLiveMode(viewer);
    } catch (error) {
      dialog?.close();
      showError('The live mode stopped', error);
    } finally {
      live = false;
      writeMode();
    }
  }

  return async () => {
    if (new URLSearchParams(location.search).get('mode') === 'live') return showLive();
    try {
      const { createBenchmarkDialog } = await import('./dialog.ts');
      const { adapterInfo } = viewer.rasterizer.device;
      dialog ??= createBenchmarkDialog(adapterInfo, () => viewer.exhibit, showLive);
      dialog.onclose = writeMode;
      dialog.showModal();
      writeMode();
    } catch (error) {
      showError('The benchmark could not be opened', error);
    }
  };
}
