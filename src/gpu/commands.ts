// Records GPU work, either to run it or to learn which pipelines it needs.
import { Faults } from './faults.ts';
import type { Bindings, Kernel, Variant } from './kernel.ts';
import type { Memory } from './memory.ts';
import { type Attachment, isDepthFormat, type PipelineRequest, pipelinesOf } from './pipelines.ts';
import type { StageTimer } from './stage-timer.ts';
import { WORD_BYTES } from './struct.ts';
import type { Uniforms } from './uniforms.ts';

/** The place in a buffer where the GPU has written a count of workgroups. */
export interface Planned {
  buffer: GPUBuffer;
  word: number;
  /** Whether many frames leave it at none, so that the kernel may not be worth compiling. */
  oftenIdle?: boolean;
}

export type Workgroups = readonly [number, number?] | Planned;

/** For the kernels whose workgroups are 8×8. */
export function squaresOver({ width, height }: { width: number; height: number }): Workgroups {
  return [Math.ceil(width / 8), Math.ceil(height / 8)];
}

export interface Recorder {
  /** Names the stage that follows. It matters only to a timer. */
  stage(name: string): void;
  clear(buffer: GPUBuffer, words: number, firstWord?: number): void;
  copy(from: GPUTexelCopyTextureInfo, to: GPUTexelCopyTextureInfo, size: GPUExtent3D): void;
  dispatch<B, V>(
    kernel: Kernel<B, V>,
    variant: NoInfer<V>,
    bindings: NoInfer<B>,
    workgroups: Workgroups,
  ): void;
  /** Runs a fragment shader on every texel of a texture. */
  cover<B, V>(
    kernel: Kernel<B, V>,
    variant: NoInfer<V>,
    bindings: NoInfer<B>,
    attachment: Attachment,
  ): void;
  submit(): void;
}

function renderPassInto(texture: GPUTexture): GPURenderPassDescriptor {
  const view = texture.createView({ dimension: '2d', mipLevelCount: 1, arrayLayerCount: 1 });
  if (!isDepthFormat(texture.format)) {
    return { colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] };
  }
  const depth = { depthClearValue: 0, depthLoadOp: 'clear', depthStoreOp: 'store' } as const;
  const stencil = { stencilLoadOp: 'load', stencilStoreOp: 'store' } as const;
  return {
    colorAttachments: [],
    depthStencilAttachment: { view, ...depth, ...(texture.format.includes('stencil') && stencil) },
  };
}

/** Runs the work in order, opening and closing compute passes as needed. */
export class Commands implements Recorder {
  /** Of the pipelines that had to be built on the spot. */
  readonly faults = new Faults();
  dispatchCount = 0;
  private readonly device: GPUDevice;
  private readonly uniforms: Uniforms;
  private timer?: StageTimer;
  private current?: GPUCommandEncoder;
  private pass?: GPUComputePassEncoder;
  private stageName = '';

  constructor(device: GPUDevice, uniforms: Uniforms, timer?: StageTimer) {
    this.device = device;
    this.uniforms = uniforms;
    this.timer = timer;
  }

  stage(name: string): void {
    if (this.timer && name !== this.stageName) this.submit();
    this.stageName = name;
  }

  clear(buffer: GPUBuffer, words: number, firstWord = 0): void {
    this.encoder.clearBuffer(buffer, firstWord * WORD_BYTES, words * WORD_BYTES);
  }

  copy(from: GPUTexelCopyTextureInfo, to: GPUTexelCopyTextureInfo, size: GPUExtent3D): void {
    this.encoder.copyTextureToTexture(from, to, size);
  }

  dispatch<B, V>(kernel: Kernel<B, V>, variant: V, bindings: B, workgroups: Workgroups): void {
    if (this.uniforms.full) this.submit();
    this.pass ??= this.encoder.beginComputePass(this.timing());
    this.use(this.pass, { kernel, variant: variant as Variant }, bindings as Bindings);
    this.dispatchCount++;
    if ('buffer' in workgroups) {
      this.pass.dispatchWorkgroupsIndirect(workgroups.buffer, workgroups.word * WORD_BYTES);
    } else {
      this.pass.dispatchWorkgroups(workgroups[0], workgroups[1]);
    }
  }

  cover<B, V>(kernel: Kernel<B, V>, variant: V, bindings: B, attachment: GPUTexture): void {
    if (this.uniforms.full) this.submit();
    const pass = this.encoder.beginRenderPass({ ...renderPassInto(attachment), ...this.timing() });
    this.use(pass, { kernel, variant: variant as Variant, attachment }, bindings as Bindings);
    pass.draw(3);
    pass.end();
  }

  submit(): void {
    if (!this.current) return;
    this.uniforms.flush(this.device.queue);
    this.device.queue.submit([this.encoder.finish()]);
    this.current = undefined;
    this.timer?.submitted(this.stageName);
  }

  /** Later work, such as a probe, is no part of the frame that was timed. */
  stopTiming(): void {
    this.timer = undefined;
  }

  /** For what cannot be recorded inside a compute pass. */
  private get encoder(): GPUCommandEncoder {
    this.pass?.end();
    this.pass = undefined;
    return (this.current ??= this.device.createCommandEncoder());
  }

  private timing(): { timestampWrites?: GPUComputePassTimestampWrites } {
    return { timestampWrites: this.timer?.timestampWrites(this.stageName) };
  }

  private use(
    pass: GPUComputePassEncoder | GPURenderPassEncoder,
    request: PipelineRequest,
    bindings: Bindings,
  ): void {
    const { pipeline, bindGroups } = pipelinesOf(this.device).get(request, this.faults);
    // Each kind of pass gets its own kind of pipeline, which the types cannot say.
    (pass as GPUComputePassEncoder).setPipeline(pipeline as GPUComputePipeline);
    bindGroups.bind(pass, bindings, this.uniforms);
  }
}

/** Runs nothing, and notes the pipelines that the work would use. */
export class Rehearsal implements Recorder {
  private readonly requests: PipelineRequest[] = [];

  stage(): void {}
  clear(): void {}
  copy(): void {}
  submit(): void {}

  dispatch<B, V>(kernel: Kernel<B, V>, variant: V): void {
    this.requests.push({ kernel, variant: variant as Variant });
  }

  cover<B, V>(kernel: Kernel<B, V>, variant: V, _: B, attachment: Attachment): void {
    this.requests.push({ kernel, variant: variant as Variant, attachment });
  }

  /** Builds them all, side by side. */
  async prepare(device: GPUDevice): Promise<void> {
    await Promise.all(this.requests.map((request) => pipelinesOf(device).prepare(request)));
  }
}

/** Records and submits work that fills `memory`, whose `confirm` rejects if WebGPU refuses any of it. */
export function submitNow(
  memory: Memory,
  uniforms: Uniforms,
  work: (commands: Commands) => void,
): void {
  memory.check(() => {
    const commands = new Commands(memory.device, uniforms);
    work(commands);
    commands.submit();
  });
}
