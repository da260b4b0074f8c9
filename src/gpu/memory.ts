import { RastrumError } from '../errors.ts';
import { Faults, withErrorScopes } from './faults.ts';
import { WORD_BYTES } from './struct.ts';

/** A binding must hold at least one element of its array, even where there is no data. */
const EMPTY_BUFFER_BYTES = 128;

/** GPU buffers and textures that live and die together. */
export class Memory {
  bytes = 0;
  readonly faults = new Faults();
  readonly device: GPUDevice;
  private readonly owned = new Map<GPUBuffer | GPUTexture, number>();
  private holders = 1;

  constructor(device: GPUDevice) {
    this.device = device;
  }

  buffer(label: string, words: number, usage: GPUBufferUsageFlags): GPUBuffer {
    const size = words * WORD_BYTES || EMPTY_BUFFER_BYTES;
    const { maxBufferSize } = this.device.limits;
    if (size > maxBufferSize) {
      throw new RastrumError(
        'limit-exceeded',
        `A buffer for ${label} needs ${size} bytes; the device allows ${maxBufferSize}`,
      );
    }
    return this.allocate(label, size, () => this.device.createBuffer({ label, size, usage }));
  }

  /** A storage buffer that can be written, cleared and copied. */
  storage(label: string, words: number): GPUBuffer {
    const { STORAGE, COPY_DST, COPY_SRC } = GPUBufferUsage;
    return this.buffer(label, words, STORAGE | COPY_DST | COPY_SRC);
  }

  /** A buffer in which one kernel writes the sizes of later dispatches. */
  indirect(label: string, words: number): GPUBuffer {
    const { STORAGE, INDIRECT, COPY_SRC } = GPUBufferUsage;
    return this.buffer(label, words, STORAGE | INDIRECT | COPY_SRC);
  }

  texture(label: string, bytes: number, descriptor: GPUTextureDescriptor): GPUTexture {
    return this.allocate(label, bytes, () => this.device.createTexture({ label, ...descriptor }));
  }

  /** For the calls that fill or view its resources. */
  check<T>(calls: () => T): T {
    return this.faults.check(this.device, calls);
  }

  /** Rejects if an allocation or a checked call so far has failed. */
  confirm(): Promise<void> {
    return this.faults.confirm();
  }

  /** Keeps it alive through one more call of `destroy`. */
  share(): this {
    this.holders++;
    return this;
  }

  free(resource: GPUBuffer | GPUTexture): void {
    this.bytes -= this.owned.get(resource)!;
    this.owned.delete(resource);
    resource.destroy();
  }

  destroy(): void {
    if (--this.holders <= 0) for (const resource of this.owned.keys()) this.free(resource);
  }

  private allocate<R extends GPUBuffer | GPUTexture>(
    label: string,
    bytes: number,
    create: () => R,
  ): R {
    const message = `The GPU has no room for ${bytes} bytes of ${label}`;
    const resource = this.check(() => {
      const [made, error] = withErrorScopes(this.device, ['out-of-memory'], create);
      this.faults.watch(error.then((found) => found && new RastrumError('out-of-memory', message)));
      return made;
    });
    this.owned.set(resource, bytes);
    this.bytes += bytes;
    return resource;
  }
}
