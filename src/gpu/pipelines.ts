// Compiles kernels, once a device, however many rasterizers share it.
import type { RastrumError } from '../errors.ts';
import { memo } from '../memo.ts';
import { BindGroups } from './bind-groups.ts';
import { type Faults, gpuError, withErrorScopes } from './faults.ts';
import { type Kernel, link, type Variant } from './kernel.ts';

type Pipeline = GPUComputePipeline | GPURenderPipeline;

/** What a fragment shader draws into. Its file must have the vertex shader `cover`. */
export type Attachment = Pick<GPUTexture, 'format' | 'sampleCount'>;

export interface PipelineRequest {
  kernel: Kernel<unknown, unknown>;
  variant: Variant;
  attachment?: Attachment;
}

/** What a request comes to. Variants that give the same text share one. */
interface Program {
  request: PipelineRequest;
  code: string;
  bindGroups: BindGroups;
  pipeline?: Pipeline;
  /** Pending until the driver has said whether the pipeline is good. */
  report?: Promise<RastrumError | undefined>;
}

function failure({ kernel }: PipelineRequest, cause: { message: string }): RastrumError {
  return gpuError(
    'pipeline-failed',
    `The GPU's driver could not build the pipeline ${kernel.name}`,
    cause,
  );
}

export function isDepthFormat(format: GPUTextureFormat): boolean {
  return format.startsWith('depth');
}

class Pipelines {
  private readonly device: GPUDevice;
  private readonly byRequest = new Map<string, Program>();
  private readonly byText = new Map<string, Program>();
  private readonly layouts = new Map<string, BindGroups>();
  private readonly building = new Map<Program, Promise<void>>();

  constructor(device: GPUDevice) {
    this.device = device;
  }

  /** Builds a pipeline that was not prepared on the spot. `faults` hears if that fails. */
  get(
    request: PipelineRequest,
    faults: Faults,
  ): Required<Pick<Program, 'pipeline' | 'bindGroups'>> {
    const program = this.programOf(request);
    program.pipeline ??= this.buildNow(program);
    if (program.report) faults.watch(program.report);
    return { pipeline: program.pipeline, bindGroups: program.bindGroups };
  }

  has(request: PipelineRequest): boolean {
    return !!this.programOf(request).pipeline;
  }

  /** Builds a pipeline in the background. */
  async prepare(request: PipelineRequest): Promise<void> {
    const program = this.programOf(request);
    if (!program.pipeline) {
      return memo(this.building, program, () =>
        this.build(program).finally(() => this.building.delete(program)),
      );
    }
    const error = await program.report;
    if (error) throw error;
  }

  private programOf(request: PipelineRequest): Program {
    const { kernel, variant, attachment } = request;
    const into = attachment ? `${attachment.format} ${attachment.sampleCount}` : '';
    let key = kernel.name + into;
    for (const name in kernel.variantTypes) key += ` ${+variant[name]}`;
    return memo(this.byRequest, key, () => {
      const { code, layout } = link(kernel, variant, attachment && ['cover']);
      const create = (): BindGroups => new BindGroups(this.device, layout);
      const bindGroups = memo(this.layouts, JSON.stringify(layout), create);
      return memo(this.byText, into + code, () => ({ request, code, bindGroups }));
    });
  }

  private buildNow(program: Program): Pipeline {
    const [pipeline, error] = withErrorScopes(this.device, ['validation', 'internal'], () => {
      const descriptor = this.describe(program);
      return 'compute' in descriptor
        ? this.device.createComputePipeline(descriptor)
        : this.device.createRenderPipeline(descriptor);
    });
    program.report = error.then((found) => {
      program.report = undefined;
      if (found) program.pipeline = undefined;
      return found && failure(program.request, found);
    });
    return pipeline;
  }

  private async build(program: Program): Promise<void> {
    const [pending, error] = withErrorScopes(this.device, ['validation'], (): Promise<Pipeline> => {
      const descriptor = this.describe(program);
      return 'compute' in descriptor
        ? this.device.createComputePipelineAsync(descriptor)
        : this.device.createRenderPipelineAsync(descriptor);
    });
    try {
      program.pipeline = await pending;
    } catch (cause) {
      // Where the shader is at fault, its own error says more.
      throw failure(program.request, (await error) ?? (cause as Error));
    }
  }

  private describe({
    request: { kernel, attachment },
    code,
    bindGroups,
  }: Program): GPUComputePipelineDescriptor | GPURenderPipelineDescriptor {
    const label = kernel.name;
    const module = this.device.createShaderModule({ label, code });
    const layout = bindGroups.pipelineLayout;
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
