// A lens on the GPU. Its tables are textures, since the stages have no storage binding to spare.
import { Plane as PlaneStruct, SUBPIXELS, TABLE_WIDTH } from '../../wgsl/common/frame.wgsl';
import { fromRows } from '../camera/matrices.ts';
import type { Lens } from '../camera/types.ts';
import type { Memory } from '../gpu/memory.ts';
import { encode, WORD_BYTES } from '../gpu/struct.ts';
import { memo } from '../memo.ts';
import {
  castRays,
  FACES,
  type LensRays,
  type Plane,
  POINT_WORDS,
  sortPoints,
} from './lens-tables.ts';

/** Bounds how far lines and points widen where a lens's pixels spread out. */
const MAX_WIDENING = 4;
/** Stands in for a lens's planes in a rehearsal. It is large enough to need every kernel. */
const ANY_PLANE: Plane = {
  ...{ face: 0, width: 1024, height: 1024, scale: 1, origin: [0, 0] },
  ...{ firstCell: 0, pixelCount: 0, cellsPerPixel: 1, spread: 0 },
};

export type LensBindings = Partial<Record<'rays' | 'cells' | 'points', GPUTextureView>>;

/** What a lens's tables do not depend on is left out. */
export function lensKey(lens: Lens): string {
  return JSON.stringify({ ...lens, near: 0, far: 0 });
}

export class GpuLens {
  readonly key: string;
  /** Absent in a rehearsal. */
  readonly tables?: LensRays;
  private readonly memory?: Memory;
  private readonly textures: GPUTexture[] = [];
  private readonly rays?: GPUTextureView;
  private readonly bySamples = new Map<number, LensBindings>();

  constructor(lens: Lens, width: number, height: number, memory?: Memory) {
    this.key = lensKey(lens);
    this.memory = memory;
    this.tables = memory && castRays(lens, width, height);
    this.rays = this.tables && this.upload(this.tables.rays, 4);
  }

  get planes(): Plane[] {
    return this.tables?.planes ?? [ANY_PLANE];
  }

  bindings(samples: 1 | 4): LensBindings {
    return memo(this.bySamples, samples, () => {
      if (!this.tables) return {};
      const { points, cells } = sortPoints(this.tables, samples);
      return {
        rays: this.rays,
        points: this.upload(points, POINT_WORDS),
        cells: this.upload(cells, 1),
      };
    });
  }

  destroy(): void {
    for (const texture of this.textures) this.memory!.free(texture);
  }

  /** Folds a list into the rows of a texture. */
  private upload(
    list: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>,
    wordsEach: number,
  ): GPUTextureView {
    const memory = this.memory!;
    const entries = list.length / wordsEach;
    const [wholeRows, rest] = [Math.floor(entries / TABLE_WIDTH), entries % TABLE_WIDTH];
    const texture = memory.texture('the tables of a lens', list.byteLength, {
      size: [TABLE_WIDTH, Math.ceil(entries / TABLE_WIDTH)],
      format: wordsEach === 1 ? 'r32uint' : 'rgba32uint',
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
    const { queue } = memory.device;
    const bytesPerRow = TABLE_WIDTH * wordsEach * WORD_BYTES;
    if (wholeRows > 0)
      queue.writeTexture({ texture }, list, { bytesPerRow }, [TABLE_WIDTH, wholeRows]);
    if (rest > 0) {
      queue.writeTexture(
        { texture, origin: { y: wholeRows } },
        list,
        { offset: wholeRows * bytesPerRow },
        [rest],
      );
    }
    this.textures.push(texture);
    return texture.createView();
  }
}

/** a and b of depth = a · near/w + b, which is 1 at `near` and 0 at `far`. */
export function depthTerms({ near, far }: Lens): [number, number] {
  const a = 1 / (1 - near / far);
  return [a, (-near / far) * a];
}

/** For the `faces` of the frame's uniform. */
export const FACE_COLUMNS = FACES.flatMap((rows) =>
  [0, 1, 2].flatMap((k) => [rows[k], rows[3 + k], rows[6 + k], 0]),
);

/** `Plane` of wgsl/common/frame.wgsl. `firstSeenWord` is where its bits of visibility start. */
export function encodePlane(
  lens: Lens,
  planes: Plane[],
  plane: Plane,
  samples: number,
  firstSeenWord: number,
): Uint32Array {
  const { face, scale, origin, width, height, cellsPerPixel, spread } = plane;
  const [u, v, w] = [0, 3, 6].map((start) => FACES[face].slice(start, start + 3));
  const [a, b] = depthTerms(lens);
  const row = ([x, y, ahead]: number[], z = 0): number[] => [x, y, z, ahead];
  const onPlane = (axis: number[], i: number): number[] =>
    row(axis.map((each, k) => each * scale + w[k] * origin[i]));
  const farthest = [width, height].map(
    (cells, i) => Math.max(Math.abs(origin[i]), Math.abs(cells * SUBPIXELS - origin[i])) / scale,
  );
  const before = planes.slice(0, planes.indexOf(plane));
  return encode(PlaneStruct, {
    matrix: fromRows(
      onPlane(u, 0),
      onPlane(v, 1),
      row(
        w.map((each) => each * b),
        a,
      ),
      row(w),
    ),
    origin,
    scale,
    cellsPerPixel,
    spread,
    mostWidening: Math.min(1 + Math.max(spread, 0) * Math.hypot(...farthest) ** 2, MAX_WIDENING),
    firstCell: plane.firstCell,
    firstPoint: samples * before.reduce((sum, { pixelCount }) => sum + pixelCount, 0),
    pointCount: samples * plane.pixelCount,
    firstSeenWord,
  }).words;
}
