import type { Bindings, Layout } from './kernel.ts';
import type { Uniforms } from './uniforms.ts';

/** A path through these, one resource a step, leads to the bind group of those resources. */
interface CacheNode {
  next: WeakMap<object, CacheNode>;
  group?: GPUBindGroup;
}

/** The bind groups of one layout. Each is made once, and lives as long as its resources. */
export class BindGroups {
  readonly pipelineLayout: GPUPipelineLayout;
  private readonly device: GPUDevice;
  private readonly layout: GPUBindGroupLayout;
  /** In the order of their numbers, which is the order of dynamic offsets. */
  private readonly entries: [string, GPUBindGroupLayoutEntry][];
  private readonly cache: CacheNode = { next: new WeakMap() };

  constructor(device: GPUDevice, layout: Layout) {
    this.device = device;
    this.entries = Object.entries(layout).sort(([, a], [, b]) => a.binding - b.binding);
    this.layout = device.createBindGroupLayout({ entries: Object.values(layout) });
    this.pipelineLayout = device.createPipelineLayout({ bindGroupLayouts: [this.layout] });
  }

  bind(pass: GPUBindingCommandsMixin, bindings: Bindings, uniforms: Uniforms): void {
    const offsets: number[] = [];
    let node = this.cache;
    const resources = this.entries.map(([name, { buffer }]) => {
      let resource = bindings[name] as GPUBindingResource;
      if (buffer?.hasDynamicOffset) {
        offsets.push(uniforms.place(bindings[name] as Parameters<Uniforms['place']>[0]));
        resource = uniforms.binding;
      }
      if (!node.next.has(resource)) node.next.set(resource, { next: new WeakMap() });
      node = node.next.get(resource)!;
      return resource;
    });
    node.group ??= this.device.createBindGroup({
      layout: this.layout,
      entries: resources.map((resource, i) => ({
        binding: this.entries[i][1].binding,
        resource: 'mapState' in resource ? { buffer: resource } : resource,
      })),
    });
    pass.setBindGroup(0, node.group, offsets);
  }
}
