// Takes the picture away: as a link, an image, or the numbers behind it.
import { intrinsicsOf } from '../../export/intrinsics.ts';
import type { Size } from '../canvas.ts';
import { linkTo } from '../link/address.ts';
import { button, create } from '../ui/dom.ts';
import { formatValue } from '../ui/numbers.ts';
import type { Viewer } from '../viewer.ts';
import { CHANNELS, channelToNpy, hasChannel, type SavedChannel } from './channels.ts';
import { download, toCameraJson } from './files.ts';
import { cameraAt, paintPicture, readChannel } from './shots.ts';
import { SizeField } from './size-field.ts';
import './style.css';

const originOf = ({ content }: Viewer): number[] => content?.file?.origin ?? [0, 0, 0];

function fileName({ content }: Viewer, ending: string): string {
  const stem = content!.exhibit.name.replace(/\.\w+$/, '').replace(/[^\p{L}\p{N}]+/gu, '-');
  return `${stem.replace(/^-|-$/g, '') || 'rastrum'}${ending}`;
}

async function savePicture(viewer: Viewer, size?: Size): Promise<void> {
  const name = fileName(viewer, '.png');
  const canvas = await paintPicture(viewer, size);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error('The browser could not encode the picture.');
  download(name, png.type, png);
}

async function saveChannel(viewer: Viewer, channel: SavedChannel, chosen?: Size): Promise<void> {
  const [name, origin] = [fileName(viewer, `-${channel}.npy`), originOf(viewer)];
  const { values, size } = await readChannel(viewer, channel, chosen);
  download(name, 'application/octet-stream', channelToNpy(channel, values, size, origin));
}

function saveCamera(viewer: Viewer, size?: Size): void {
  const json = toCameraJson(cameraAt(viewer, size), size ?? viewer.frame!.size, originOf(viewer));
  download(fileName(viewer, '-camera.json'), 'application/json', json);
}

function describeIntrinsics(viewer: Viewer, size?: Size): string {
  const found = intrinsicsOf(cameraAt(viewer, size).projection, size ?? viewer.frame!.size);
  if (!found) return 'This projection has no intrinsics.';
  const terms = (['fx', 'fy', 'cx', 'cy'] as const).map((k) => `${k} ${formatValue(found[k])}`);
  return `Intrinsics in pixels: ${terms.join(', ')}.`;
}

export function mountSave(container: HTMLElement, viewer: Viewer): () => void {
  const status = create('p', { id: 'save-status', role: 'status' });
  const action = (label: string, act: () => unknown, done = ''): HTMLButtonElement =>
    button(label, async () => {
      try {
        if (!viewer.frame) throw new Error('There is no picture yet.');
        Object.assign(status, { className: 'note', textContent: 'Working…' });
        await act();
        Object.assign(status, { className: 'note', textContent: done });
      } catch (error) {
        Object.assign(status, { className: 'invalid', textContent: (error as Error).message });
      }
    });
  const row = (...buttons: HTMLElement[]): HTMLElement =>
    create('div', { className: 'buttons' }, ...buttons);
  const note = (text = ''): HTMLElement => create('p', { className: 'note' }, text);
  const copyLink = (): Promise<void> => navigator.clipboard.writeText(linkTo(viewer).href);
  const [linkNote, intrinsicsNote] = [note(), note()];
  const size = new SizeField(viewer, refresh);
  const channels = (Object.keys(CHANNELS) as SavedChannel[]).map((name) => ({
    name,
    saves: action(CHANNELS[name], () => saveChannel(viewer, name, size.read())),
  }));
  container.append(
    create('h3', {}, 'The size'),
    size.element,
    create('h3', {}, 'The picture'),
    row(
      action('Copy link', copyLink, 'The link is on the clipboard.'),
      action('PNG', () => savePicture(viewer, size.read())),
    ),
    linkNote,
    create('h3', {}, 'The numbers'),
    row(...channels.map(({ saves }) => saves)),
    note('Unrounded NumPy arrays (.npy), top row first. Of two views, the left.'),
    create('h3', {}, 'The camera'),
    row(action('JSON', () => saveCamera(viewer, size.read()))),
    note('With the size, the matrices, the intrinsics and the model’s origin.'),
    intrinsicsNote,
    status,
  );

  function refresh(): void {
    const { content, frame } = viewer;
    linkNote.textContent = content?.source
      ? 'The link holds the scene, the camera, the views, the light and the pinned pixel.'
      : 'No link leads to your own files, so this one holds the views alone.';
    if (content?.source && viewer.environment && !viewer.environment.url) {
      linkNote.append(' No link leads to your own .hdr file, so this one opens in the studio.');
    }
    for (const { name, saves } of channels) saves.hidden = !hasChannel(frame?.scene, name);
    size.refresh();
    intrinsicsNote.textContent =
      frame && !size.fault ? describeIntrinsics(viewer, size.read()) : '';
  }
  refresh();
  return viewer.painted.subscribe(refresh);
}
