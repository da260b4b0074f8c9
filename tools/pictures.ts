// Remakes the manual's pictures from the viewer. `npm run pictures -- depth uv` remakes only those.
import { mkdir, writeFile } from 'node:fs/promises';
import { type Browser, chromium, type Page } from 'playwright';
import { torus } from 'primitive-geometry';
import { createServer } from 'vite';
import { chromiumLaunchOptions } from './browser.ts';

/** One labelled part of a picture. */
interface Tile {
  label: string;
  /** The viewer's URL parameters. */
  query: string;
  /** Shows the camera panel's outside view at this stop, in place of the frame. */
  stop?: string;
}

const FOLDER = 'docs/pictures';
/** Two tiles fill a page's column unscaled, which keeps the labels legible. */
const TILE = { width: 420, height: 280 };
/** The whole page, for the README. */
const SCREENSHOT = { name: 'screenshot', size: { width: 1280, height: 720 } };
const QUALITY = 0.85;
/** A software adapter compiles shaders slowly. */
const TIMEOUT_MS = 120_000;

/** A built-in scene, seen from `eye` with y up. `lens` is fovY, near and far. */
function shot(scene: string, eye: number[], gaze: number[], lens: number[]): string {
  return `scene=${scene}&camera=${eye},${gaze},0,1,0,5&projection=perspective,${lens}`;
}

const SHOWCASE = shot('showcase', [1.5, 2.3, 5.4], [-0.28, -0.24, -0.93], [0.68, 1, 1000]);
const CUBE = shot('showcase', [0.6, 1.7, 2.9], [-0.69, -0.33, -0.64], [0.62, 1, 1000]);
const FLOOR = shot('floor', [0, 7, 8], [0, -0.71, -0.7], [0.68, 1, 100]);
/** A low eye makes depth vary more. */
const LOW_FLOOR = shot('floor', [0, 2.5, 5.5], [0, -0.55, -0.835], [0.8, 1, 100]);
/** Near and far hug the floor. A closer near plane would press it against the far one. */
const FRUSTUM = shot('floor', [0, 4.5, 12], [0, -0.37, -0.93], [0.59, 8.5, 17]);
const MATERIALS = shot('materials', [0, 3.7, 4.4], [0, -0.655, -0.756], [0.7, 1, 100]);
const RING_FILE = 'ring.obj';
const RING = `model=${RING_FILE}&camera=0,-1.3,1.2,0,0.71,-0.7,0,0,1,2&projection=perspective,0.56,0.1,10`;

function tile(scene: string, view: string, options: Record<string, string> = {}): Tile {
  const choices = Object.entries(options).map((option) => option.join(': '));
  const label = choices.join(', ') || view;
  return { label, query: `${scene}&${new URLSearchParams({ view, ...options })}` };
}

