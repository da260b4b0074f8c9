import { createRasterizer, type Rasterizer, RastrumError } from 'rastrum';
import { readAddress, writeAddress } from './address.ts';
import { createBenchmarkOpener } from './benchmark/opener.ts';
import { bindControls } from './navigation/controls.ts';
import { createOpener } from './opener.ts';
import { element } from './ui/elements.ts';
import { bindFileInput } from './ui/file-input.ts';
import {
  bindDismiss,
  showError,
  showModelName,
  showStatistics,
  showUnavailable,
} from './ui/status.ts';
import { bindViewSwitch } from './ui/view-switch.ts';
import { Viewer } from './viewer.ts';

async function run(canvas: HTMLCanvasElement, rasterizer: Rasterizer): Promise<void> {
  const address = readAddress();
  const viewer = new Viewer(canvas, rasterizer, address.view, {
    onStage: ({ name }) => showModelName(name),
    onFrame: showStatistics,
    onError: (error) => showError('The frame could not be drawn', error),
  });
  const open = createOpener(viewer);
  const openBenchmark = createBenchmarkOpener(rasterizer.device, viewer);

  bindControls(canvas, viewer);
  bindFileInput((files) => void open(files));
  bindViewSwitch(address.view, (view) => {
    viewer.setView(view);
    writeAddress('view', view);
  });
  bindDismiss();
  element('reset').addEventListener('click', () => viewer.reset());
  element('open-benchmark').addEventListener('click', () => void openBenchmark());
  void rasterizer.device.lost.then(({ message }) =>
    showUnavailable('The GPU was lost', message, 'Reload the page to go on.'),
  );
  await open(address.model, address.warnings);
  if (address.benchmark) await openBenchmark();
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
