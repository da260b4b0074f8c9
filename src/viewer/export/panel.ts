// Takes the picture away: as a link, an image, or the numbers behind it.
import './style.css';
import { signal } from '@preact/signals-core';
import { html } from 'lit-html';
import { CHANNELS } from 'rastrum';
import { messageOf } from '../../errors.ts';
import { intrinsicsOf } from '../../export/intrinsics.ts';
import { channelToNpy } from '../../export/npy.ts';
import type { Size } from '../canvas.ts';
import { query } from '../link/address.ts';
import * as state from '../state.ts';
import type { Markup } from '../ui/dom.ts';
import { formatValue } from '../ui/numbers.ts';
import type { Tool } from '../ui/tools.ts';
import { button, note } from '../ui/widgets.ts';
import { cameraAt, paintPicture, readChannel } from './capture.ts';
import { hasChannel, SAVED_CHANNELS, type SavedChannel } from './channels.ts';
import { download, toCameraJson } from './files.ts';
import { createSizeField } from './size-field.ts';

function fileName(ending: string): string {
  const { name } = state.content.value!.exhibit;
  const stem = name.replace(/\.\w+$/, '').replace(/[^\p{L}\p{N}]+/gu, '-');
  return `${stem.replace(/^-|-$/g, '') || 'rastrum'}${ending}`;
}

async function savePicture(size?: Size): Promise<void> {
  const name = fileName('.png');
  const canvas = await paintPicture(size);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error('The browser could not encode the picture.');
  download(name, png.type, png);
}

async function saveChannel(channel: SavedChannel, chosen?: Size): Promise<void> {
  const [name, origin] = [fileName(`-${channel}.npy`), state.origin.value];
  const { values, size } = await readChannel(channel, chosen);
  download(name, 'application/octet-stream', channelToNpy(channel, values, size, origin));
}

function saveCamera(size?: Size): void {
  const json = toCameraJson(cameraAt(size), size ?? state.frame.value!.size, state.origin.value);
  download(fileName('-camera.json'), 'application/json', json);
}

const copyLink = (): Promise<void> =>
  navigator.clipboard.writeText(new URL(query.value, location.href).href);

function describeLink(): string {
  if (!state.content.value?.source) {
    return 'No link leads to your own files, so this one holds the views alone.';
  }
  const holds = 'The link holds the scene, the camera, the views, the light and the pinned pixel.';
  return state.environment.value && !state.environment.value.url
    ? `${holds} No link leads to your own .hdr file, so this one opens in the studio.`
    : holds;
}

function describeIntrinsics(size: Size | Error | undefined): string {
  if (!state.frame.value || size instanceof Error) return '';
  const found = intrinsicsOf(cameraAt(size).projection, size ?? state.frame.value.size);
  if (!found) return 'This projection has no intrinsics.';
  const terms = (['fx', 'fy', 'cx', 'cy'] as const).map((k) => `${k} ${formatValue(found[k])}`);
  return `Intrinsics in pixels: ${terms.join(', ')}.`;
}

export const start: Tool = () => {
  const field = createSizeField();
  const outcome = signal({ text: '', failed: false });

  function chosenSize(): Size | undefined {
    if (field.size.value instanceof Error) throw field.size.value;
    return field.size.value;
  }

  function action(label: string, act: () => unknown, done = ''): Markup {
    return button(label, async () => {
      try {
        if (!state.frame.value) throw new Error('There is no picture yet.');
        outcome.value = { text: 'Working…', failed: false };
        await act();
        outcome.value = { text: done, failed: false };
      } catch (error) {
        outcome.value = { text: messageOf(error), failed: true };
      }
    });
  }

  return () => {
    const { text, failed } = outcome.value;
    const channels = SAVED_CHANNELS.filter((name) => hasChannel(state.uploaded.value?.scene, name));
    const saves = channels.map((name) =>
      action(CHANNELS[name].label, () => saveChannel(name, chosenSize())),
    );
    return html`
      <h3>The size</h3>
      ${field.view()}
      <h3>The picture</h3>
      <div class="buttons">
        ${action('Copy link', copyLink, 'The link is on the clipboard.')}
        ${action('PNG', () => savePicture(chosenSize()))}
      </div>
      ${note(describeLink())}
      <h3>The numbers</h3>
      <div class="buttons">${saves}</div>
      ${note('Unrounded NumPy arrays (.npy), top row first. Of two views, the left.')}
      <h3>The camera</h3>
      <div class="buttons">${action('JSON', () => saveCamera(chosenSize()))}</div>
      ${note('With the size, the matrices, the intrinsics and the model’s origin.')}
      ${note(describeIntrinsics(field.size.value))}
      <p id="save-status" role="status" class=${failed ? 'invalid' : 'note'}>${text}</p>`;
  };
};
