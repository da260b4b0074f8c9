// Takes the picture away: as a link, an image, or the numbers behind it.
import { linkTo } from '../link/address.ts';
import { button, create } from '../ui/dom.ts';
import type { Viewer } from '../viewer.ts';
import { download, toCameraJson, toNpy } from './files.ts';

const CHANNELS = {
  depth: 'Depth',
  distance: 'Distance',
  uv: 'UV',
  barycentric: 'Barycentrics',
  triangle: 'Triangle ids',
  instance: 'Instance ids',
} as const;

function fileName({ content }: Viewer, ending: string): string {
  const stem = content!.exhibit.name.replace(/\.\w+$/, '').replace(/[^\p{L}\p{N}]+/gu, '-');
  return `${stem.replace(/^-|-$/g, '') || 'rastrum'}${ending}`;
}

async function savePicture(viewer: Viewer): Promise<void> {
  await viewer.copyToLayers();
  const { size } = viewer.frame!;
  const overlay = viewer.layers.get('overlay');
  const { width, height } = overlay ?? size;
  const canvas = create('canvas', { width, height });
  const context = canvas.getContext('2d')!;
  context.scale(width / size.width, height / size.height);
  viewer.layers.drawSides(context, viewer.settings.divider);
  context.resetTransform();
  if (overlay) context.drawImage(overlay, 0, 0);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error('The browser could not encode the picture.');
  download(fileName(viewer, '.png'), png.type, png);
}

function saveChannel(viewer: Viewer, channel: keyof typeof CHANNELS): Promise<void> {
  return viewer.inspect({ channels: true }, async (rasterizer, { size: { width, height } }) => {
    const name = fileName(viewer, `-${channel}.npy`);
    const values = (await rasterizer.read([channel]))[channel];
    const perPixel = values.length / (width * height);
    const shape = perPixel > 1 ? [height, width, perPixel] : [height, width];
    download(name, 'application/octet-stream', toNpy(values, shape));
  });
}

function saveCamera(viewer: Viewer): void {
  const { camera, size } = viewer.frame!;
  const json = toCameraJson(camera, size, viewer.content?.file?.origin ?? [0, 0, 0]);
  download(fileName(viewer, '-camera.json'), 'application/json', json);
}

export function mountSave(container: HTMLElement, viewer: Viewer): () => void {
  const status = create('p', { role: 'status' });
  const action = (label: string, act: () => unknown, done = ''): HTMLButtonElement =>
    button(label, async () => {
      try {
        if (!viewer.frame) throw new Error('There is no picture yet.');
        await act();
        Object.assign(status, { className: 'note', textContent: done });
      } catch (error) {
        Object.assign(status, { className: 'invalid', textContent: (error as Error).message });
      }
    });
  const row = (...buttons: HTMLElement[]): HTMLElement =>
    create('div', { className: 'buttons' }, ...buttons);
  const copyLink = (): Promise<void> => navigator.clipboard.writeText(linkTo(viewer).href);
  const linkNote = create('p', { className: 'note' });
  const channels = Object.keys(CHANNELS) as (keyof typeof CHANNELS)[];
  container.append(
    create('h3', {}, 'The picture'),
    row(
      action('Copy link', copyLink, 'The link is on the clipboard.'),
      action('PNG', () => savePicture(viewer)),
    ),
    linkNote,
    create('h3', {}, 'The numbers'),
    row(...channels.map((name) => action(CHANNELS[name], () => saveChannel(viewer, name)))),
    create(
      'p',
      { className: 'note' },
      'Unrounded NumPy arrays (.npy), top row first. Of two views, the left.',
    ),
    create('h3', {}, 'The camera'),
    row(action('JSON', () => saveCamera(viewer))),
    create(
      'p',
      { className: 'note' },
      'With the frame’s size, the matrices and the model’s origin.',
    ),
    status,
  );
  const refresh = (): void => {
    linkNote.textContent = viewer.content?.source
      ? 'The link holds the scene, the camera, the views and the pinned pixel.'
      : 'No link leads to your own files, so this one holds the views alone.';
  };
  refresh();
  return viewer.changed.subscribe(refresh);
}
