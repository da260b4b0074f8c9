// Compiles kernels, once a device, however many rasterizers share it.
import { RastrumError } from '../errors.ts';
import { memo } from '../memo.ts';
import { BindGroups } from './bind-groups.ts';
import { type Faults, withErrorScopes } from './faults.ts';
import { type Kernel, shaderText, type Variant } from './kernel.ts';

type Pipeline = GPUComputePipeline | GPURenderPipeline;

/** What a fragment shader draws into. Its file must have the vertex shader `cover`. */
export type Attachment = Pick<GPUTexture, 'format' | 'sampleCount'>;

export interface PipelineRequest {
  kernel: Kernel<unknown, unknown>;
  variant: Variant;
  attachment?: Attachment;
}

const MAX_REASON_CHARACTERS = 500;

function keyOf({ kernel, variant, attachment }: PipelineRequest): string {
  const values = Object.keys(kernel.variantTypes).map((name) => variant[name]);
  return `${kernel.name} ${values} ${attachment?.format} ${attachment?.sampleCount}`;
}

function failure({ kernel }: PipelineRequest, cause: { message: string }): RastrumError {
  const reason = cause.message.slice(0, MAX_REASON_CHARACTERS);
  const message = `The GPU's driver could not build the pipeline ${kernel.name}: ${reason}`;
  return new RastrumError('pipeline-failed', message, { cause });
}

export function isDepthFormat(format: GPUTextureFormat): boolean {
  return format.startsWith('depth');
}

class Pipelines {
  private readonly device: GPUDevice;
  private readonly groups = new Map<object, BindGroups>();
  /** `report` is pending until the driver has said that the pipeline is good. */
  private readonly built = new Map<
    string,
    { pipeline: Pipeline; report?: Promise<RastrumError | undefined> }
  >();
  private readonly building = new Map<string, Promise<void>>();

  constructor(device: GPUDevice) {
    this.device = device;
  }

  bindGroups(kernel: Kernel<unknown, unknown>): BindGroups {
    return memo(this.groups, kernel, () => new BindGroups(this.device, kernel));
  }

  /** Builds a pipeline that was not prepared on the spot. `faults` hears if that fails. */
  get(request: PipelineRequest, faults: Faults): Pipeline {
    const key = keyOf(request);
    const { pipeline, report } = memo(this.built, key, () => {
      const [pipeline, error] = withErrorScopes(this.device, ['validation', 'internal'], () => {
        const descriptor = this.describe(request);
        return 'compute' in descriptor
          ? this.device.createComputePipeline(descriptor)
          : this.device.createRenderPipeline(descriptor);
      });
      const report = error.then((found) => {
        if (found) this.built.delete(key);
        else this.built.set(key, { pipeline });
        return found && failure(request, found);
      });
      return { pipeline, report };
    });
    if (report) faults.watch(report);
    return pipeline;
  }

  /** Builds a pipeline in the background. */
  async prepare(request: PipelineRequest): Promise<void> {
    const key = keyOf(request);
    if (!this.built.has(key)) {
      return memo(this.building, key, () =>
        this.build(key, request).finally(() => this.building.delete(key)),
      );
    }
    const error = await this.built.get(key)!.report;
    if (error) throw error;
  }

  private async build(key: string, request: PipelineRequest): Promise<void> {
    const [pending, error] = withErrorScopes(this.device, ['validation'], (): Promise<Pipeline> => {
      const descriptor = this.describe(request);
      return 'compute' in descriptor
        ? this.device.createComputePipelineAsync(descriptor)
        : this.device.createRenderPipelineAsync(descriptor);
    });
    try {
      this.built.set(key, { pipeline: await pending });
    } catch (cause) {
      // Where the shader is at fault, its own error says more.
      throw failure(request, (await error) ?? (cause as Error));
    }
  }

  private describe({
    kernel,
    variant,
    attachment,
  }: PipelineRequest): GPUComputePipelineDescriptor | GPURenderPipelineDescriptor {
    const label = kernel.name;
    const code = shaderText(kernel, variant, attachment ? ['cover'] : []);
    const module = this.device.createShaderModule({ label, code });
    const layout = this.bindGroups(kernel).pipelineLayout;
    if (!attachment) return { label, layout, compute: { module } };
    const { format, sampleCount } = attachment;
    const isDepth = isDepthFormat(format);
    return {
      label,
      layout,
      vertex: { module },
      fragment: { module, targets: isDepth ? [] : [{ format }] },
      multisample: { count: sampleCount },
      depthStencil: isDepth
        ? { format, depthWriteEnabled: true, depthCompare: 'always' }
        : undefined,
    };
  }
}

const pipelinesByDevice = new WeakMap<GPUDevice, Pipelines>();

export function pipelinesOf(device: GPUDevice): Pipelines {
  if (!pipelinesByDevice.has(device)) pipelinesByDevice.set(device, new Pipelines(device));
  return pipelinesByDevice.get(device)!;
}
