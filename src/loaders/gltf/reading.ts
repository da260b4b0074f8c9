import { memo } from '../../memo.ts';
import { decodeBase64 } from '../arrays.ts';
import { decodeMeshopt } from '../decoders/meshopt.ts';
import type { ModelFile } from '../source.ts';
import { readContainer } from './container.ts';
import { fail, failDecoding } from './failure.ts';
import type { Json } from './schema.ts';
import { Tally } from './tally.ts';
import { validate } from './validate.ts';

type Range = Pick<Json['bufferViews'][number], 'buffer' | 'byteOffset' | 'byteLength'>;

export function isDataUri(uri: string): boolean {
  return /^data:/i.test(uri);
}

/** An open file: its checked JSON, and its bytes, which are fetched and decoded on demand. */
export class Reading {
  readonly tally = new Tally();
  readonly file: ModelFile;
  readonly json: Json;
  private readonly binary?: Uint8Array;
  private readonly uris = new Map<string, Promise<Uint8Array>>();
  private readonly views = new Map<number, Promise<Uint8Array>>();

  constructor(file: ModelFile) {
    const { content, binary } = readContainer(file.bytes);
    this.file = file;
    this.binary = binary;
    this.json = validate(content, this.tally);
  }

  readUri(uri: string, place: string): Promise<Uint8Array> {
    return memo(this.uris, uri, async () => {
      if (!isDataUri(uri)) return this.file.readSideFile(uri);
      try {
        return decodeBase64(uri.split(',', 2)[1]);
      } catch (cause) {
        failDecoding(`${place}.uri`, 'base64', cause);
      }
    });
  }

  readView(index: number): Promise<Uint8Array> {
    return memo(this.views, index, async () => {
      const [view, place] = [this.json.bufferViews[index], `bufferViews[${index}]`];
      const packed =
        view.extensions?.KHR_meshopt_compression ?? view.extensions?.EXT_meshopt_compression;
      if (!packed) return this.readRange(view, place);
      const source = await this.readRange(packed, place);
      this.tally.spend('unpackedBytes', packed.count * packed.byteStride, place);
      return decodeMeshopt(source, packed).catch((cause) => failDecoding(place, 'meshopt', cause));
    });
  }

  private async readRange(
    { buffer, byteOffset, byteLength }: Range,
    place: string,
  ): Promise<Uint8Array> {
    const { uri } = this.json.buffers[buffer];
    const name = `buffers[${buffer}]`;
    const bytes = uri ? await this.readUri(uri, name) : this.binary;
    if (!bytes) fail(`${name} has no uri, and there is no binary chunk`);
    const end = byteOffset + byteLength;
    if (end > bytes.length) {
      const source = uri && !isDataUri(uri) ? uri : name;
      fail(`${place} ends at byte ${end}; ${source} has ${bytes.length}, so it may be truncated`);
    }
    return new Uint8Array(bytes.buffer, bytes.byteOffset + byteOffset, byteLength);
  }
}