const PICTURES: Record<string, Tile[]> = {
  'frustum-to-cube': [
    ['World', '1. World space'],
    ['Camera', '2. Camera space, after M_cam'],
    ['Box', '3. The box, after P'],
    ['Cube', '4. The canonical cube, after M_orth'],
  ].map(([stop, label]) => ({ label, query: `${FRUSTUM}&view=shaded`, stop })),
  interpolation: [
    { ...tile(FLOOR, 'shaded'), label: 'shaded: perspective-correct' },
    { ...tile(FLOOR, 'affine'), label: 'affine: interpolated on the screen' },
  ],
  shaded: [tile(SHOWCASE, 'shaded')],
  wireframe: [
    tile(RING, 'shaded'),
    ...['hidden-line', 'overlay', 'see-through'].map((wireframe) =>
      tile(RING, 'wireframe', { wireframe }),
    ),
  ],
  normal: [tile(SHOWCASE, 'normal')],
  materials: [
    { ...tile(`${MATERIALS}&lighting=eye`, 'shaded'), label: 'lighting: eye' },
    { ...tile(MATERIALS, 'shaded'), label: 'lighting: physical' },
  ],
  'material-views': ['base-color', 'metallic', 'roughness', 'mapped-normal'].map((view) =>
    tile(MATERIALS, view),
  ),
  barycentric: [tile(FLOOR, 'barycentric')],
  uv: ['color', 'chequer'].map((uvAs) => tile(CUBE, 'uv', { uvAs })),
  triangle: [
    tile(SHOWCASE, 'shaded'),
    ...['triangle', 'cluster', 'instance'].map((colorBy) =>
      tile(SHOWCASE, 'triangle', { colorBy }),
    ),
  ],
  depth: ['screen', 'distance'].map((depthAs) => tile(LOW_FLOOR, 'depth', { depthAs })),
  'depth-step': [
    tile('scene=z-fighting&range=0.001,0.1', 'depth', { depthAs: 'step', depthBits: '16' }),
    {
      ...tile('scene=z-fighting&samples=1&depthBits=16', 'shaded'),
      label: 'shaded, depthBits: 16',
    },
  ],
  'interpolation-error': [tile(`${FLOOR}&range=20,400`, 'interpolation-error')],
  mip: [tile(`${SHOWCASE}&range=2,9`, 'mip')],
  'texel-density': [tile(`${SHOWCASE}&range=10,10000`, 'texel-density')],
  overdraw: [tile('scene=glass', 'shaded'), tile('scene=glass', 'overdraw')],
  'triangle-size': [tile(`${SHOWCASE}&range=1,4000`, 'triangle-size')],
};

const FRAME_ONLY = 'body > :not(canvas) { display: none !important }';
const LEGEND_ONLY = `
  .legend { position: fixed; inset: 0 0 auto; margin: 0 !important; padding: 6px 8px;
    background: var(--background) }
  .legend button, body > :not(footer) { display: none !important }
  .card { backdrop-filter: none !important }`;
const OUTSIDE_ONLY = `
  #panel .camera-outside { position: fixed; z-index: 1; inset: 0; height: 100vh; max-height: none;
    margin: 0; border: 0; border-radius: 0 }
  #panel { backdrop-filter: none !important }
  body > :not(#panel, canvas) { display: none !important }`;
const SHEET = `
  body { display: grid; grid-template-columns: repeat(var(--columns), auto); gap: 6px;
    width: max-content; margin: 0; background: #101319; color: #eee; font: 15px/30px sans-serif }
  figure { margin: 0 }
  figcaption { padding-inline: 8px }
  img { display: block }`;

/** The built-in scenes have too many triangles for a wireframe of this size. */
function ringObj(): string {
  const { positions, cells } = torus({
    radius: 0.4,
    minorRadius: 0.17,
    segments: 12,
    minorSegments: 6,
  });
  const lines = (keyword: string, numbers: number[]): string =>
    numbers.map((number, i) => (i % 3 ? ` ${number}` : `\n${keyword} ${number}`)).join('');
  const corners = Array.from(cells, (index) => index + 1);
  return lines('v', [...positions]) + lines('f', corners);
}

async function open(page: Page, url: string): Promise<void> {
  await page.goto(url);
  await page.locator('body:not([data-state=loading])').waitFor({ state: 'attached' });
  // The viewer skips a damaged parameter with a message, and would draw the wrong picture.
  const alert = page.getByRole('alert');
  if (await alert.isVisible()) throw new Error(`${url}: ${await alert.innerText()}`);
  await page.locator('#canvas[aria-busy=false]').waitFor();
}

