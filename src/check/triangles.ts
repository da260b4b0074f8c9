// Seeded triangles in pixels. Every number is on a grid that f32 holds exactly.
import { range } from 'd3-array';
import { randomLcg } from 'd3-random';
import type { ScreenPoint, ScreenTriangle } from './reference-rasterizer.ts';

/** No multiple of a block or a bin. */
export const SIZE = { width: 90, height: 70 };
/** Distances of the clipping planes. */
export const [NEAR, FAR] = [1, 9];

const SUBPIXEL = 1 / 256;
/** Edges between corners on the first two meet centres and samples, where the top-left rule decides. */
const GRIDS: ((pixels: number) => number)[] = [
  (pixels) => Math.floor(pixels) + 0.5,
  (pixels) => (Math.floor(4 * pixels) + 0.5) / 4,
  (pixels) => Math.round(pixels / SUBPIXEL) * SUBPIXEL,
];

export class Triangles {
  private readonly random: () => number;
  /** The share of triangles that are not of one distance all over. */
  private readonly sloped: number;

  constructor(seed: number, sloped: number) {
    this.random = randomLcg(seed);
    this.sloped = sloped;
  }

  /** Their boxes are small under both work shapes, also with four samples. */
  small(count: number): ScreenTriangle[] {
    return range(count).map((i) => this.onGrid(this.around(0.5, 2.8), i));
  }

  large(count: number): ScreenTriangle[] {
    return range(count).map((i) => this.onGrid(this.around(16, 28), i));
  }

  /** Over 32 pixels long in x or y, and under 3 wide. One in four lies along an axis. */
  slivers(count: number): ScreenTriangle[] {
    return range(count).map((i) => {
      const turns = i % 4 ? this.random() : this.between(0, 4, 1 / 2) / 2;
      const middle = this.inFrame();
      const [base, tip] = [0, 0.5].map((half) => moved(middle, this.between(24, 60), turns + half));
      return this.onGrid([base, tip, moved(base, this.between(0.2, 1.4), turns + 0.25)], i);
    });
  }

  /**
   * Behind the others, with an edge through a pixel's centre, and edge functions that overflow 32
   * bits. Any farther out, the error that WGSL allows in 1/w could move a corner by a subpixel.
   */
  huge(count: number): ScreenTriangle[] {
    return range(count).map((i) => {
      const [x, y] = this.inFrame().map(GRIDS[0]);
      const [dx, dy] = rounded(moved([0, 0], 3900, this.random()), SUBPIXEL);
      const corners: ScreenPoint[] = [
        [x - dx, y - dy],
        [x + dx, y + dy],
        [x + dy, y - dx],
      ];
      return { corners, distance: FAR - 1 - (i % 2) / 2 };
    });
  }

  /** Each has a corner before the near plane, or beyond the far one, or both. */
  throughPlanes(count: number): ScreenTriangle[] {
    return range(count).map((i) => ({
      corners: this.around(8, 30).map((corner) => rounded(corner, SUBPIXEL)),
      distance: [
        i % 3 === 0 ? this.inDepth() : this.between(NEAR / 4, NEAR, 1 / 16),
        i % 3 === 1 ? this.inDepth() : this.between(FAR + 1, FAR + 6, 1 / 16),
        this.inDepth(),
      ],
    }));
  }

  /** Wedges from within the frame to beyond the guard band, towards each of its sides in turn. */
  throughGuardBand(count: number): ScreenTriangle[] {
    return range(count).map((i) => {
      const tip = rounded(this.inFrame(), SUBPIXEL);
      const ends = [0, 0.05].map((turns) => rounded(moved(tip, 30_000, i / count + turns), 1));
      return { corners: [tip, ...ends], distance: range(3).map(() => this.inDepth()) };
    });
  }

  /** From `least` up to, but not at, `most`. */
  private between(least: number, most: number, step = SUBPIXEL): number {
    return least + Math.floor((this.random() * (most - least)) / step) * step;
  }

  private inFrame(): ScreenPoint {
    return [this.between(0, SIZE.width), this.between(0, SIZE.height)];
  }

  private inDepth(): number {
    return this.between(NEAR + 1, FAR - 2, 1 / 16);
  }

  /** Clockwise or not. Half of them have equal sides, one of which is level or upright. */
  private around(leastPixels: number, mostPixels: number): ScreenPoint[] {
    const [isRegular, isClockwise] = range(2).map(() => this.random() < 0.5);
    const turns = isRegular ? this.between(0, 4, 1) / 4 : this.random();
    const radii = range(3).map(() => this.between(leastPixels, mostPixels));
    const middle = this.inFrame();
    const corners = radii.map((own, k) => moved(middle, isRegular ? radii[0] : own, turns + k / 3));
    return isClockwise ? corners : corners.reverse();
  }

  /** Corners need snapping, but never from halfway, where the error in 1/w would decide. */
  private onGrid(points: ScreenPoint[], index: number): ScreenTriangle {
    const nudge = (): number => (this.between(-1, 2, 1) * SUBPIXEL) / 4;
    const corners = points
      .map((point) => point.map(GRIDS[index % GRIDS.length]))
      .map(([x, y]): ScreenPoint => [x + nudge(), y + nudge()]);
    if (this.random() < this.sloped) {
      return { corners, distance: points.map(() => this.between(NEAR + 1, FAR - 2, 2 ** -12)) };
    }
    // Few distances, so that triangles often tie.
    return { corners, distance: this.between(NEAR + 2, FAR - 2, 1) };
  }
}

function moved([x, y]: ScreenPoint, pixels: number, turns: number): ScreenPoint {
  return [x + pixels * Math.cos(2 * Math.PI * turns), y + pixels * Math.sin(2 * Math.PI * turns)];
}

function rounded([x, y]: ScreenPoint, step: number): ScreenPoint {
  return [Math.round(x / step) * step, Math.round(y / step) * step];
}
