import { createRasterizer, type Rasterizer, RastrumError } from 'rastrum';
import { createBenchmarkOpener } from './benchmark-dialog/open.ts';
import { Gpu } from './gpu.ts';
import { followInAddress } from './link/address.ts';
import { readLink } from './link/read.ts';
import { bindCompass } from './navigation/compass.ts';
import { bindControls } from './navigation/controls.ts';
import { frameModel } from './navigation/moves.ts';
import { Opener } from './opener.ts';
import { bindStations } from './stations/bar.ts';
import { bindAside } from './ui/aside.ts';
import { element } from './ui/dom.ts';
import { bindFigures } from './ui/figures.ts';
import { bindFileInput } from './ui/file-input.ts';
import { bindPanels } from './ui/panels.ts';
import { bindDismiss, showError, showRestarting, showUnavailable } from './ui/status.ts';
import { bindTitle } from './ui/title.ts';
import { Viewer } from './viewer.ts';
import { bindDivider, bindViewCards } from './views/sides.ts';

async function awaitRestart(gpu: Gpu, viewer: Viewer): Promise<void> {
  showRestarting(true);
  try {
    await gpu.ready;
    viewer.refresh();
  } catch (error) {
    showUnavailable('The GPU was lost', error, 'Reload the page to go on.');
  } finally {
    showRestarting(false);
  }
}

async function run(canvas: HTMLCanvasElement, rasterizer: Rasterizer): Promise<void> {
  const link = readLink(location.search);
  const onError = (error: unknown): void => showError('The frame could not be drawn', error);
  const gpu = new Gpu(canvas, rasterizer);
  const viewer = new Viewer(canvas, gpu, onError);
  const opener = new Opener(viewer);
  const openProbe = bindPanels(viewer, opener);
  const openBenchmark = createBenchmarkOpener(viewer);

  bindControls(viewer);
  bindCompass(viewer);
  bindAside(viewer);
  bindFileInput((files) => void opener.open(files));
  bindTitle(viewer, opener);
  bindViewCards(viewer);
  bindDivider(viewer);
  bindStations(viewer);
  bindFigures(viewer, onError);
  bindDismiss();
  element('cancel').addEventListener('click', () => opener.cancel());
  element('reset').addEventListener('click', () => frameModel(viewer));
  element('open-benchmark').addEventListener('click', () => void openBenchmark());
  gpu.lost.subscribe(() => void awaitRestart(gpu, viewer));
  followInAddress(viewer);

  // First, so that the picture is drawn as the probe needs it.
  if (link.settings.pin) await openProbe();
  await opener.openLink(link);
  if (link.benchmark) await openBenchmark();
}

function explainFailure(error: unknown): void {
  if (!(error instanceof RastrumError && error.code === 'no-webgpu')) {
    showUnavailable('Rastrum could not start', error);
  } else if (!isSecureContext) {
    showUnavailable(
      'This page needs WebGPU',
      'Browsers offer WebGPU to secure pages only. Open this one over https, or on localhost.',
    );
  } else {
    showUnavailable(
      'This page needs WebGPU',
      'This browser does not offer it, or has found no graphics adapter that it can use.',
      'Open the page in a current Chrome, Edge, Firefox or Safari, with graphics acceleration switched on in its settings.',
      'On Linux, also enable chrome://flags/#enable-unsafe-webgpu and #enable-vulkan in Chrome, or dom.webgpu.enabled under about:config in Firefox.',
    );
  }
}

const canvas = element<HTMLCanvasElement>('canvas');
createRasterizer({ canvas })
  .then((rasterizer) => run(canvas, rasterizer))
  .catch(explainFailure);
