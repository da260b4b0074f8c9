import { compile, type Kernel, type Offsets, type Resources } from './pipelines.ts';
import type { StageTimer } from './stage-timer.ts';

/** A count of workgroups, or the place in a buffer where the GPU has written one. */
export type Workgroups = readonly [number, number?] | { buffer: GPUBuffer; offset: number };

/** For the stages whose workgroups are 8×8. */
export function squaresOver({ width, height }: { width: number; height: number }): Workgroups {
  return [Math.ceil(width / 8), Math.ceil(height / 8)];
}

/** Records GPU work in order, opening and closing compute passes as needed. */
export class Commands {
  readonly device: GPUDevice;
  readonly offsets: Offsets = { frame: 0, job: 0 };
  private readonly timer?: StageTimer;
  private current?: GPUCommandEncoder;
  private pass?: GPUComputePassEncoder;
  private stageName = '';

  constructor(device: GPUDevice, timer?: StageTimer) {
    this.device = device;
    this.timer = timer;
  }

  /** Names the work that follows. It matters only to a timer. */
  stage(name: string): void {
    if (this.timer && name !== this.stageName) this.submit();
    this.stageName = name;
  }

  /** For copies and render passes. */
  get encoder(): GPUCommandEncoder {
    this.pass?.end();
    this.pass = undefined;
    return (this.current ??= this.device.createCommandEncoder());
  }

  timestampWrites(): GPUComputePassTimestampWrites | undefined {
    return this.timer?.timestampWrites(this.stageName);
  }

  dispatch(kernel: Kernel, resources: Resources, workgroups: Workgroups): void {
    const compiled = compile(this.device, kernel.shader);
    this.pass ??= this.encoder.beginComputePass({ timestampWrites: this.timestampWrites() });
    this.pass.setPipeline(compiled.pipeline(kernel));
    compiled.binder(kernel.entry).bind(this.pass, resources, this.offsets);
    if ('buffer' in workgroups) {
      this.pass.dispatchWorkgroupsIndirect(workgroups.buffer, workgroups.offset);
    } else {
      this.pass.dispatchWorkgroups(workgroups[0], workgroups[1]);
    }
  }

  submit(): void {
    if (!this.current) return;
    this.device.queue.submit([this.encoder.finish()]);
    this.current = undefined;
    this.timer?.submitted(this.stageName);
  }
}
