import type { Memory } from '../gpu/memory.ts';
import { WORD_BYTES } from '../gpu/struct.ts';
import { hasExtras } from '../scene/fields.ts';
import type { Mesh } from '../scene/types.ts';
import { primitiveCount } from '../scene/validate.ts';
import { buildClusters } from './clusters.ts';
import type { Pacer } from '../pacer.ts';
import { layOutPortion, packPortion, type Portion } from './portion.ts';

/** Bounds the time and memory of one step, and keeps the whole linear in the mesh's size. */
const MAX_PORTION_PRIMITIVES = 2 ** 20;
/** A first guess, for a mesh that shares its vertices. A portion that turns out too large is halved. */
const WORDS_PER_PRIMITIVE = 12;
const UPLOAD_WORDS = 2 ** 21;

/** One storage binding of geometry. It gets its buffer when it is full. */
export interface Page {
  buffer?: GPUBuffer;
}

export interface PlacedPortion extends Portion {
  page: Page;
  firstWord: number;
}

export interface Geometry {
  portions: PlacedPortion[];
  /** Primitives left out for a NaN or infinite position. */
  nonFinite: number;
  /** Whether it has the attributes that only maps read. */
  hasExtras: boolean;
  /** What holds its pages. */
  memory: Memory;
}

/** Packs meshes into as few buffers as the size of a binding allows. */
export class Pages {
  private open: Page = {};
  private readonly device: GPUDevice;
  private readonly memory: Memory;
  private readonly pageWords: number;
  private readonly pacer: Pacer;
  private waiting: Uint32Array<ArrayBuffer>[] = [];
  private waitingWords = 0;

  constructor(device: GPUDevice, memory: Memory, pageBytes: number, pacer: Pacer) {
    this.device = device;
    this.memory = memory;
    this.pageWords = Math.floor(pageBytes / WORD_BYTES);
    this.pacer = pacer;
  }

  async add(mesh: Mesh, withCones: boolean): Promise<Geometry> {
    const total = primitiveCount(mesh);
    const copies = new Uint32Array(mesh.positions.length / 3);
    const geometry: Geometry = {
      portions: [],
      nonFinite: 0,
      hasExtras: hasExtras(mesh),
      memory: this.memory,
    };
    let limit = Math.min(MAX_PORTION_PRIMITIVES, Math.floor(this.pageWords / WORDS_PER_PRIMITIVE));
    for (let first = 0; first < total;) {
      const count = Math.min(limit, total - first);
      const clusters = await buildClusters(mesh, first, count, copies, this.pacer);
      const portion = layOutPortion(mesh, first, count, clusters);
      if (portion.words > this.pageWords) {
        limit = Math.ceil(count / 2);
        this.pacer.advance(-clusters.primitives.length);
        continue;
      }
      first += count;
      geometry.nonFinite += count - clusters.primitives.length;
      if (portion.clusterCount === 0) continue;
      if (this.waitingWords + portion.words > this.pageWords) await this.closePage();
      geometry.portions.push({ ...portion, page: this.open, firstWord: this.waitingWords });
      this.waiting.push(await packPortion(mesh, portion, clusters, withCones, this.pacer));
      this.waitingWords += portion.words;
    }
    return geometry;
  }

  /** Uploads what has been added since the last page. */
  async closePage(): Promise<Page> {
    const buffer = this.memory.storage('geometry', this.waitingWords);
    const page = Object.assign(this.open, { buffer });
    this.open = {};
    await this.memory.confirm();
    let offset = 0;
    for (const portion of this.waiting) {
      for (let start = 0; start < portion.length; start += UPLOAD_WORDS) {
        const piece = portion.subarray(start, start + UPLOAD_WORDS);
        this.memory.check(() => this.device.queue.writeBuffer(buffer, offset, piece));
        offset += piece.byteLength;
        if (this.pacer.due) await this.pacer.rest();
      }
    }
    this.waiting = [];
    this.waitingWords = 0;
    return page;
  }
}
