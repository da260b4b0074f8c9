// Shows the benchmark's dialog or its live mode, whose code loads on first use.
import { writeAddress } from '../link/address.ts';
import { showError } from '../ui/status.ts';

let dialog: HTMLDialogElement | undefined;
let isLive = false;

function writeMode(): void {
  writeAddress('mode', isLive ? 'live' : dialog?.open ? 'benchmark' : undefined);
}

async function showLive(): Promise<void> {
  if (isLive) return;
  isLive = true;
  try {
    const { runLiveMode } = await import('../live/mode.ts');
    dialog?.close();
    writeMode();
    await runLiveMode();
  } catch (error) {
    dialog?.close();
    showError('The live mode stopped', error);
  } finally {
    isLive = false;
    writeMode();
  }
}

/** Goes live if the address says so. It never rejects. */
export async function openBenchmark(): Promise<void> {
  if (new URLSearchParams(location.search).get('mode') === 'live') return showLive();
  try {
    const { createBenchmarkDialog } = await import('./dialog.ts');
    dialog ??= createBenchmarkDialog(showLive);
    dialog.onclose = writeMode;
    dialog.showModal();
    writeMode();
  } catch (error) {
    showError('The benchmark could not be opened', error);
  }
}
