import type { Page } from 'playwright';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { fanEdges, liesOnEdge } from '../../src/viewer/scenes/fan-overlay.ts';
import { FAN_TRIANGLES, fanCamera } from '../../src/viewer/scenes/fan.ts';
import { BUILT_IN_SCENES } from '../../src/viewer/scenes/index.ts';
import { NOTHING, rasterize } from '../../src/check/reference-rasterizer.ts';
import { outcome, type Picture, picture, useSite, VIEWPORT } from './site.ts';

const visit = useSite();

let page: Page;
beforeAll(async () => {
  page = await visit({ query: '?scene=fill-rule&samples=1' });
  expect(await outcome(page)).toBe('ready');
});
afterAll(() => page.close());

async function finalPicture() {
  await page.locator('#canvas[aria-busy=false]').waitFor();
  return picture(page);
}

async function open(key: string) {
  await page.locator('#scenes').selectOption(key);
  await page.locator('#model-name', { hasText: BUILT_IN_SCENES[key].title }).waitFor();
  expect(await outcome(page)).toBe('ready');
  return finalPicture();
}

const rgb = (color: number) => [color >> 16, (color >> 8) & 255, color & 255];

/** The colour at a point of the world, through a pinhole at the scene's own camera. */
function colorAt(seen: Picture, key: string, point: number[]) {
  const { eye, gaze, up, projection } = BUILT_IN_SCENES[key].look.camera!(VIEWPORT);
  const right = vec3d.normalize(vec3d.cross(gaze, up));
  const ray = vec3d.subtract(point, eye);
  const pixelsAUnit = seen.height / 2 / Math.tan(projection.fovY / 2) / vec3d.dot(ray, gaze);
  const x = seen.width / 2 + pixelsAUnit * vec3d.dot(ray, right);
  const y = seen.height / 2 - pixelsAUnit * vec3d.dot(ray, vec3d.cross(right, gaze));
  return rgb(seen.colors[Math.floor(y) * seen.width + Math.floor(x)]);
}

test('the fan’s enlarged pixels follow the top-left rule', async () => {
  const seen = await finalPicture();
  const frame = { width: 19, height: 19 };
  const toScreen = ([x, y]: number[]) => [9.5 + x, 9.5 - y] as const;
  const owners = rasterize(
    FAN_TRIANGLES.map((corners) => ({ corners: corners.map(toScreen), distance: 1 })),
    frame,
  );
  const side = seen.width / frame.width;
  // The overlay covers a small part of each pixel.
  const commonest = (pixel: number) => {
    const [left, top] = [pixel % 19, Math.floor(pixel / 19)].map((at) => Math.ceil(at * side));
    const block = Array.from(
      { length: 256 },
      (_, i) => seen.colors[(top + (i >> 4)) * seen.width + left + (i & 15)],
    );
    const count = (color: number) => block.filter((each) => each === color).length;
    return [...new Set(block)].sort((a, b) => count(b) - count(a))[0];
  };
  // Five colours go round twice, on a background.
  const expected = Array.from(owners, (owner) => (owner === NOTHING ? -1 : owner % 5));
  const colors = expected.map((_, pixel) => commonest(pixel));
  expect(new Set(colors).size).toBe(6);
  expect(colors).toEqual(expected.map((group) => colors[expected.indexOf(group)]));
  // The true edges meet at the hub.
  expect(Math.min(...rgb(seen.colors[160 * seen.width + 160]))).toBeGreaterThan(200);
});

test.each([
  [19, 19],
  [34, 19],
  [15, 32],
])('a %i × %i frame rings every lattice point of the fan’s edges', (width, height) => {
  const edges = fanEdges(fanCamera({ width, height }), { width, height });
  const ringed = Array.from({ length: width * height }, (_, i) =>
    liesOnEdge(edges, (i % width) + 0.5, Math.floor(i / width) + 0.5),
  );
  // A segment between lattice points holds gcd(dx, dy) of them besides its start.
  const gcd = (a: number, b: number) => (b === 0 ? Math.abs(a) : gcd(b, a % b));
  const perTriangle = FAN_TRIANGLES.map(([, [x, y], [u, v]]) => gcd(x, y) + gcd(u - x, v - y) - 1);
  expect(ringed.filter(Boolean).length).toBe(perTriangle.reduce((a, b) => a + b, 1));
});

test('the floor’s squares are in place left of the divider, and not right of it', async () => {
  const seen = await open('floor');
  const misplaced = (columns: number[]) =>
    columns.flatMap((column) =>
      [0, 1, 2, 3, 4, 5, 6, 7].filter((row) => {
        const [red] = colorAt(seen, 'floor', [column - 3.5, 0, row - 3.5]);
        return red > 150 !== ((column + row) % 2 === 0);
      }),
    ).length;
  expect(misplaced([1, 2, 3])).toBe(0);
  expect(misplaced([4, 5, 6])).toBeGreaterThan(6);
});

test('posters sink into their boards at 16 bits, until near is raised', async () => {
  const leftOverRight = ({ colors, width }: Picture) => {
    const poster = colors.flatMap((color, i) => (rgb(color)[0] > 200 ? [i % width] : []));
    const left = poster.filter((x) => x < width / 2).length;
    return left / (poster.length - left);
  };
  expect(leftOverRight(await open('z-fighting'))).toBeLessThan(0.6);
  await page.locator('#tools').getByText('Camera').click();
  await page.getByText('From outside').click();
  await page.getByLabel('Near', { exact: true }).fill('1');
  await page.keyboard.press('Enter');
  await page.getByLabel('Close the panel').click();
  expect(leftOverRight(await finalPicture())).toBeGreaterThan(0.85);
});

test('each of two glass panes is in front of the other somewhere', async () => {
  const seen = await open('glass');
  const [onBlue, onRed] = [
    [0, 2.4, 0.5],
    [0.45, 2.4, 0],
  ].map((point) => colorAt(seen, 'glass', point));
  expect(onBlue[2]).toBeGreaterThan(onBlue[0]);
  expect(onRed[0]).toBeGreaterThan(onRed[2]);
  // The pane behind shows through: alone, each has under 0.06 of the other's colour.
  expect(Math.min(onBlue[0], onRed[2])).toBeGreaterThan(120);
});

test('the crowd has over two million triangles, and fills the picture', async () => {
  const { colors } = await open('crowd');
  const [count] = (await page.locator('#statistics').textContent())!.match(/[\d,]+/)!;
  expect(Number(count.replaceAll(',', ''))).toBeGreaterThan(2e6);
  const colourful = colors.map(rgb).filter((color) => Math.max(...color) - Math.min(...color) > 30);
  expect(colourful.length / colors.length).toBeGreaterThan(0.5);
});