/** The tile's PNGs, from top to bottom. */
async function photograph(page: Page, site: string, { query, stop }: Tile): Promise<Buffer[]> {
  await open(page, `${site}?${query}`);
  if (stop) {
    await page.keyboard.press('c');
    await page.addStyleTag({ content: OUTSIDE_ONLY });
    // The enlarged view covers the button.
    await page.locator('.camera-stops').getByText(stop).dispatchEvent('click');
    await page.locator('.camera-outside[aria-busy=false]').waitFor();
    return [await page.screenshot()];
  }
  const frame = await page.screenshot({ style: FRAME_ONLY });
  const legend = page.locator('.legend:visible');
  if ((await legend.count()) === 0) return [frame];
  return [frame, await legend.screenshot({ style: LEGEND_ONLY })];
}

const dataUrl = (png: Buffer): string => `data:image/png;base64,${png.toString('base64')}`;

/** Playwright writes no WebP, but a canvas does. */
async function toWebp(page: Page, png: Buffer): Promise<Buffer> {
  const url = await page.evaluate(
    async ({ src, quality }) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const { width, height } = image;
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      canvas.getContext('2d', { willReadFrequently: true })!.drawImage(image, 0, 0);
      return canvas.toDataURL('image/webp', quality);
    },
    { src: dataUrl(png), quality: QUALITY },
  );
  return Buffer.from(url.split(',')[1], 'base64');
}

async function makePicture(page: Page, site: string, tiles: Tile[]): Promise<Buffer> {
  let figures = '';
  for (const each of tiles) {
    const images = (await photograph(page, site, each)).map((png) => `<img src="${dataUrl(png)}">`);
    figures += `<figure><figcaption>${each.label}</figcaption>${images.join('')}</figure>`;
  }
  const columns = Math.min(tiles.length, 2);
  await page.goto('about:blank');
  await page.setContent(
    `<!doctype html><style>${SHEET}</style><body style="--columns: ${columns}">${figures}`,
  );
  return toWebp(page, await page.locator('body').screenshot());
}

async function makeScreenshot(page: Page, site: string): Promise<Buffer> {
  await page.setViewportSize(SCREENSHOT.size);
  await page.goto(`${site}?scene=materials`);
  // At once, since the panel frames the scene anew, and a software adapter is slow at this size.
  await page.getByRole('button', { name: 'Light' }).click();
  await page.locator('body[data-state=ready]').waitFor({ state: 'attached' });
  await page.getByLabel('Exposure').waitFor();
  await page.locator('#canvas[aria-busy=false]').waitFor();
  // The frame's times would be those of whatever machine makes the pictures.
  const png = await page.screenshot({ style: '#statistics { visibility: hidden }' });
  await page.setViewportSize(TILE);
  return toWebp(page, png);
}

export async function main(): Promise<void> {
  const all = [...Object.keys(PICTURES), SCREENSHOT.name];
  const names = process.argv.length > 2 ? process.argv.slice(2) : all;
  const unknown = names.find((name) => !all.includes(name));
  if (unknown) throw new Error(`There is no picture "${unknown}". Choose from ${all.join(', ')}.`);

  const server = await createServer({
    logLevel: 'error',
    // Apart from the cache of a development server that may be running.
    cacheDir: 'node_modules/.vite/pictures',
    server: { host: '127.0.0.1', port: 0, watch: null, hmr: false },
  });
  let browser: Browser | undefined;
  try {
    await server.listen();
    browser = await chromium.launch(await chromiumLaunchOptions());
    const page = await browser.newPage({ viewport: TILE });
    page.setDefaultTimeout(TIMEOUT_MS);
    await page.route(`**/${RING_FILE}`, (route) => route.fulfill({ body: ringObj() }));
    await mkdir(FOLDER, { recursive: true });
    for (const name of names) {
      const [site, tiles] = [server.resolvedUrls!.local[0], PICTURES[name]];
      const webp = await (tiles ? makePicture(page, site, tiles) : makeScreenshot(page, site));
      const path = `${tiles ? FOLDER : 'docs'}/${name}.webp`;
      await writeFile(path, webp);
      console.log(`${path}  ${Math.ceil(webp.length / 1000)} kB`);
    }
  } finally {
    await browser?.close();
    await server.close();
  }
}
