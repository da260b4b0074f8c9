// What the rules of docs/architecture.md make of a case, on the CPU.
import { mean, range } from 'd3-array';
import { projected, throughFisheye } from './cameras.ts';
import type { Case, Color } from './cases.ts';
import { createSampler, type Fragment, NOTHING, SAMPLE_POINTS } from './reference-rasterizer.ts';
import { SIZE } from './triangles.ts';

const MAX_LAYERS = 8;
/** How far clipping, or a lens, may move an edge. */
const MARGIN_PIXELS = 1 / 64;
/** More than f32 can lose of a depth between 0 and 1, with the least exact division allowed. */
const DEPTH_ROUNDING = 2 ** -19;

/** From 0 to 255, and not rounded. */
function encodeSrgb(linear: number): number {
  return 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);
}

/** Nearest first, over black. */
function blend(colors: Color[], component: number): number {
  const kept = colors.filter(([, , , alpha], i) => i < MAX_LAYERS || alpha === 1);
  return kept.reduceRight((behind, color) => behind + (color[component] - behind) * color[3], 0);
}

/** For each pixel, the values of the case's channel, or nothing if the rules leave them open. */
export function expectedPixels({
  groups,
  camera,
  samples,
  channel,
}: Case): (number[] | undefined)[] {
  const triangles = groups.flatMap((group) =>
    group.triangles.map((each) => projected(each, camera)),
  );
  const colors = groups.flatMap(({ triangles, color }) => triangles.map(() => color));
  const marginPixels = camera === 'orthographic' ? 0 : MARGIN_PIXELS;
  const fragmentsAt = createSampler(triangles, { marginPixels });
  // Nothing is interpolated over a triangle of one distance, so such triangles tie exactly.
  const doubt = ({ slope }: Fragment): number => slope && slope * marginPixels + DEPTH_ROUNDING;
  const beyondPlanes = ({ distance }: Fragment): number => Math.max(-distance, distance - 1);

  /** The triangles up to the first solid one. */
  function shownAt(x: number, y: number): number[] | undefined {
    const all = fragmentsAt(camera === 'fisheye' ? throughFisheye([x, y]) : [x, y]);
    const fragments = all.filter((each) => beyondPlanes(each) <= doubt(each));
    const shown = [];
    for (const [i, front] of fragments.entries()) {
      const mayPass = (back: Fragment, k: number): boolean =>
        k > i && back.distance - front.distance < doubt(front) + doubt(back);
      const mayBeClipped = beyondPlanes(front) > -doubt(front);
      if (front.isMarginal || mayBeClipped || fragments.some(mayPass)) return undefined;
      shown.push(front.triangle);
      if (colors[front.triangle][3] === 1) break;
    }
    return shown;
  }

  return range(SIZE.width * SIZE.height).map((pixel) => {
    const [x, y] = [pixel % SIZE.width, Math.floor(pixel / SIZE.width)];
    const shown = SAMPLE_POINTS[samples].map(([dx, dy]) => shownAt(x + dx, y + dy));
    if (!shown.every((each) => each !== undefined)) return undefined;
    if (channel === 'triangle') return [shown[0][0] ?? NOTHING];
    const stacks = shown.map((each) => each.map((triangle) => colors[triangle]));
    return [...range(3).map((k) => encodeSrgb(mean(stacks, (stack) => blend(stack, k))!)), 255];
  });
}
