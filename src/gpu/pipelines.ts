import { memo } from '../memo.ts';
import type { Shader } from './shader.ts';

/** What a shader may bind, by the names that it has in WGSL. */
export type Resources = Record<string, GPUBindingResource>;

export type Overrides = Record<string, number | boolean>;

/** One entry point of a shader. */
export interface Kernel {
  shader: Shader;
  /** Default `main`. */
  entry?: string;
  /** Those that the shader does not declare are ignored. */
  overrides?: Overrides;
}

/** The uniforms that change between dispatches, in the order of their bindings. */
const DYNAMIC_UNIFORMS = ['frame', 'job'] as const;
export type Offsets = Record<(typeof DYNAMIC_UNIFORMS)[number], number>;

/** A path through these, one resource a step, leads to the bind group of those resources. */
interface CacheNode {
  next: WeakMap<object, CacheNode>;
  group?: GPUBindGroup;
}

/** The bindings of one entry point. */
class Binder {
  readonly pipelineLayout: GPUPipelineLayout;
  private readonly device: GPUDevice;
  private readonly layout: GPUBindGroupLayout;
  private readonly entries: [string, GPUBindGroupLayoutEntry][];
  private readonly dynamic: (keyof Offsets)[];
  private readonly cache: CacheNode = { next: new WeakMap() };

  constructor(device: GPUDevice, bindings: Record<string, GPUBindGroupLayoutEntry>) {
    this.device = device;
    this.entries = Object.entries(bindings);
    this.dynamic = DYNAMIC_UNIFORMS.filter((name) => name in bindings);
    const entries = this.entries.map(([name, entry]) =>
      this.dynamic.includes(name as keyof Offsets)
        ? { ...entry, buffer: { hasDynamicOffset: true } }
        : entry,
    );
    this.layout = device.createBindGroupLayout({ entries });
    this.pipelineLayout = device.createPipelineLayout({ bindGroupLayouts: [this.layout] });
  }

  bind(pass: GPUBindingCommandsMixin, resources: Resources, offsets: Offsets): void {
    let node = this.cache;
    for (const [name] of this.entries) {
      const resource = resources[name];
      if (!node.next.has(resource)) node.next.set(resource, { next: new WeakMap() });
      node = node.next.get(resource)!;
    }
    node.group ??= this.device.createBindGroup({
      layout: this.layout,
      entries: this.entries.map(([name, { binding }]) => {
        const resource = resources[name];
        return { binding, resource: 'mapState' in resource ? { buffer: resource } : resource };
      }),
    });
    const dynamicOffsets = this.dynamic.map((name) => offsets[name]);
    pass.setBindGroup(0, node.group, dynamicOffsets);
  }
}

/** A shader's module, and the pipelines made from it so far. */
class Compiled {
  readonly module: GPUShaderModule;
  private readonly device: GPUDevice;
  private readonly shader: Shader;
  private readonly binders = new Map<string, Binder>();
  private readonly pipelines = new Map<string, GPUComputePipeline>();
  private readonly renderPipelines = new Map<string, GPURenderPipeline>();

  constructor(device: GPUDevice, shader: Shader) {
    this.device = device;
    this.shader = shader;
    this.module = device.createShaderModule({ code: shader.code });
  }

  /** For a render pipeline, which only the blit has. */
  renderPipeline(key: string, describe: () => GPURenderPipelineDescriptor): GPURenderPipeline {
    return memo(this.renderPipelines, key, () => this.device.createRenderPipeline(describe()));
  }

  binder(entry = 'main'): Binder {
    const create = (): Binder => new Binder(this.device, this.shader.bindings[entry]);
    return memo(this.binders, entry, create);
  }

  pipeline({ entry = 'main', overrides = {} }: Kernel): GPUComputePipeline {
    return memo(this.pipelines, entry + JSON.stringify(overrides), () => {
      const constants = Object.fromEntries(
        Object.entries(overrides)
          .filter(([name]) => this.shader.code.includes(`override ${name} `))
          .map(([name, value]) => [name, Number(value)]),
      );
      return this.device.createComputePipeline({
        layout: this.binder(entry).pipelineLayout,
        compute: { module: this.module, entryPoint: entry, constants },
      });
    });
  }
}

const compiledByDevice = new WeakMap<GPUDevice, Map<Shader, Compiled>>();

/** Compiles on first use, once a device, however many rasterizers share it. */
export function compile(device: GPUDevice, shader: Shader): Compiled {
  if (!compiledByDevice.has(device)) compiledByDevice.set(device, new Map());
  return memo(compiledByDevice.get(device)!, shader, () => new Compiled(device, shader));
}
