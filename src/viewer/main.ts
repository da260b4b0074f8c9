// Starts the page. docs/contributing.md says how its parts fit together.
import { createRasterizer, type Rasterizer, RastrumError } from 'rastrum';
import { openBenchmark } from './benchmark-dialog/open.ts';
import { bindClicks } from './clicks.ts';
import { startGpu } from './gpu.ts';
import { bindKeys } from './keys.ts';
import { followInAddress } from './link/address.ts';
import { readLink } from './link/read.ts';
import { bindControls } from './navigation/controls.ts';
import { open, openLink } from './opener.ts';
import { bindFrusta } from './photographs/frusta.ts';
import { followCameras } from './photographs/look-through.ts';
import { startDrawing } from './scheduler.ts';
import { bindStage, canvas } from './stage.ts';
import * as state from './state.ts';
import { bindAside } from './ui/aside.ts';
import { bindFileInput } from './ui/file-input.ts';
import { showUnavailable } from './ui/status.ts';
import { bindTools } from './ui/tools.ts';
import { showViewer } from './viewer.ts';

async function run(rasterizer: Rasterizer): Promise<void> {
  const link = readLink(location.search);
  startGpu(rasterizer);
  bindStage();
  bindAside();
  bindTools();
  bindKeys();
  bindClicks();
  bindControls();
  bindFrusta();
  bindFileInput((files) => void open(files));
  followCameras();
  followInAddress();
  startDrawing();

  // First, so that the picture is drawn as the probe needs it.
  if (link.settings.pin) state.tool.value = 'Probe';
  await openLink(link);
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

showViewer();
createRasterizer({ canvas }).then(run).catch(explainFailure);
