import { RastrumError } from '../errors.ts';
import { WORD_BYTES } from './shader.ts';

/** A binding must hold at least one element of its array, even where there is no data. */
const EMPTY_BUFFER_BYTES = 128;

/** GPU buffers and textures that live and die together. */
export class Memory {
  bytes = 0;
  /** The first failed allocation. WebGPU reports one only some time after the call. */
  failure?: RastrumError;
  private readonly device: GPUDevice;
  private readonly owned: (GPUBuffer | GPUTexture)[] = [];
  private readonly reports: Promise<void>[] = [];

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

  uniform(label: string, words: number): GPUBuffer {
    return this.buffer(label, words, GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST);
  }

  texture(label: string, bytes: number, descriptor: GPUTextureDescriptor): GPUTexture {
    return this.allocate(label, bytes, () => this.device.createTexture({ label, ...descriptor }));
  }

  /** Rejects if an allocation so far has failed. */
  async confirm(): Promise<void> {
    await Promise.all(this.reports);
    if (this.failure) throw this.failure;
  }

  destroy(): void {
    for (const resource of this.owned.splice(0)) resource.destroy();
    this.bytes = 0;
  }

  private allocate<R extends GPUBuffer | GPUTexture>(
    label: string,
    bytes: number,
    create: () => R,
  ): R {
    this.device.pushErrorScope('out-of-memory');
    try {
      const resource = create();
      this.owned.push(resource);
      this.bytes += bytes;
      return resource;
    } finally {
      this.reports.push(
        this.device.popErrorScope().then(
          (error) => {
            const message = `The GPU has no room for ${bytes} bytes of ${label}`;
            if (error) this.failure ??= new RastrumError('out-of-memory', message);
          },
          // The device is lost, which is reported in its own way.
          () => undefined,
        ),
      );
    }
  }
}
